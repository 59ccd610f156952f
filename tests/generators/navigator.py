"""Checks a voyage against the rules in docs/voyage.md, with no code of the generator's."""

import math
from collections import Counter

STEPS = {1: (0, -1), 2: (1, -1), 3: (1, 0), 4: (1, 1), 5: (0, 1), 6: (-1, 1), 7: (-1, 0),
         8: (-1, -1)}
FLAT, WAVY, STORMY, WINDY, CLIFF, PLAINS, HILLS, MOUNTAIN, START, END = (
    11, 12, 13, 14, 21, 22, 23, 24, 25, 26)
DRIFT = {FLAT: [5, 0, 0], WAVY: [3, 1, 1], STORMY: [1, 3, 1], WINDY: [1, 0, 4]}
SUPPLIES = {1: "water", 2: "food", 3: "wood"}


def spot(point):
    return point["x"], point["y"]


def beyond(at, direction):
    return at[0] + STEPS[direction][0], at[1] + STEPS[direction][1]


def flood(first, neighbours):
    found, waiting = {first}, [first]
    while waiting:
        new = set(neighbours(waiting.pop())) - found
        found |= new
        waiting += new
    return found


class Chart:
    def __init__(self, voyage):
        self.codes = {(x, y): code for y, row in enumerate(voyage["cells"])
                      for x, code in enumerate(row)}
        self.kinds = {at: code // 10000 for at, code in self.codes.items()}
        self.water = {at for at, kind in self.kinds.items() if kind in DRIFT}
        self.land = set(self.kinds) - self.water
        self.ports = [spot(it) for it in voyage.get("ports", [voyage["start"], voyage["end"]])]
        self.sea = flood(self.ports[0], lambda at: self.moves(at) & self.water) & self.water

    def around(self, at):
        return {beyond(at, it) for it in STEPS} & self.kinds.keys()

    def ahead(self, at, direction):
        """None past the edge, and between two land cells that touch at a corner."""
        to = beyond(at, direction)
        pinched = direction % 2 == 0 and {(at[0], to[1]), (to[0], at[1])} <= self.land
        return None if pinched or to not in self.kinds else to

    def moves(self, at):
        return {self.ahead(at, it) for it in STEPS} - {None}

    def supply(self, at):
        return SUPPLIES.get(self.codes[at] // 1000 % 10)

    def current_and_wind(self, at):
        return divmod(self.codes[at] % 100, 10)


def cell_faults(chart, at):
    kind, code = chart.kinds[at], chart.codes[at]
    beside = {chart.kinds[it] for it in chart.around(at)}
    if code // 100 % 10:
        yield "has an enemy"
    if code // 1000 % 10 and not (kind in (PLAINS, HILLS) and chart.supply(at)):
        yield "has a resource that it may not have"
    if at in chart.land:
        if not CLIFF <= kind <= END or code % 100:
            yield "is no kind of land"
        elif at not in chart.ports and (kind == MOUNTAIN) == bool(beside & DRIFT.keys()):
            yield "is a mountain on the coast, or lowland away from it"
        return
    if not set(chart.current_and_wind(at)) <= STEPS.keys():
        yield "lacks a current or a wind"
    if at not in chart.sea and kind != FLAT:
        yield "is a lake that is not flat"
    if kind == STORMY and beside - DRIFT.keys():
        yield "is a storm beside land"
    if kind == WINDY and PLAINS in beside:
        yield "is windy beside plains"


def island_faults(voyage, chart):
    asked = voyage["parameters"]
    if len(chart.land) != len(chart.kinds) * asked["land"] // 100:
        yield f"{len(chart.land)} cells are land"
    left = set(chart.land)
    while left:
        clump = flood(left.pop(), lambda at: chart.around(at) & chart.land)
        left -= clump
        if len(clump) > 0.3 * len(chart.land):
            yield f"a clump has {len(clump)} cells"
    if not asked["least_distance"] <= math.dist(*chart.ports) <= asked["greatest_distance"]:
        yield f"the end is {math.dist(*chart.ports):.1f} cells from the start"


def roll(dice, move):
    bits = (dice + 0x9e3779b9 * move) % 2 ** 32
    for shift, factor in ((16, 0x85ebca6b), (13, 0xc2b2ae35), (16, 1)):
        bits = (bits ^ bits >> shift) * factor % 2 ** 32
    return bits % 5


def outcome(voyage, orders):
    """Plays the first try: "won", "sunk", "starved", "illegal" or "at sea"."""
    chart, rules = Chart(voyage), voyage["rules"]
    full = {name: rules[name] for name in ("water", "food", "hull", "crew")} | {"hardship": 0}
    ship = full | {"wood": rules["wood"]}
    at, reached, taken, moves = chart.ports[0], 1, set(), 0
    for order in map(int, orders):
        if order == 0:
            if not ship["wood"]:
                return "illegal"
            ship.update(wood=ship["wood"] - 1,
                        hull=min(full["hull"], ship["hull"] + rules["repair"]))
            continue
        if chart.ahead(at, order) is None:
            return "illegal"
        courses = zip((order, *chart.current_and_wind(at)), DRIFT.get(chart.kinds[at], [5]))
        drawn = [course for course, weight in courses for _ in range(weight)]
        to = chart.ahead(at, drawn[roll(voyage["solution"]["dice"], moves)])
        moves += 1
        at = to if to in chart.water else at
        for store, lack in (("water", "thirst"), ("food", "hunger")):
            ship["hardship"] += 0 if ship[store] else rules[lack]
            ship[store] = max(0, ship[store] - 1)
        dead, ship["hardship"] = divmod(ship["hardship"], rules["hardship_per_sailor"])
        ship["crew"] -= dead
        ship["hull"] -= (rules["storm_damage"] * (chart.kinds[at] == STORMY)
                         + rules["cliff_damage"] * (chart.kinds.get(to) == CLIFF))
        if ship["hull"] <= 0 or ship["crew"] <= 0:
            return "sunk" if ship["hull"] <= 0 else "starved"
        reached += to == chart.ports[reached]
        if reached == len(chart.ports):
            return "won"
        if to in chart.ports[:reached]:
            ship.update(full, wood=max(ship["wood"], rules["wood"]))
        elif to in chart.land and to not in taken and (supply := chart.supply(to)):
            taken.add(to)
            ship[supply] = rules[supply] + (ship["wood"] if supply == "wood" else 0)
    return "at sea"


def voyage_faults(voyage):
    chart, size = Chart(voyage), voyage["size"]
    faults = [f"{at} {fault}" for at in chart.codes for fault in cell_faults(chart, at)]
    if [len(row) for row in voyage["cells"]] != [size["width"]] * size["height"]:
        faults.append("the cells do not have the size")
    if voyage["rules"]["drift"] != list(DRIFT.values()):
        faults.append("the weights of a move are not the published ones")
    for kind, name, port in ((START, "start", chart.ports[0]), (END, "end", chart.ports[-1])):
        marked = [at for at in chart.land if chart.kinds[at] == kind]
        if not marked == [spot(voyage[name])] == [port]:
            faults.append(f"the {name} is not its one cell")
    faults += [f"no water leads to {port}" for port in chart.ports
               if not chart.moves(port) & chart.sea]
    supplies = Counter(map(chart.supply, chart.land))
    faults += [f"{supplies[name]} cells have {name}" for name in SUPPLIES.values()
               if supplies[name] != voyage["parameters"][name]]
    if "ports" not in voyage:
        faults += island_faults(voyage, chart)
    if not faults and (ending := outcome(voyage, voyage["solution"]["orders"])) != "won":
        faults.append(f"the solution ends {ending}")
    return faults
