"""The three kinds of plot, and their options, on the sample."""

import json
import re

import jsonschema

from tests.support.command import ROOT, CommandTest
from tests.support.documents import lines_of, usable_objects

DBR = "http://dbpedia.org/resource/"
SCHEMA = jsonschema.Draft202012Validator(
    json.loads((ROOT / "data/schemas/plot.schema.json").read_bytes()))
ORDERS = [["mystery", "Marie Curie"], ["agent", "Nelson Mandela"],
          ["adventure", "Albert Einstein", "Margaret Thatcher"]]


def of_type(plot, name):
    return [thing for thing in plot["objects"] if thing["type"] == name]


def wording(plot):
    """All that the grammar says, which leaves out the data's own descriptions."""
    lines = [line for one in of_type(plot, "person") for line in lines_of(one["dialogue"])]
    parts = [*plot["facts"], *plot.get("motives", []), *plot.get("evidence", []),
             *plot.get("claims", [])]
    return [plot["intro"], plot["goal"], *plot["ending"].values(),
            *(line[key] for line in lines for key in ("ask", "line") if key in line),
            *(part["text"] for part in parts)]


class PlotTest(CommandTest):
    def plot(self, *words):
        return json.loads(self.cluegraph("plot", "--sample", *words).stdout)

    def test_every_kind_at_every_difficulty_is_sound_and_well_worded(self):
        for order in ORDERS:
            for seed, level in enumerate(["easy", "normal", "hard"]):
                with self.subTest(order=order, level=level):
                    plot = self.plot(*order, "--difficulty", level, "--seed", seed)
                    SCHEMA.validate(plot)
                    self.assertEqual(len(usable_objects(plot)), len(plot["objects"]))
                    self.assertIn("fiction", plot["notice"])
                    self.assertTrue(plot["credits"])
                    for text in wording(plot):
                        self.assertRegex(text, r"^[A-ZÉ“].*[.?!”]$")
                        self.assertNotRegex(text, r"(?i)[#_]|http|  |\.\.|\b(s?he|him|his|hers?)\b")
                        self.assertNotRegex(text, r"\b(the the |a [aeio])")
                    for person in of_type(plot, "person"):
                        self.assertNotEqual("iri" in person, "invented" in person)

    def test_the_checker_confirms_each_fact(self):
        for order in ORDERS:
            self.cluegraph("plot", "--sample", *order, "-o", "plot.json")
            report = self.cluegraph("check", "--sample", "plot.json", "--format", "json").stdout
            counts = json.loads(report)["counts"]
            self.assertEqual(counts["confirmed"], counts["facts"])

    def test_the_bytes_depend_on_the_seed_and_not_on_the_order_of_import(self):
        lines = self.cluegraph("dump", "--sample").stdout.splitlines(keepends=True)
        for name, ordered in [("up", sorted(lines)), ("down", sorted(lines, reverse=True))]:
            self.cluegraph("import", "--cache", name, self.write("graph.nt", "".join(ordered)))
        for order in ORDERS:
            up, down, other = (
                self.cluegraph("plot", *order, "--cache", name, "--seed", seed).stdout
                for name, seed in [("up", 1), ("down", 1), ("up", 2)])
            self.assertEqual(up, down)
            self.assertNotEqual(json.loads(up)["objects"], json.loads(other)["objects"])

    def test_a_long_mystery_has_a_branch_a_witness_and_a_motive_for_each_suspect(self):
        plot = self.plot("mystery", "Albert Einstein", "--length", "long", "--suspects", 5)
        self.assertEqual([path["nodes"][-1]["iri"] for path in plot["paths"]], plot["suspects"])
        self.assertEqual([motive["suspect"] for motive in plot["motives"]], plot["suspects"])
        household = [one for one in of_type(plot, "person") if one["in"] == plot["start"][1]]
        self.assertEqual((len(plot["suspects"]), len(household)), (5, 5))
        self.assertEqual(len({piece["clears"] for piece in plot["evidence"]}), 4)
        tested = {fact for piece in plot["evidence"]
                  for fact in [piece["fact"], *piece["contrast"]]}
        told = {len(tested & set(one["tells"]))
                for one in of_type(plot, "person") if one["role"] == "suspect"}
        self.assertEqual(len(told), 1)

    def test_the_truth_can_be_learned_without_meeting_a_suspect(self):
        plot = self.plot("agent", "Marie Curie", "--suspects", 4)
        suspects = [one["id"] for one in of_type(plot, "person") if one["role"] == "suspect"]
        learned = {fact for one in usable_objects(plot, suspects).values()
                   for fact in one.get("tells", [])}
        self.assertLessEqual({claim["fact"] for claim in plot["claims"]}, learned)
        self.assertLessEqual(max(len(path["links"]) for path in plot["paths"]), 4)

    def test_half_the_clues_of_a_long_adventure_are_vague(self):
        plot = self.plot(*ORDERS[2], "--length", "long")
        nodes = plot["paths"][0]["nodes"]
        vague = [thing for thing in plot["objects"] if thing.get("vague")]
        self.assertAlmostEqual(len(vague), (len(nodes) - 1) / 2, delta=0.5)
        buildings = {one["id"]: one for one in of_type(plot, "building")}
        crowds = [one["in"] for one in of_type(plot, "person") if one["role"] == "bystander"]
        for thing in vague:
            self.assertIn(buildings[thing["in"]]["in"], [buildings[id]["in"] for id in crowds])

    def test_length_and_difficulty(self):
        short, long = (self.plot(*ORDERS[0], "--length", length) for length in ("short", "long"))
        self.assertLessEqual(max(len(path["links"]) for path in short["paths"]), 4)
        self.assertGreater(max(len(path["links"]) for path in long["paths"]), 4)
        easy, hard = (self.plot(*ORDERS[0], "--length", "long", "--difficulty", level)
                      for level in ("easy", "hard"))
        for key in ("locked_by", "vague"):
            self.assertLess(*(sum(key in one for one in plot["objects"]) for plot in (easy, hard)))

    def test_with_casts_a_person_however_distant(self):
        for kind in ("mystery", "agent"):
            plot = self.plot(kind, "Albert Einstein", "--with", "margaret thatcher", "--with",
                             "Niels Bohr", "--with", "dbr:Niels_Bohr", "--suspects", 4)
            self.assertEqual(len(set(plot["suspects"])), 4)
            self.assertLess({DBR + "Margaret_Thatcher", DBR + "Niels_Bohr"}, set(plot["suspects"]))

    def test_refusals(self):
        for status, message, *words in [
                (2, "the victim", "mystery", "Einstein", "--with", "Einstein"),
                (2, "room for 3", "agent", "Einstein", "--suspects", 3, *["--with", "JFK"] * 4),
                (2, "--suspects", "mystery", "Einstein", "--suspects", 2),
                (2, "in quotes", "mystery", "Albert", "Einstein"),
                (2, "no suspects", "adventure", "Einstein", "JFK", "--suspects", 3),
                (2, "two different", "adventure", "Einstein", "Albert Einstein"),
                (2, "-o", "mystery", "--from", "list.txt"),
                (1, "to be a person", "mystery", "Ulm"),
                (1, "city", "adventure", "Einstein", "Ulm"),
                (1, "no phrases", "agent", "Albert Einstein", "--profile", "none")]:
            done = self.cluegraph("plot", "--sample", *words, status=status)
            self.assertIn(message, done.stderr)
            self.assertEqual(done.stdout, "")

    def test_a_grammar_changes_the_words_and_nothing_else(self):
        self.write("own.json", '{"greeting_suspect": "Ahoy, #mate#.", "mate": ["friend"]}')
        usual, own = self.plot(*ORDERS[1]), self.plot(*ORDERS[1], "--grammar", "own.json")
        self.assertEqual(wording(own).count("Ahoy, friend."), 3)
        self.assertEqual(*([plot["culprit"], [one.get("reveals") for one in plot["objects"]]]
                           for plot in (usual, own)))
        for text, message in [('{"greeting_suspect": "#greeting_suspect#"}', "refers to itself"),
                              ('{"greeting": "#typo#"}', "typo"), ('{"origin": "x"}', "none of"),
                              ("[1]", "JSON object"), ("{", "line 1")]:
            self.write("bad.json", text)
            done = self.cluegraph("plot", "--sample", *ORDERS[1], "--grammar", "bad.json", status=2)
            self.assertIn(message, done.stderr)

    def test_a_batch_goes_on_past_a_failure(self):
        self.write("victims.txt", "Kurt Gödel\nNobody Atall\nUlm\nJFK\nJohn F. Kennedy\n")
        done = self.cluegraph("plot", "agent", "--sample", "--from", "victims.txt", "-o", "a/b",
                              status=2)
        self.assertEqual(re.findall(r"line (\d)", done.stderr), ["2", "3"])
        self.assertEqual(sorted(path.name for path in (self.folder / "a/b").iterdir()),
                         ["john-f-kennedy.json", "john-f-kennedy_5.json", "kurt-gödel.json"])
        self.assertEqual(json.loads((self.folder / "a/b/kurt-gödel.json").read_bytes()),
                         self.plot("agent", "Kurt Gödel"))
        self.write("pairs.csv", "Einstein,JFK\n")
        self.cluegraph("plot", "adventure", "--sample", "--from", "pairs.csv", "-o", "a",
                       "-f", "brief")
        self.assertIn("fiction", (self.folder / "a/albert-einstein-john-f-kennedy.md").read_text())
