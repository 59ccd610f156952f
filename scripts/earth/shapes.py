"""Lines and rings of (longitude, latitude): read from TopoJSON, simplified, filled and packed."""

import json
import zlib
from pathlib import Path
from typing import Any

import numpy as np

Line = Any  # an array of n rows of longitude and latitude
UNITS_PER_DEGREE = 500


class Topology:
    def __init__(self, path: Path) -> None:
        document = json.loads(path.read_text(encoding="utf-8"))
        scale, shift = document["transform"]["scale"], document["transform"]["translate"]
        self.arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in document["arcs"]]
        self.objects = document["objects"]

    def geometries(self, name: str) -> list[dict]:
        return self.objects[name]["geometries"]

    def line(self, arcs: list[int]) -> Line:
        """The line carries on past longitude 180, where the source jumps by 360."""
        parts = [self.arcs[i] if i >= 0 else self.arcs[~i][::-1] for i in arcs]
        points = np.concatenate([parts[0][:1]] + [part[1:] for part in parts])
        points[:, 0] = np.unwrap(points[:, 0], period=360)
        return points

    def ring(self, arcs: list[int]) -> Line:
        """A ring that runs round the globe, as Antarctica's does, is closed through the pole."""
        points = self.line(arcs)
        if abs(points[0, 0] - points[-1, 0]) < 180:
            return points
        return np.concatenate([points, [[points[-1, 0], -90], [points[0, 0], -90], points[0]]])

    def polygons(self, geometry: dict) -> list[list[Line]]:
        several = geometry["type"] == "MultiPolygon"
        parts = geometry["arcs"] if several else [geometry["arcs"]] if geometry["type"] else []
        return [[self.ring(arcs) for arcs in polygon] for polygon in parts]

    def rings(self, name: str) -> list[Line]:
        return [ring for geometry in self.geometries(name)
                for polygon in self.polygons(geometry) for ring in polygon]

    def lines(self, name: str) -> list[Line]:
        return [self.line(arcs) for it in self.geometries(name) if it["type"]
                for arcs in (it["arcs"] if it["type"] == "MultiLineString" else [it["arcs"]])]


def area(ring: Line) -> float:
    """In squares of one degree of latitude."""
    x, y = ring[:, 0], np.sin(np.radians(ring[:, 1]))
    return float(np.degrees(abs(np.sum(np.diff(x) * (y[1:] + y[:-1]))) / 2))


def simplified(line: Line, tolerance: float) -> Line:
    """By Douglas and Peucker's method."""
    kept = np.zeros(len(line), bool)
    kept[[0, -1]] = True
    spans = [(0, len(line) - 1)]
    while spans:
        first, last = spans.pop()
        chord, offsets = line[last] - line[first], line[first:last] - line[first]
        length = np.hypot(*chord)
        away = (abs(offsets[:, 0] * chord[1] - offsets[:, 1] * chord[0]) / length if length > 1e-9
                else np.hypot(*offsets.T))
        if len(away) > 1 and away.max() > tolerance:
            middle = first + int(away.argmax())
            kept[middle] = True
            spans += [(first, middle), (middle, last)]
    return line[kept]


def filled(rings: list[Line], per_degree: int) -> Any:
    """Which points of a world grid, north first and from 180 west, lie inside the rings."""
    height, width = 180 * per_degree, 360 * per_degree
    edges = np.concatenate([np.hstack([ring[:-1], ring[1:]]) for ring in rings])
    x, y = (edges[:, ::2] + 180) * per_degree - 0.5, (90 - edges[:, 1::2]) * per_degree - 0.5
    first = np.ceil(y.min(axis=1)).astype(int)
    counts = np.ceil(y.max(axis=1)).astype(int) - first
    edge = np.repeat(np.arange(len(edges)), counts)
    rows = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)
    share = (rows - y[edge, 0]) / (y[edge, 1] - y[edge, 0])
    columns = np.ceil(x[edge, 0] + share * (x[edge, 1] - x[edge, 0])).astype(int)
    crossings = np.zeros((height + 1, width + 1), bool)
    for turn in (-width, 0, width):
        np.logical_xor.at(crossings, (rows, np.clip(columns + turn, 0, width)), True)
    return np.logical_xor.accumulate(crossings, axis=1)[:height, :width]


def write_packed(path: Path, content: bytes) -> None:
    path.write_bytes(len(content).to_bytes(4, "little") + zlib.compress(content, 9))


def write_shapes(path: Path, tagged: list[tuple[int, Line]]) -> None:
    """In the form that generators/earth/shapes.c reads."""
    numbers: list[int] = []
    for tag, line in tagged:
        steps = np.diff(np.rint(line * UNITS_PER_DEGREE).astype(int), axis=0, prepend=0)
        numbers += [tag, len(line), *steps.ravel().tolist()]
    content = bytearray()
    for number in numbers:
        number = 2 * number if number >= 0 else -2 * number - 1
        while number >= 128:
            content.append(128 | number & 127)
            number >>= 7
        content.append(number)
    write_packed(path, bytes(content))
