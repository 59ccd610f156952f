"""Random Atlas Chronicle stories that can be satisfied, and a checker of their maps."""

import math
import random
from itertools import combinations

STARTS = "Ash Bram Cold Dun Elm Fen Gold Hart Iron Kings Lark Mill Nor Oak Raven Stone".split()
ENDS = "bury by combe dale ford gate haven holm mere moor stead wick worth".split()


def satisfiable_story(seed, place_count=None):
    """Measures its distances on a hidden layout, so that one exists in which they all hold."""
    draw = random.Random(seed)
    count = place_count or draw.randint(3, 24)
    width = round((22 + 11 * math.sqrt(count)) * draw.uniform(1, 1.25))
    height = round(width * draw.uniform(0.6, 0.9))
    names = draw.sample([start + end for start in STARTS for end in ENDS], count)
    tiles = [(x, y) for x in range(5, width - 5, 3) for y in range(5, height - 5, 3)]
    hidden = dict(zip(names, draw.sample(tiles, count)))

    def distance(pair):
        return math.dist(hidden[pair[0]], hidden[pair[1]])

    pairs = [min(((other, name) for other in names[:i]), key=distance)
             for i, name in enumerate(names) if i]
    others = [pair for pair in combinations(names, 2) if pair not in pairs]
    ways = len(pairs)
    pairs += draw.sample(others, min(len(others), draw.randint(0, 2 * count)))
    slack = draw.choice([0, 1, 3])
    return {
        "dimensions": {"width": {"min": width - 8, "max": width},
                       "height": {"min": height - 8, "max": height}},
        "nodes": {name: {"climate": {"temperature": round(y / height, 2),
                                     "humidity": round(draw.uniform(0.1, 0.9), 2)}}
                  for name, (_, y) in hidden.items()},
        "restrictions": {
            f"r{i}": {"first": pair[0], "second": pair[1],
                      "typed": i < ways and draw.random() < 0.75,
                      "dimensions": {"min": max(0, distance(pair) - slack * draw.random()),
                                     "max": distance(pair) + slack * draw.random()}}
            for i, pair in enumerate(pairs)},
    }


def tiles_under(start, end):
    """Every tile that the straight line between two tiles' centres passes through."""
    steps = 16 * math.ceil(math.dist(start, end)) + 1
    return {tuple(round(a + (b - a) * i / steps) for a, b in zip(start, end))
            for i in range(steps + 1)}


def reachable(start, ground):
    """The tiles of `ground` that steps north, south, east and west lead to."""
    seen, frontier = {start}, [start]
    while frontier:
        x, y = frontier.pop()
        found = {(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)} & ground
        frontier += found - seen
        seen |= found
    return seen


def map_faults(story, world):
    """Lists all in which a map breaks its story. Only the size, tiles and places are trusted."""
    faults = [f"the {side} is out of range" for side, allowed in story["dimensions"].items()
              if not allowed["min"] <= world["size"][side] <= allowed["max"]]
    if [len(row) for row in world["tiles"]] != [world["size"]["width"]] * world["size"]["height"]:
        faults.append("the tiles do not fill the map")
    ground = {(x, y) for y, row in enumerate(world["tiles"]) for x, terrain in enumerate(row)
              if terrain in world["walkable"]}
    at = {name: (world["places"][name]["x"], world["places"][name]["y"]) for name in story["nodes"]}
    faults += [f"{name} is not on walkable ground" for name in at if at[name] not in ground]
    if len(set(at.values())) < len(at):
        faults.append("two places share a tile")
    for name, link in story.get("restrictions", {}).items():
        start, end, allowed = at[link["first"]], at[link["second"]], link["dimensions"]
        if not allowed["min"] - 1 <= math.dist(start, end) <= allowed["max"] + 1:
            faults.append(f"{name} does not hold")
        if link.get("typed") and not (tiles_under(start, end) <= ground
                                      and end in reachable(start, ground)):
            faults.append(f"{name} cannot be walked")
    return faults
