"""Agent plots as games for the DATA Agent client, played by that client's rules of flags."""

import json
import random
from collections import Counter

from tests.support.documents import FIXTURES, DocumentTest, documents, fixture

FIELDS = {
    "people": "id name description drootid condition buildingid image",
    "items": "id name description condition eventid buildingid itemtype image",
    "buildings": "id name description locktype coordx coordy condition cityid peopleid itemsid "
                 "image",
    "cities": "id name description coordx coordy condition buildingid image",
    "dialoguenodes": "id dialogueline option eventid dialoguetype children keywords condition "
                     "isroot",
    "facts": "id pid factoid condition",
}
TOOLS = {"key": "key", "chain": "crowbar", "dark": "flashlight"}
CLAIM = 626


class Player:
    """Does all that can be done, in an order of chance, spending a tool on any lock it fits."""

    def __init__(self, game, chance):
        self.parts = {key: {one["id"]: one for one in game[key]} for key in FIELDS}
        self.flags, self.taken, self.opened = set(), set(), set()
        self.tools = Counter()
        self.claims = {}
        progress = None
        while progress != (len(self.flags), len(self.opened), len(self.taken)):
            progress = (len(self.flags), len(self.opened), len(self.taken))
            buildings = [building for city in self.shown("cities", self.parts["cities"])
                         for building in self.shown("buildings", city["buildingid"])]
            for building in chance.sample(buildings, len(buildings)):
                self.enter(building)

    def shown(self, key, ids):
        things = (self.parts[key][id] for id in ids)
        return [one for one in things if not one["condition"] or self.flags & set(one["condition"])]

    def enter(self, building):
        tool = TOOLS.get(building["locktype"])
        if tool and building["id"] not in self.opened:
            if not self.tools[tool]:
                return
            self.tools[tool] -= 1
        self.opened.add(building["id"])
        for item in self.shown("items", set(building["itemsid"]) - self.taken):
            self.taken.add(item["id"])
            self.tools[item["itemtype"]] += 1
            self.flags.add(item["eventid"])
        for person in self.shown("people", building["peopleid"]):
            self.talk(person, self.parts["dialoguenodes"][person["drootid"]])

    def talk(self, person, node):
        for child in (self.parts["dialoguenodes"][id] for id in node["children"]):
            if child["dialoguetype"] == CLAIM:
                self.claims.setdefault(person["id"], set()).add(child["dialogueline"])
            if not child["isroot"]:
                self.flags.add(int(child["eventid"]))
                self.talk(person, child)


class DataAgentTest(DocumentTest):
    def assert_well_formed(self, game):
        self.assertEqual(set(game), {*FIELDS, "crime"})
        for key, fields in FIELDS.items():
            for entry in game[key]:
                self.assertEqual(set(entry), set(fields.split()))
        nodes = game["dialoguenodes"]
        self.assertEqual({type(node["eventid"]) for node in nodes}, {str})
        flags = [int(one["eventid"]) for one in nodes + game["items"]]
        flags += [flag for key in FIELDS if key != "facts" for one in game[key]
                  for flag in one["condition"]]
        self.assertLessEqual(max(flags), max(fact["condition"] for fact in game["facts"]))
        first = [one for one in game["buildings"] if not one["condition"]][-1]
        shown = [one["id"] for one in game["cities"] if not one["condition"]]
        self.assertIn(first["cityid"], shown)

    def assert_won(self, plot, game):
        names = {person["id"]: person["name"] for person in game["people"]}
        cast = {one.get("iri"): one["name"] for one in plot["objects"] if one["type"] == "person"}
        culprit = game["crime"]["culprit"]
        self.assertEqual([names[id] for id in [*game["crime"]["suspects"], culprit]],
                         [cast[iri] for iri in [*plot["suspects"], plot["culprit"]]])
        lie = next(claim for claim in plot["claims"] if not claim["true"])
        for seed in range(10):
            player = Player(game, random.Random(seed))
            self.assertEqual(set(player.claims), set(game["crime"]["suspects"]))
            known = [fact["factoid"] for fact in game["facts"]
                     if fact["pid"] == culprit and fact["condition"] in player.flags]
            self.assertIn(plot["facts"][lie.get("fact", 1)]["text"], known)
            self.assertIn(lie.get("text", "My birth place is Breslau."), player.claims[culprit])

    def test_a_player_wins(self):
        alike = fixture("agent")
        for building in alike["objects"]:
            if "lock" in building:
                building["lock"] = "door"
        for name, plot in {**documents("plot"), "locks alike": alike}.items():
            if plot["kind"] != "agent":
                continue
            with self.subTest(name):
                game = json.loads(self.export(plot, "dataagent").read_bytes())
                self.assert_well_formed(game)
                self.assert_won(plot, game)
                keys = {one.get("locked_by") for one in plot["objects"]}
                self.assertLessEqual(
                    {one["name"] for one in plot["objects"] if one["id"] not in keys},
                    {one.get("name") for key in FIELDS for one in game[key]})

    def test_a_riddle_is_a_question_with_one_answer_that_leads_on(self):
        game = json.loads(self.export(fixture("riddles-agent"), "dataagent").read_bytes())
        picks = {node["option"]: int(node["eventid"]) for node in game["dialoguenodes"]
                 if node["option"].startswith("Do you mean")}
        otto = next(person for person in game["people"] if person["name"] == "Otto Brandt")
        self.assertEqual(picks, {"Do you mean Paul Weiss?": -1, "Do you mean Rita Falk?": -1,
                                 "Do you mean Otto Brandt?": otto["condition"][0]})
        self.assertEqual(len(otto["condition"]), 1)
        self.assertIn("Rita Falk was born in Kiel.", [fact["factoid"] for fact in game["facts"]])

    def test_makes_the_folder_that_the_client_lists(self):
        arguments = ["export", FIXTURES / "agent.json", "--format", "dataagent", "-o"]
        self.cluegraph(*arguments, "Albert_Einstein.json")
        self.assertTrue((self.folder / "Albert_Einstein").is_dir())

    def test_refuses_other_kinds_of_plot(self):
        done = self.cluegraph("export", FIXTURES / "mystery.json", "--format", "dataagent",
                              status=2)
        self.assertIn("suits only agent plots", done.stderr)
