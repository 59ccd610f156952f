"""The Earth's grids of bytes. Each covers the globe, north first and from 180 west."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from scipy import ndimage
from scipy.io import netcdf_file
from scipy.spatial import cKDTree

from shapes import Line, filled, write_packed

Grid = Any
# Straits that a coarse grid would close, as points of (latitude, longitude).
STRAITS = [
    [(35.9, -6.3), (35.96, -5.6), (36.0, -4.8)],  # Gibraltar
    [(39.9, 25.9), (40.02, 26.2), (40.14, 26.39), (40.21, 26.42), (40.42, 26.72), (40.75, 27.6),
     (40.95, 28.98), (41.1, 29.06), (41.4, 29.2)],  # the Dardanelles and the Bosporus
    [(45.0, 36.5), (45.33, 36.62), (45.6, 36.75)],  # Kerch
    [(37.9, 15.5), (38.22, 15.61), (38.3, 15.75)],  # Messina
    [(56.25, 12.3), (56.04, 12.65), (55.7, 12.8), (55.35, 12.65)],  # the Sound
    [(55.7, 10.8), (55.3, 11.0), (54.7, 10.85)],  # the Great Belt
    [(50.6, 0.9), (51.0, 1.5), (51.4, 2.1)],  # Dover
    [(13.3, 42.9), (12.55, 43.3), (12.1, 43.9)],  # Bab-el-Mandeb
    [(26.2, 55.6), (26.6, 56.5), (25.6, 56.9)],  # Hormuz
    [(2.6, 101.2), (1.2, 103.4), (1.25, 104.4)],  # Malacca
    [(41.3, 140.1), (41.63, 140.8), (41.6, 141.5)],  # Tsugaru
    [(-40.8, 174.6), (-41.25, 174.5), (-41.7, 174.6)],  # Cook
]
# A voyage's route may take these too.
CANALS = [
    [(31.5, 32.3), (30.0, 32.5), (29.0, 32.9), (27.5, 33.9)],  # Suez
    [(9.6, -79.95), (9.1, -79.75), (8.7, -79.5)],  # Panama
]
ICE_NORTH, ICE_SOUTH = 71.5, -60


def write_grid(path: Path, grid: Grid) -> None:
    """In the form that generators/earth/earth.c reads."""
    height, width = grid.shape
    write_packed(path, width.to_bytes(2, "little") + height.to_bytes(2, "little")
                 + grid.astype(np.uint8).tobytes())


def centres(per_degree: float) -> tuple[Grid, Grid]:
    """The latitudes and longitudes of a grid's cells."""
    north, east = np.meshgrid(90 - (np.arange(180 * per_degree) + 0.5) / per_degree,
                              (np.arange(360 * per_degree) + 0.5) / per_degree - 180, indexing="ij")
    return north, east


def nearest(latitudes: Grid, longitudes: Grid, values: Grid, per_degree: float) -> Grid:
    """A grid in which each cell has the value of the nearest of the points."""
    def in_space(north: Grid, east: Grid) -> Grid:
        north, east = np.radians(north), np.radians(east)
        return np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east),
                         np.sin(north)], axis=-1)

    tree = cKDTree(in_space(latitudes, longitudes), balanced_tree=False, compact_nodes=False)
    return values[tree.query(in_space(*centres(per_degree)))[1]]


def relief(path: Path) -> Grid:
    """0 is deep sea, 1 is within 400 m of the surface, and n above that is ((n - 1) / 2)² m."""
    metres = np.roll(netcdf_file(path, mmap=False).variables["ROSE"].data[:0:-1], 2160, axis=1)
    return np.where(metres < -400, 0, 1 + np.rint(2 * np.sqrt(np.maximum(metres, 0))))


def climate(path: Path) -> tuple[Grid, list[str]]:
    """Köppen classes by number, and their names. The sea has that of the nearest land."""
    rows = re.findall(r"\\n(-?[\d.]+),(-?[\d.]+),(\w+)", path.read_text(encoding="utf-8"))
    names = sorted({row[2] for row in rows})
    points = np.array([(float(north), float(east), names.index(name))
                       for north, east, name in rows])
    return nearest(points[:, 0], points[:, 1], points[:, 2], 2), names


def vectors(east: Grid, north: Grid, unit: float) -> Grid:
    """A byte holds 8 times the speed in `unit`s, up to 31, plus the eighth of a turn from north."""
    eighths = np.rint(np.arctan2(east, north) / (np.pi / 4)).astype(int) % 8
    return 8 * np.minimum(np.rint(np.hypot(east, north) / unit), 31) + eighths


def winds(path: Path) -> Grid:
    """The mean of all months, in steps of 0.5 m/s."""
    variables = netcdf_file(path, mmap=False).variables
    north, east = centres(1)
    at = [(north + 90) / 2.5, (east - 20) % 360 / 2.5]
    means = [variables[name].data.astype(float).mean(axis=0) for name in ("UWND", "VWND")]
    u, v = (ndimage.map_coordinates(mean, at, order=1, mode="grid-wrap") for mean in means)
    return vectors(u, v, 0.5)


def currents(path: Path) -> Grid:
    """In steps of 2 cm/s. The land has that of the nearest sea."""
    variables = netcdf_file(path, mmap=False).variables
    u, v, north, east = (variables[name].data.astype(float)
                         for name in ("urot", "vrot", "lat2d", "lon2d"))
    wet = (abs(u) < 1e30) & ((u != 0) | (v != 0))
    return nearest(north[wet], east[wet], vectors(u[wet], v[wet], 2), 1)


def open_sea(land: list[Line]) -> Grid:
    """1 in the quarter degrees that a ship can reach from the ocean, clear of the polar ice."""
    wet = 1 - filled(land, 20).reshape(720, 5, 1440, 5).mean(axis=(1, 3)) > 0.25
    for strait in STRAITS + CANALS:
        for start, end in zip(strait, strait[1:]):
            for north, east in np.linspace(start, end, 40):
                row, column = int((90 - north) * 4), int((east + 180) * 4)
                wet[row, column:column + 2] = True
    north = centres(4)[0]
    seas = ndimage.label(wet & (north < ICE_NORTH) & (north > ICE_SOUTH))[0]
    return seas == seas[360, 600]  # on the equator, in the Atlantic
