"""`map` and `export --format atlas`."""

import json
import math
import subprocess
from itertools import chain
from xml.etree import ElementTree

from tests.generators.plots import EXAMPLES, fixture, journey, load
from tests.generators.stories import map_faults, reachable, satisfiable_story
from tests.support.command import CommandTest

PNG_MARK = b"\x89PNG\r\n\x1a\n"
AWKWARD_NAME = "<b>Zürich</b> & \"東京\" ]]> 100%s"


def link(first, second, least, most, typed=False):
    return {"first": first, "second": second, "typed": typed,
            "dimensions": {"min": least, "max": most}}


def story_of(nodes, *links, side=44):
    return {"dimensions": {name: {"min": side, "max": side} for name in ("width", "height")},
            "nodes": nodes if isinstance(nodes, dict) else {name: {} for name in nodes},
            "restrictions": {f"r{i + 1}": it for i, it in enumerate(links)}}


def spot(world, name):
    return world["places"][name]["x"], world["places"][name]["y"]


def terrain_at(world, name):
    x, y = spot(world, name)
    return world["tiles"][y][x]


def region(world, name, barriers):
    """The tiles that can be reached from a place without crossing the given terrains."""
    return reachable(spot(world, name), {(x, y) for y, row in enumerate(world["tiles"])
                                         for x, it in enumerate(row) if it not in barriers})


class MapTest(CommandTest):
    def run_on(self, source, *options, **more):
        return self.cluegraph("map", "-", *options, input=json.dumps(source), **more)

    def world(self, story, *options):
        """Makes a map that the checker confirms."""
        done = self.run_on(story, *options)
        world = json.loads(done.stdout)
        self.assertEqual((map_faults(story, world), done.stderr), ([], ""))
        return world


class Stories(MapTest):
    def test_distances_hold_and_ways_can_be_walked(self):
        for seed in range(30):
            with self.subTest(seed):
                self.world(satisfiable_story(seed), "--seed", seed)

    def test_the_checker_notices_a_spoiled_map(self):
        story = story_of("AB", link("A", "B", 10, 12, typed=True))
        world = self.world(story)
        x, y = (round((a + b) / 2) for a, b in zip(spot(world, "A"), spot(world, "B")))
        for row in world["tiles"][y - 1:y + 2]:
            row[x] = "sea"
        self.assertEqual(map_faults(story, world), ["r1 cannot be walked"])
        self.assertEqual(map_faults(story_of("AB", link("A", "B", 15, 20)), world),
                         ["r1 does not hold"])

    def test_stories_that_barely_fit(self):
        self.world(story_of("A", side=1))
        self.world(story_of("ABCD", side=2))
        self.world(story_of("AB", link("A", "B", 27, 30, typed=True), side=20))
        self.world(story_of("ABC", link("A", "B", 9, 9), link("B", "C", 9, 9),
                            link("A", "C", 18, 18, typed=True)))

    def test_only_the_seed_changes_a_map(self):
        story = load(EXAMPLES / "story.json")
        first = self.run_on(story).stdout
        self.assertNotEqual(self.run_on(story, "--seed", 1).stdout, first)
        story["restrictions"]["voyage"].update(first="OLD FORT ",
                                               dimensions={"min": "26", "max": "32"})
        resaved = self.write("story.json", json.dumps(story, sort_keys=True).encode("utf-16"))
        self.assertEqual(self.cluegraph("map", resaved).stdout, first)

    def test_impossible_distances_are_named(self):
        story = story_of("ABCD", link("A", "B", 3, 4), link("B", "C", 3, 4),
                         link("A", "C", 20, 22, typed=True), link("C", "D", 8, 9))
        done = self.run_on(story)
        world = json.loads(done.stdout)
        missed = [it["name"] for it in world["restrictions"] if not it["holds"]]
        self.assertTrue(missed and "r4" not in missed)
        self.assertEqual(map_faults(story, world), [f"{name} does not hold" for name in missed])
        self.assertEqual([name for name in story["restrictions"] if f"{name}:" in done.stderr],
                         missed)

    def test_sea_parts_continents_and_mountains_part_fields(self):
        for seed in range(5):
            world = self.world(story_of("ABC", link("A", "B", 14, 16), side=50), "--seed", seed)
            self.assertIn(spot(world, "B"), region(world, "A", {"sea"}))
            self.assertNotIn(spot(world, "C"), region(world, "A", {"sea"}))
            self.assertNotIn(spot(world, "B"), region(world, "A", {"sea", "mountain"}))

    def test_climate_chooses_from_the_terrain_table(self):
        story = story_of({"A": {"climate": {"temperature": 0, "humidity": 0.5}},
                          "B": {"climate": {"temperature": 0.9, "humidity": 0.1}},
                          "C": {"climate": {"temperature": 0.9, "humidity": 0.95}}})
        world = self.world(story)
        self.assertEqual([terrain_at(world, it) for it in "ABC"], ["snow", "desert", "jungle"])
        world = self.world(story, "--terrain", EXAMPLES / "mars.json")
        self.assertEqual([terrain_at(world, it) for it in "ABC"], ["frost", "regolith", "lichen"])
        self.assertLessEqual({"dust sea", "brine"}, set(chain(*world["tiles"])))

    def test_faults_name_their_key(self):
        good = story_of("AB", link("A", "B", 5, 9))
        for story, words in (
            ([], "must be an object"),
            (good | {"nodes": None}, "nodes is missing"),
            (good | {"dimensions": {"width": 9}}, "dimensions.height is missing"),
            (story_of("AB", side=513), "dimensions.width.min must be a number from 1 to 512"),
            (story_of("AB", side=1), "fewer tiles"),
            (story_of(map(str, range(201))), "the limit is 200"),
            (story_of({"A": {"climate": {"humidity": 50}}}), "nodes.A.climate.humidity"),
            (story_of("AB", link("A", "Z", 5, 9)), 'restrictions.r1.second is "Z"'),
            (story_of("AB", link("A", "A", 5, 9)), "restrictions.r1 has the same place"),
            (story_of("AB", link("A", "B", 9, 5)), "restrictions.r1.dimensions has a min above"),
            (story_of("AB", link("A", "B", 5, 9, "yes")), "restrictions.r1.typed"),
        ):
            with self.subTest(words):
                self.assertIn(words, self.run_on(story, status=2).stderr)
        self.assertIn("restriction is ignored", self.run_on(good | {"restriction": {}}).stderr)

    def test_faults_of_a_terrain_table_name_their_key(self):
        moss = {"name": "moss", "temperature": 0.5, "humidity": 0.5}
        for terrains, words in (([moss | {"walkable": False}], "at least one walkable"),
                                ([moss, moss], "terrains[1].name"),
                                ([moss | {"color": "green"}], "terrains[0].color"),
                                ([moss | {"symbol": "owl"}], "terrains[0].symbol")):
            with self.subTest(words):
                table = self.write("terrain.json", json.dumps({"terrains": terrains}))
                self.assertIn(words,
                              self.run_on(story_of("A"), "--terrain", table, status=2).stderr)


class NestedStories(MapTest):
    def setUp(self):
        super().setUp()
        self.story = load(EXAMPLES / "nested.json")

    def test_the_levels_become_one_map(self):
        for seed in range(4):
            with self.subTest(seed):
                done = self.run_on(self.story, "--seed", seed)
                world = json.loads(done.stdout)
                self.assertEqual(done.stderr, "")
                for first, second, least, most in [("lowlands/town", "weir", 7, 9),
                                                   ("lowlands/town", "town", 16, 20),
                                                   ("light", "hut", 0, 10)]:
                    apart = math.dist(spot(world, first), spot(world, second))
                    self.assertTrue(least - 1 <= apart <= most + 1, (first, second, apart))
                self.assertIn(spot(world, "weir"), region(world, "town", {"sea", "mountain"}))
                self.assertNotIn(spot(world, "hut"), region(world, "town", {"sea"}))
                self.assertEqual([terrain_at(world, it)
                                  for it in ("grove", "water1", "mountain1", "town")],
                                 ["forest", "sea", "mountain", "snow"])
                self.assertEqual(world["walkable"], ["forest", "heath", "snow"])
                self.assertTrue(70 <= world["size"]["width"] <= 80)

    def test_the_picture_has_names_and_colours_but_no_scenery(self):
        picture = self.run_on(self.story, "--format", "svg").stdout
        self.assertEqual([it in picture for it in ("Market Cross", "#f2f2ff", "water1")],
                         [True, True, False])

    def test_a_world_without_a_size_takes_its_continents(self):
        field = story_of(["Kiln", "Well"], link("Kiln", "Well", 5, 7, True), side=18)
        story = {"nodes": {"land": story_of({"vale": field}, side=33)}}
        world = json.loads(self.run_on(story).stdout)
        self.assertEqual(map_faults({**field, "dimensions": {}}, world), [])
        self.assertEqual(world["size"], {"width": 33, "height": 33})

    def test_faults_name_their_key(self):
        places = self.story["nodes"]["little"]["nodes"]["shore"]["nodes"]
        for place, words in [({"terrain": "lava"}, 'the terrain of hut is "lava"'),
                             ({"climate": {"humidity": 7}}, "shore.nodes.hut.climate.humidity"),
                             ({"nodes": {"attic": {}}}, "shore.nodes.hut has nodes of its own")]:
            places["hut"] = place
            self.assertIn(words, self.run_on(self.story, status=2).stderr)
        places.update({f"rock {i}": {} for i in range(196)}, hut={})
        self.assertIn("limit of 200 places", self.run_on(self.story, status=2).stderr)


class Plots(MapTest):
    def story(self, plot):
        return json.loads(self.cluegraph("export", "-", "--format", "atlas",
                                         input=json.dumps(plot)).stdout)

    def test_a_plot_is_mapped_as_its_story(self):
        for name in ("mystery", "agent", "adventure", "bare-mystery", "awkward"):
            with self.subTest(name):
                plot = load(fixture(name))
                self.assertEqual(self.world(self.story(plot)), json.loads(self.run_on(plot).stdout))

    def test_from_a_name_to_a_map(self):
        plot = json.loads(self.cluegraph("plot", "mystery", "--sample", "Albert Einstein").stdout)
        self.assertCountEqual(self.world(self.story(plot))["places"],
                              [it["name"] for it in plot["objects"] if it["type"] == "city"])

    def test_ways_follow_the_clues(self):
        links = self.story(load(fixture("bare-mystery")))["restrictions"].values()
        self.assertCountEqual([{it["first"], it["second"]} for it in links if it["typed"]],
                              [{"Princeton", "Göttingen"}, {"Princeton", "Paris"},
                               {"Göttingen", "Copenhagen"}])

    def test_distance_bearing_and_climate_follow_the_globe(self):
        story = self.story(journey({"London": (51.51, -0.13), "Paris": (48.86, 2.35),
                                    "Singapore": (1.35, 103.82), "Tromsø": (69.65, 18.96)}))
        self.assertAlmostEqual(story["restrictions"]["r1"]["km"], 343, delta=2)
        world = self.world(story)
        london, paris, singapore, tromso = (spot(world, name) for name in story["nodes"])
        self.assertLess(math.dist(london, paris), math.dist(london, tromso))
        self.assertLess(math.dist(london, tromso), math.dist(london, singapore))
        self.assertTrue(tromso[1] < paris[1] < singapore[1] and paris[0] < singapore[0])
        self.assertEqual([terrain_at(world, it) for it in ("Singapore", "Tromsø")],
                         ["jungle", "tundra"])

    def test_cities_without_coordinates_leave_the_others_in_place(self):
        known = {"Lisbon": (38.7, -9.1), "Oslo": (59.9, 10.8), "Athens": (38, 23.7)}
        plot = journey({"Lisbon": None, "X": None, "Oslo": None, "Y": None, "Athens": None} | known)
        story = self.story(plot)
        self.assertEqual({name for name, it in story["nodes"].items() if it.get("guessed")},
                         {"X", "Y"})
        world = self.world(story)
        lisbon, oslo, athens = (spot(world, name) for name in known)
        self.assertAlmostEqual(math.dist(lisbon, oslo), math.dist(lisbon, athens), delta=3)
        self.assertIn("position unknown", self.run_on(plot, "--format", "svg").stdout)

    def test_odd_geographies(self):
        for cities in ({"A": None}, {"A": None, "B": None, "C": (10, 10)},
                       {"A": (5, 5), "B": (5, 5)}, {"A": (90, 0), "B": (-90, 0)},
                       {"A": (0, 179), "B": (0, -179), "C": (0, 0)}):
            with self.subTest(cities):
                self.assertEqual(set(self.world(self.story(journey(cities)))["places"]),
                                 set(cities))
        self.assertIn("no city", self.run_on(journey({}), status=1).stderr)


class Files(MapTest):
    STORY = story_of([AWKWARD_NAME, "B"], link(AWKWARD_NAME, "B", 8, 9, typed=True), side=24)

    def run_tiled(self, *words):
        names = self.environment([]) | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(self.folder)}
        subprocess.run(words, cwd=self.folder, env=names, check=True, capture_output=True)

    def test_pictures(self):
        self.run_on(self.STORY, "-o", "map.svg")
        texts = ElementTree.parse(self.folder / "map.svg").findall(".//{*}text")
        self.assertLessEqual({AWKWARD_NAME, "B", "sea"}, {it.text for it in texts})
        self.run_on(self.STORY, "-o", "map.png")
        self.assertTrue((self.folder / "map.png").read_bytes().startswith(PNG_MARK))

    def test_tiled_reads_back_the_tiles_and_places(self):
        world = self.world(self.STORY)
        for name in ("map.tmx", "map.tmj"):
            with self.subTest(name):
                self.run_on(self.STORY, "-o", name)
                self.run_tiled("tiled", "--export-map", "json", name, "read.json")
                read = load(self.folder / "read.json")
                kinds = {it["id"] + 1: it["type"] for it in read["tilesets"][0]["tiles"]}
                terrain, _, places = read["layers"]
                self.assertEqual([kinds[it] for it in terrain["data"]],
                                 list(chain(*world["tiles"])))
                self.assertEqual({it["name"]: {"x": it["x"] // 16, "y": it["y"] // 16}
                                  for it in places["objects"]}, world["places"])

    def test_tiled_draws_with_the_tile_set(self):
        self.run_on(self.STORY, "-o", "map.tmx")
        self.run_tiled("tmxrasterizer", "map.tmx", "drawn.bmp")
        sea, town = bytes.fromhex("ccb88f"), bytes.fromhex("181d8c")
        pixels = (self.folder / "drawn.bmp").read_bytes()
        self.assertTrue(sea in pixels and town in pixels)

    def test_outputs_that_cannot_be_written(self):
        self.assertIn("tmx", self.run_on(self.STORY, "-o", "map.gif", status=2).stderr)
        self.assertIn("file name", self.run_on(self.STORY, "--format", "tmx", status=2).stderr)
        bare = self.environment([]) | {"PATH": str(self.folder)}
        self.assertIn("librsvg2-bin",
                      self.run_on(self.STORY, "-o", "map.png", env=bare, status=2).stderr)
