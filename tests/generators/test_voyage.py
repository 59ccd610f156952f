"""`voyage`: the published generator, its tuning, and a plot's ports on the real Earth."""

import json
import math
from collections import Counter
from xml.etree import ElementTree

from tests.generators.navigator import CLIFF, DRIFT, PLAINS, Chart, spot, voyage_faults
from tests.generators.plots import fixture, journey, load
from tests.generators.test_freeciv import tile_of
from tests.support.command import CommandTest

ROUTES = {
    "the Atlantic": {"Madrid": (40.42, -3.7), "Havana": (23.13, -82.38), "Boston": (42.36, -71.06)},
    "longitude 180": {"Tokyo": (35.68, 139.69), "Seattle": (47.61, -122.33)},
    "the Black Sea": {"Kyiv": (50.45, 30.52), "Cairo": (30.04, 31.24), "Mumbai": (19.08, 72.88)},
    "round the world": {"Lisbon": (38.7, -9.1), "Lima": (-12.05, -77.04), "Sydney": (-33.87, 151.2),
                        "Colombo": (6.93, 79.85), "Porto": (41.15, -8.6)},
    "one port": {"Oxford": (51.75, -1.26)},
    "there and back": {"Oslo": (59.91, 10.75), "Riga": (56.95, 24.1), "Drammen": (59.74, 10.2)},
    "the poles": {"Alert": (82.5, -62.3), "Nowhere": None, "McMurdo": (-77.85, 166.67)},
}


def links_told(voyage):
    return [(frozenset((it["subject"], it["object"])), it["predicate"])
            for port in voyage["ports"] for it in port["links"]]


def links_of(path):
    nodes = [it["iri"] for it in path["nodes"]]
    return [(frozenset(ends), it["predicate"])
            for *ends, it in zip(nodes, nodes[1:], path["links"])]


class VoyageTest(CommandTest):
    def voyage(self, *options):
        """Makes a voyage that the checker confirms."""
        made = json.loads(self.cluegraph("voyage", *options).stdout)
        self.assertEqual(voyage_faults(made), [])
        return made

    def plot(self, cities):
        return self.write("plot.json", json.dumps(journey(cities)))


class Islands(VoyageTest):
    def test_a_hundred_seeds_keep_the_rules_and_the_published_chances(self):
        seas = {PLAINS: Counter(), CLIFF: Counter()}
        for seed in range(100):
            with self.subTest(seed):
                chart = Chart(self.voyage("--seed", seed))
                for at in chart.sea:
                    beside = {chart.kinds[it] for it in chart.around(at)} - DRIFT.keys()
                    if len(beside) == 1 and beside <= seas.keys():
                        seas[beside.pop()][chart.kinds[at]] += 1
        for coast, chances in {PLAINS: (0.6, 0.4, 0, 0), CLIFF: (0.1, 0.6, 0, 0.3)}.items():
            for state, chance in zip(DRIFT, chances):
                self.assertAlmostEqual(seas[coast][state] / seas[coast].total(), chance, delta=0.04)

    def test_the_checker_notices_a_spoiled_voyage(self):
        good = self.voyage()
        x, y = spot(good["end"])
        cells = [list(row) for row in good["cells"]]
        cells[y][x] = 221000
        for change, words in [
                ({"cells": cells}, "the end is not"),
                ({"parameters": {**good["parameters"], "least_distance": 21}}, "from the start"),
                ({"rules": {**good["rules"], "water": 1, "crew": 1}}, "ends starved"),
                ({"solution": {**good["solution"], "orders": good["solution"]["orders"][:-1]}},
                 "at sea")]:
            self.assertIn(words, " ".join(voyage_faults({**good, **change})))

    def test_the_parameters_are_options(self):
        for size, asked in [
                ("30x30",
                 dict(least_distance=15, greatest_distance=16, water=23, food=23, wood=23)),
                ("20x24",
                 dict(least_distance=5, greatest_distance=30, water=7, food=8, wood=9, land=45)),
                ("60x40", dict(least_distance=30, greatest_distance=45, water=50, land=15))]:
            options = [f"--{name.replace('_', '-')}={value}" for name, value in asked.items()]
            made = self.voyage("--size", size, "--direction", "hidden", *options)
            self.assertLessEqual({**asked, "direction": False}.items(), made["parameters"].items())
            self.assertEqual("{width}x{height}".format(**made["size"]), size)

    def test_tuning_meets_the_goal_and_can_be_repeated_from_its_parameters(self):
        tuned = self.voyage("--minutes", "3..6", "--wood", 9, "--seed", 2)
        plays, found = tuned["simulation"], tuned["parameters"]
        self.assertGreaterEqual(plays["met_goal"], 0.7 * plays["plays"])
        self.assertGreater(plays["met_goal"], plays["untuned"]["met_goal"])
        self.assertEqual(found["wood"], 9)
        found["direction"] = "told" if found["direction"] else "hidden"
        options = [f"--{name.replace('_', '-')}={value}" for name, value in found.items()]
        self.assertEqual(self.voyage("--seed", 2, *options)["cells"], tuned["cells"])

    def test_a_goal_out_of_reach_is_said_to_be(self):
        done = self.cluegraph("voyage", "--minutes", "0.1..0.2", "--least-distance", 5,
                              "--greatest-distance", 16, "--direction", "told",
                              "--water", 7, "--food", 7, "--wood", 7)
        self.assertIn("no voyage was found that meets the goal", done.stderr)

    def test_bad_options(self):
        for options, words in [(["--minutes", "10..5"], "from less to more"),
                               (["--minutes", "soon"], "such as 5..10"),
                               (["--water", 24], "from 7 to 23"),
                               (["--size", "5x5"], "from 20 to 100"),
                               (["--chain", 2], "give the plot too"),
                               (["-o", "v.sav"], "one of: json")]:
            self.assertIn(words, self.cluegraph("voyage", *options, status=2).stderr)


class Plots(VoyageTest):
    def test_awkward_routes_can_be_sailed(self):
        for name, cities in ROUTES.items():
            with self.subTest(name):
                made = self.voyage(self.plot(cities), "--length", 70)
                self.assertEqual([city for port in made["ports"] for city in port["cities"]],
                                 [city for city, at in cities.items() if at])
                for port in made["ports"]:
                    self.assertLess(math.dist(spot(port), tile_of(made, port["lat"], port["lon"])),
                                    1.5)

    def test_coasts_ports_winds_and_currents_are_real(self):
        made = self.voyage(self.plot(ROUTES["the Atlantic"]))
        chart = Chart(made)
        self.assertEqual([it["name"] for it in made["ports"]], ["Valencia", "Havana", "Boston"])
        self.assertEqual([tile_of(made, *at) in chart.land
                          for at in [(40, -4), (35, -84), (30, -45)]],
                         [True, True, False])
        self.assertIn(chart.current_and_wind(tile_of(made, 18, -50))[1], (6, 7), "the trade winds")
        self.assertIn(chart.current_and_wind(tile_of(made, 45, -40))[1], (2, 3), "the westerlies")
        self.assertIn(chart.current_and_wind(tile_of(made, 33, -75))[0], (1, 2, 3),
                      "the Gulf Stream")
        for source in ("Natural Earth", "winds", "currents", "model-written"):
            self.assertTrue(any(source in it["name"] for it in made["credits"]), source)

    def test_landfalls_give_the_whole_chain_in_order(self):
        for name, options in [("version-1-adventure", []), ("version-1-mystery", ["--chain", 2])]:
            made = self.voyage(fixture(name), "--length", 50, *options)
            path = load(fixture(name))["paths"][made["parameters"]["chain"] - 1]
            self.assertEqual(links_told(made), links_of(path))
            self.assertTrue(all(port["links"] for port in made["ports"][1:]))

    def test_a_case_tours_its_suspects(self):
        plot = load(fixture("mystery"))
        made = self.voyage(fixture("mystery"))
        self.assertEqual(set(links_told(made)),
                         {it for path in plot["paths"] for it in links_of(path)})
        self.assertGreater(len(made["ports"]), 2)
        self.assertTrue(all(port["links"] for port in made["ports"][1:]))

    def test_tuning_sets_the_scale(self):
        plays = self.voyage(self.plot(ROUTES["longitude 180"]), "--minutes", "3..6")["simulation"]
        self.assertGreaterEqual(plays["met_goal"], 0.7 * plays["plays"])

    def test_plots_without_a_voyage(self):
        self.assertIn("has coordinates",
                      self.cluegraph("voyage", self.plot({"Nowhere": None}), status=1).stderr)
        self.assertIn("no chain 99",
                      self.cluegraph("voyage", fixture("mystery"), "--chain", 99, status=2).stderr)


class Files(VoyageTest):
    def test_tiled_has_the_cells_and_the_credits(self):
        plot = self.plot(ROUTES["the Atlantic"])
        chart = Chart(self.voyage(plot))
        self.cluegraph("voyage", plot, "-o", "sea.tmx")
        root = ElementTree.parse(self.folder / "sea.tmx").getroot()
        layers = {it.get("name"): [int(tile) for tile in it.find("data").text.split(",")]
                  for it in root.iter("layer")}
        self.assertEqual(len(set(zip(layers["terrain"], chart.kinds.values()))),
                         len(set(layers["terrain"])))
        self.assertEqual([it > 0 for it in layers["resources"]],
                         [chart.supply(at) is not None for at in chart.codes])
        self.assertIn("Natural Earth", (self.folder / "sea.tmx").read_text())

    def test_saved_json_becomes_the_same_page_unless_it_is_damaged(self):
        made = self.voyage()
        page = self.cluegraph("export", "-", "--format", "html", input=json.dumps(made)).stdout
        self.assertEqual(page, self.cluegraph("voyage", "--format", "html").stdout)
        for change in ({"cells": made["cells"][1:]}, {"end": {"x": 30, "y": 0}}, {"rules": {}}):
            self.cluegraph("export", "-", "--format", "html", input=json.dumps({**made, **change}),
                           status=2)
