"""`freeciv`: the real Earth, deposits, starts, and Debian's server."""

import gzip
import json
import math
import re
import statistics
import subprocess
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

from tests.generators import freeciv_server
from tests.generators.plots import journey
from tests.support.command import SHARED, CommandTest, needs_shared

RULESET = Path("/usr/share/games/freeciv/classic/terrain.ruleset")
WATERS = {"Ocean", "Deep Ocean", "Lake"}
MINERALS = {"Coal", "Oil", "Gold", "Iron", "Gems"}
AWKWARD_NAME = 'Århus "C:\\new" <b>東京</b>'


def terrain_rules():
    """{terrain: (food, resources)}, from Freeciv's own ruleset."""
    sections = re.findall(r"^\[terrain_\w+\](.*?)(?=^\[)", RULESET.read_text(), re.M | re.S)

    def value(section, key):
        return re.search(rf"^(?:{key})\s*=(.*)|\Z", section, re.M)[1] or ""

    return {re.search(r'"(.*)"', value(it, "name"))[1]:
            (int(value(it, "food")), set(re.findall(r'"(\w+)"', value(it, "resources"))))
            for it in sections}


def tile_of(world, lat, lon):
    box, size = world["region"], world["size"]
    span = (box["east"] - box["west"]) % 360 or 360
    return (int((lon - box["west"]) % 360 / span * size["width"]),
            int((box["north"] - lat) / (box["north"] - box["south"]) * size["height"]))


def terrain_at(world, lat, lon):
    x, y = tile_of(world, lat, lon)
    return world["tiles"][y][x]


def spots(points, *names):
    return [(it["x"], it["y"]) for it in points if not names or it["name"] in names]


def is_near(world, points, lat, lon):
    return any(math.dist(at, tile_of(world, lat, lon)) < 1.5 for at in points)


def walk(world, start):
    """The steps over land to each tile that can be reached, and then to the water beside those."""
    land = {(x, y) for y, row in enumerate(world["tiles"]) for x, it in enumerate(row)
            if it not in WATERS}
    steps, queue = {start: 0}, [start]
    for x, y in queue:
        for to in {(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)} - steps.keys():
            steps[to] = steps[x, y] + (1 if to in land else 2)
            queue += [to] * (to in land)
    return steps


def fitnesses(world):
    """For a map whose starts share one body of land."""
    starts = spots(world["starts"])
    walks = {it: walk(world, it) for it in starts}
    resources = [it for it in spots(world["resources"]) if it in walks[starts[0]]]
    diagonal = math.hypot(*world["size"].values())
    owned = [sum(all(walks[start][it] < walks[rival][it] >= walks[rival][start]
                     for rival in starts if rival != start) for it in resources)
             for start in starts]
    values = {"spacing": [walks[a][b] / diagonal for a, b in combinations(starts, 2)],
              "owned_resources": [count / sum(owned) for count in owned],
              "resource_distance": [statistics.mean(walks[start][it] for it in resources) / diagonal
                                    for start in starts]}
    return {name: 1 - statistics.pstdev(it) for name, it in values.items()}


class FreecivTest(CommandTest):
    def run_on(self, region, size, *options, players=2, generations=1, **more):
        return self.cluegraph("freeciv", *(["--region", region] if region else []), "--size", size,
                              "--players", players, "--generations", generations, *options, **more)

    def world(self, region, size, *options, **more):
        return json.loads(self.run_on(region, size, "--format", "json", *options, **more).stdout)


class Earth(FreecivTest):
    def test_known_places_have_their_terrain(self):
        world = self.world("the world", "360x136")
        for name, lat, lon, terrains in [
                ("Sahara", 23, -5, {"Desert"}), ("Greenland", 73, -40, {"Glacier"}),
                ("Himalaya", 28.6, 85, {"Mountains"}), ("Pacific", 0, -140, {"Deep Ocean"}),
                ("North Sea", 56, 3, {"Ocean"}), ("Lake Victoria", -1, 33, {"Lake"}),
                ("Amazon", -5, -65, {"Jungle", "Swamp", "Grassland"}),
                ("Taymyr", 74, 105, {"Tundra"}), ("Caspian", 42, 50.5, WATERS)]:
            self.assertIn(terrain_at(world, lat, lon), terrains, name)
        rivers = spots(world["rivers"])
        for name, lat, lon, flows in [("Nile", 26, 32.5, True), ("Amazon", -3.2, -60, True),
                                      ("Volga", 48.7, 44.6, True),
                                      ("Empty Quarter", 20, 51, False)]:
            self.assertEqual(is_near(world, rivers, lat, lon), flows, name)
        rules = terrain_rules()
        self.assertEqual([it for it in world["resources"]
                          if it["name"] not in rules[world["tiles"][it["y"]][it["x"]]][1]], [])
        self.assertEqual({it["name"] for it in world["resources"]},
                         set().union(*(resources for _, resources in rules.values())))
        for name, lat, lon in [("Oil", 25.4, 49.6), ("Iron", 67.85, 20.2), ("Gold", -30.8, 121.5)]:
            self.assertTrue(is_near(world, spots(world["resources"], name), lat, lon), name)
        for source in ("Natural Earth", "ETOPO5", "Köppen", "model-written"):
            self.assertTrue(any(source in it["name"] for it in world["credits"]), source)

    def test_a_box_across_longitude_180(self):
        world = self.world("-48,165,-12,-170", "60x80")
        self.assertEqual(world["region"], {"south": -48, "west": 165, "north": -12, "east": -170})
        self.assertEqual([terrain_at(world, *at) in WATERS for at in
                          [(-43.5, 171), (-17.8, 178), (-13.6, -172.4), (-30, -175)]],
                         [False, False, False, True])

    def test_names_are_taken_as_people_write_them(self):
        for spelling, name in [("cote d'ivoire", "Côte d'Ivoire"), (" the USA", "United States")]:
            self.assertEqual(self.world(spelling, "24x24")["title"], name)

    def test_a_plots_cities_are_labelled(self):
        cities = {"Suva": (-18.14, 178.44), "Auckland": (-36.85, 174.76), "Apia": (-13.83, -171.76)}
        plot = self.write("plot.json", json.dumps(journey({**cities, "Nowhere": None})))
        world = self.world(None, "60x70", plot)
        self.assertEqual([it["name"] for it in world["labels"]], list(cities))
        for label in world["labels"]:
            self.assertTrue(is_near(world, spots([label]), *cities[label["name"]]))
        self.assertIn("holds 1 of the plot's 3", self.run_on("New Zealand", "30x30", plot).stderr)

    def test_regions_that_cannot_be_mapped(self):
        for region, size, players, status, words in [
                ("-10,-140,0,-130", "20x20", 2, 1, "all sea"),
                ("Malta", "16x16", 40, 1, "too small for 40 players"),
                ("72,-45,78,-35", "20x20", 2, 1, "no land that can feed a city"),
                ("Danmark", "20x20", 2, 2, "Did you mean Denmark?"),
                ("58,8,54,13", "20x20", 2, 2, "south above its north"),
                ("54,8,58", "20x20", 2, 2, "not four numbers"),
                ("Denmark", "10x40", 2, 2, "at least 16"),
                ("Denmark", "2000x2000", 2, 2, "too large"),
                ("Denmark", "big", 2, 2, "such as 80x50")]:
            with self.subTest(words):
                done = self.run_on(region, size, "-o", "map.sav", players=players, status=status)
                self.assertIn(words, done.stderr)
                self.assertFalse((self.folder / "map.sav").exists())


class Deposits(FreecivTest):
    CLEAN = "name,lat,lng,commodity\nA,52.5,5.9,gold\nB,51.5,5.5,coal\n"

    def minerals(self, *tables):
        options = [word for table in tables for word in ("--deposits", table)]
        world = self.world("Netherlands", "24x24", *options)
        return world, [it for it in world["resources"] if it["name"] in ("Gold", "Coal")]

    def test_a_table_as_people_save_it(self):
        world, clean = self.minerals(self.write("clean.csv", self.CLEAN))
        self.assertEqual(len(clean), 2)
        self.assertTrue(is_near(world, spots(clean, "Gold"), 52.5, 5.9))
        for name, content in {
                "excel.csv": "\ufeffMines\r\n\r\nLatitude;Longitude;Commodity\r\n"
                             "51,5;5,5;Lignite\r\n52,5;5,9;GOLD\r\n",
                "utf16.txt": self.CLEAN.replace(",", "\t").encode("utf-16"),
                "packed.csv.gz": gzip.compress(self.CLEAN.encode()),
                "angles.csv": 'lat,lon,mineral,name\n52°30\'N,5°54\'E,Au,"A, B"\n'
                              "51.5 N,5.5 E,coal,\n,,gold,unplaced\n52,5,tin,other\n"}.items():
            with self.subTest(name):
                self.assertEqual(self.minerals(self.write(name, content))[1], clean)
        self.write("a.csv", "lat,lng\n52.5,5.9\n")
        self.write("coal.csv", "lat,lng\n51.5,5.5\n")
        self.assertEqual(self.minerals("gold=a.csv", "coal.csv")[1], clean)

    def test_tables_that_cannot_be_read(self):
        for content, words in [("name,commodity\nA,gold\n", "no columns of position"),
                               ("lat,lng\n52,5\n", "does not say what is mined"),
                               ("lat,lng,commodity\n152,5,gold\n", "line 2"),
                               ("lat,lng,commodity\n52,5,tin\n", "has no row of")]:
            table = self.write("table.csv", content)
            self.assertIn(words, self.run_on("Chad", "20x20", "--deposits", table, status=2).stderr)

    @needs_shared
    def test_the_tables_that_their_makers_publish(self):
        options = [word for table in sorted((SHARED / "deposits").iterdir())
                   for word in ("--deposits", table)]
        world = self.world("world", "300x114", *options)
        for name, lat, lon in [("Coal", 50.2, 18.9), ("Oil", 25.4, 49.6), ("Iron", -6.1, -50.2),
                               ("Gold", -30.8, 121.5), ("Gems", 5.5, -74.1)]:
            near = tile_of(world, lat, lon)
            self.assertLess(min(math.dist(near, it) for it in spots(world["resources"], name)), 3,
                            name)
        credits = " ".join(it["name"] for it in world["credits"])
        self.assertEqual([it in credits
                          for it in ("Global Energy Monitor", "ICMM", "model-written")],
                         [True, True, False])


class Starts(FreecivTest):
    def test_fitnesses_are_as_reported_and_beat_chance(self):
        rules = terrain_rules()
        for seed in range(2):
            world = self.world("48,18,56,36", "40x30", "--seed", seed, players=5, generations=30)
            for name, value in fitnesses(world).items():
                self.assertAlmostEqual(world["fitness"][name], value, 3, name)
                self.assertGreater(value, world["fairness"]["best_random"][name], name)
            for x, y in spots(world["starts"]):
                self.assertIn(world["tiles"][y][x], ("Grassland", "Plains", "Forest", "Hills"))
                around = [it for row in world["tiles"][max(0, y - 2):y + 3]
                          for it in row[max(0, x - 2):x + 3]]
                self.assertGreaterEqual(sum(rules[it][0] for it in around), 8)

    def test_starts_keep_to_the_named_country(self):
        world = self.world("Portugal", "40x40", players=3, generations=5)
        self.assertLess(max(x for x, _ in spots(world["starts"])), tile_of(world, 40, -6.1)[0])

    def test_only_the_seed_changes_a_scenario(self):
        first, again, other = (self.run_on("Peru", "20x24", "--seed", it).stdout
                               for it in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)


class Files(FreecivTest):
    def test_the_server_plays_twenty_turns_on_our_map(self):
        plot = self.write("plot.json", json.dumps(journey({AWKWARD_NAME: (56.15, 10.1)})))
        world = self.world("Europe", "44x44", plot, players=3)
        self.run_on("Europe", "44x44", plot, "-o", "europe.sav", players=3)
        log, first, save = freeciv_server.play(self.folder / "europe.sav", 20)
        self.assertEqual(re.findall(r"^[01]:.*", log, re.M), [])
        self.assertEqual(re.search(r"^turn=(\d+)", save, re.M)[1], "21")
        self.assertEqual(freeciv_server.terrain(first), world["tiles"])
        worked = {(x, y) for y, row in enumerate(freeciv_server.terrain(save))
                  for x, it in enumerate(row) if it != world["tiles"][y][x]}
        self.assertLess(len(worked), 10, "the players plant or fell a few forests")
        ours = {(it["x"], it["y"], it.get("name", "River"))
                for it in world["resources"] + world["rivers"]}
        self.assertLessEqual(MINERALS, {name for _, _, name in ours})
        kinds = {"River"}.union(*(resources for _, resources in terrain_rules().values()))
        for text, changed in ((first, set()), (save, worked)):
            theirs = {it for it in freeciv_server.extras(text) if it[2] in kinds}
            self.assertLessEqual({it[:2] for it in theirs ^ ours}, changed)
        self.assertEqual(list(freeciv_server.labels(save).values()),
                         [AWKWARD_NAME.replace("\\", "/")])
        cities = [int(it) for it in re.findall(r"^ncities=(\d+)", save, re.M)]
        self.assertEqual(sum(count > 0 for count in cities), 3)

    def test_pictures_and_tiled(self):
        world = self.world("Japan", "30x40")
        for name in ("map.svg", "map.png", "map.tmx"):
            self.run_on("Japan", "30x40", "-o", name)
        words = " ".join(ElementTree.parse(self.folder / "map.svg").getroot().itertext())
        for expected in ("Japan", "Natural Earth", "nearest rival"):
            self.assertIn(expected, words)
        self.assertEqual((self.folder / "map.png").read_bytes()[1:4], b"PNG")
        subprocess.run(["tiled", "--export-map", "json", "map.tmx", "back.json"], cwd=self.folder,
                       env=self.environment([]) | {"QT_QPA_PLATFORM": "offscreen",
                                                   "HOME": str(self.folder)},
                       capture_output=True, check=True)
        layers = {it["name"]: it
                  for it in json.loads((self.folder / "back.json").read_text())["layers"]}
        for name in ("resources", "rivers"):
            self.assertEqual([(i % 30, i // 30) for i, it in enumerate(layers[name]["data"]) if it],
                             spots(world[name]))
