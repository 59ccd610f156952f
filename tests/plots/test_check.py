"""The command check: what it proves, and each way in which it refuses a plot."""

import json
import random
import re

from tests.support.command import ROOT
from tests.support.documents import DocumentTest, documents, fixture, usable_objects

BORN, CURIE = (f"http://dbpedia.org/resource/{name}" for name in ("Max_Born", "Marie_Curie"))


def find(plot, id):
    return next(one for one in plot["objects"] if one["id"] == id)


def drop(plot, key, value):
    """Nothing reveals or tells the value any more."""
    for one in plot["objects"]:
        one[key] = [item for item in one.get(key, []) if item != value]


def lie_of(plot):
    return next(claim for claim in plot["claims"] if not claim["true"])


def can_be_won(plot, usable):
    """Whether a player who uses these objects of a sound case has all that a win needs."""
    people = {one.get("iri") for one in usable.values() if one["type"] == "person"}
    learned = {fact for one in usable.values() for fact in one.get("tells", [])}
    if plot["kind"] == "adventure":
        return plot["to"] in people
    if not people >= set(plot["suspects"]):
        return False
    if plot["kind"] == "mystery":
        return all(piece["fact"] in learned and piece.get("found_in", next(iter(usable))) in usable
                   for piece in plot["evidence"])
    lie = lie_of(plot)
    told = [plot["facts"][fact] for one in usable.values() if one.get("iri") != plot["culprit"]
            for fact in one.get("tells", [])]
    return any(fact == plot["facts"][lie["fact"]] if "fact" in lie else
               (fact["subject"], fact["predicate"]) == (lie["suspect"], lie["predicate"])
               for fact in told)


class CheckTest(DocumentTest):
    def report(self, plot, *options, status=0):
        done = self.cluegraph("check", self.save(plot), "--format", "json", *options, status=status)
        return json.loads(done.stdout)

    def assert_flaw(self, plot, pattern, *options):
        report = self.report(plot, *options, status=1)
        self.assertFalse(report["passed"])
        self.assertRegex("\n".join(report["flaws"]), pattern)

    def assert_walkthrough_wins(self, plot, report):
        known, used = set(plot["start"]), {}
        for step in report["walkthrough"]:
            one = find(plot, step["object"])
            self.assertIn(one["id"], known)
            self.assertLessEqual({one[key] for key in ("in", "locked_by") if key in one}, set(used))
            used[one["id"]] = one
            known.update(one.get("reveals", []))
        self.assertTrue(can_be_won(plot, used))


class ProofTest(CheckTest):
    def test_sound_plots_pass_with_a_walkthrough_that_wins(self):
        for name, plot in documents("plot").items():
            with self.subTest(name):
                report = self.report(plot)
                self.assertEqual(report["flaws"], [])
                self.assert_walkthrough_wins(plot, report)

    def test_agrees_with_a_plain_player_on_rewired_worlds(self):
        chance = random.Random(1)
        verdicts = []
        for _ in range(90):
            plot = fixture(chance.choice(["mystery", "agent", "adventure"]))
            ids = [one["id"] for one in plot["objects"]]
            buildings, items = ([one for one in plot["objects"] if one["type"] == type]
                                for type in ("building", "item"))
            moved = chance.choice(ids)
            drop(plot, "reveals", moved)
            for one in chance.sample(plot["objects"], 2):
                one["reveals"].append(moved)
            chance.choice(buildings)["locked_by"] = chance.choice(items)["id"]
            usable = usable_objects(plot)
            report = self.report(plot, status=None)
            self.assertEqual(report["counts"]["usable"], len(usable))
            # A key behind its own lock is a flaw even where the player can do without it.
            if not any("behind its own lock" in flaw for flaw in report["flaws"]):
                self.assertEqual(report["passed"], can_be_won(plot, usable), plot)
            if report["passed"]:
                self.assert_walkthrough_wins(plot, report)
            verdicts.append(report["passed"])
        self.assertGreater(min(verdicts.count(True), verdicts.count(False)), 15)

    def test_prints_the_walkthrough_and_the_deduction(self):
        text = self.cluegraph("check", "-", input=json.dumps(fixture("mystery"))).stdout
        for part in ["5. Enter the archive, using Torch.", "Arrest Marie Curie",
                     "Niels Bohr died in 1962. That clears Niels Bohr.", "Only Marie Curie is"]:
            self.assertIn(part, text)

    def test_shares_no_code_with_the_builder(self):
        for path in (ROOT / "documents" / "proof").iterdir():
            for header in re.findall(r'#include "(.*)"', path.read_text()):
                self.assertNotRegex(header, r"^(queries|plots)/", path.name)


class BrokenWorldTest(CheckTest):
    def test_a_target_that_nothing_reveals(self):
        plot = fixture("adventure")
        drop(plot, "reveals", next(one["id"] for one in plot["objects"]
                                   if one.get("iri") == plot["to"]))
        self.assert_flaw(plot, "Hideki Yukawa cannot be reached: nothing within reach reveals")

    def test_a_suspect_in_an_unknown_city(self):
        plot = fixture("mystery")
        drop(plot, "reveals", "c4")
        self.assert_flaw(plot, r"Niels Bohr cannot be reached: .* reveals Copenhagen \(c4\)")

    def test_a_suspect_who_is_nowhere(self):
        plot = fixture("agent")
        del find(plot, "p5")["iri"]
        self.assert_flaw(plot, "Niels Bohr cannot be reached: no person")

    def test_an_empty_start(self):
        self.assert_flaw({**fixture("mystery"), "start": []}, "cannot be reached")

    def test_a_key_behind_its_own_lock(self):
        plot = fixture("mystery")
        find(plot, "i1")["in"] = "b2"
        self.assert_flaw(plot, r"Torch \(i1\) lies behind its own lock")

    def test_two_keys_behind_each_others_locks(self):
        plot = fixture("mystery")
        find(plot, "i1")["in"], find(plot, "i3")["in"] = "b4", "b2"
        self.assert_flaw(plot, "lies behind its own lock")

    def test_a_key_behind_a_lock_that_nothing_needs(self):
        plot = fixture("adventure")
        plot["objects"] += [{"id": "shed", "type": "building", "name": "Shed", "locked_by": "k"},
                            {"id": "k", "type": "item", "name": "Key", "in": "shed"}]
        plot["start"] += ["shed", "k"]
        self.assert_flaw(plot, "lies behind its own lock")

    def test_a_decoy_out_of_reach_is_only_a_warning(self):
        plot = fixture("mystery")
        drop(plot, "reveals", "p6")
        self.assertEqual(self.report(plot)["warnings"], ["A student (p6) can never be used."])


class BrokenEvidenceTest(CheckTest):
    def test_two_suspects_remain(self):
        for name in ("mystery", "bare-mystery"):
            plot = fixture(name)
            plot["evidence"].pop()
            self.assert_flaw(plot, "leaves more than one suspect: nothing clears Niels Bohr")

    def test_no_suspect_remains(self):
        plot = fixture("mystery")
        plot["evidence"].append({"clears": CURIE, "fact": 1})
        self.assert_flaw(plot, "clears the culprit")

    def test_another_culprit(self):
        self.assert_flaw({**fixture("mystery"), "culprit": BORN}, "nothing clears Marie Curie")

    def test_a_piece_is_not_needed(self):
        plot = fixture("mystery")
        plot["evidence"].append({"clears": BORN, "fact": 3})
        self.assert_flaw(plot, r"evidence\[2\] is not needed")

    def test_a_fact_about_someone_else(self):
        plot = fixture("mystery")
        plot["evidence"][0]["fact"] = 2
        self.assert_flaw(plot, "is about someone else")

    def test_a_value_that_the_culprit_shares(self):
        plot = fixture("mystery")
        plot["facts"][1]["object"] = plot["facts"][0]["object"]
        self.assert_flaw(plot, "the same is true of the culprit")

    def test_a_topic_on_which_the_culprit_has_no_value(self):
        plot = fixture("mystery")
        plot["evidence"][0]["contrast"] = [2]
        self.assert_flaw(plot, "gives the culprit no value")

    def test_a_fact_that_nobody_tells(self):
        plot = fixture("mystery")
        drop(plot, "tells", 5)
        self.assert_flaw(plot, r"facts\[5\], cannot be learned: no object tells it")

    def test_a_piece_out_of_reach(self):
        plot = fixture("mystery")
        drop(plot, "reveals", "i4")
        self.assert_flaw(plot, "The evidence that clears Max Born cannot be reached")


class BrokenClaimsTest(CheckTest):
    def test_no_lie_and_two_lies(self):
        plot = fixture("agent")
        lie_of(plot)["true"] = True
        self.assert_flaw(plot, "must be false, but 0 are")
        plot = fixture("agent")
        plot["claims"][0]["true"] = False
        self.assert_flaw(plot, "must be false, but 2 are")

    def test_an_innocent_lies(self):
        self.assert_flaw({**fixture("agent"), "culprit": BORN}, "Marie Curie is not the culprit")

    def test_the_lie_is_true(self):
        for name in ("agent", "bare-agent"):
            plot = fixture(name)
            lie_of(plot)["object"] = plot["facts"][1]["object"]
            self.assert_flaw(plot, "is no lie")

    def test_a_true_claim_contradicts_a_fact(self):
        plot = fixture("agent")
        plot["claims"][0]["object"] = plot["facts"][1]["object"]
        self.assert_flaw(plot, "makes a liar of Max Born")

    def test_the_truth_cannot_be_learned(self):
        for name in ("agent", "bare-agent"):
            plot = fixture(name)
            drop(plot, "tells", 1)
            self.assert_flaw(plot, "The truth that exposes the lie.*cannot be learned")
            find(plot, "p3")["tells"] = [1]
            self.assert_flaw(plot, "only the culprit tells")

    def test_the_truth_is_on_another_topic(self):
        plot = fixture("agent")
        lie_of(plot)["fact"] = 4
        self.assert_flaw(plot, "not about Marie Curie on the claim's topic")


class ConfirmTest(CheckTest):
    def store(self, facts):
        lines = [f"<{fact['subject']}> <{fact['predicate']}> "
                 + ('"{object}" .\n' if fact.get("literal") else "<{object}> .\n").format(**fact)
                 for fact in facts]
        self.cluegraph("import", self.write("facts.nt", "".join(lines)))

    def test_confirms_each_fact_and_names_one_that_is_not_stored(self):
        plot = fixture("mystery")
        self.store(plot["facts"])
        self.assertEqual(self.report(plot, "--cache", self.cache)["counts"]["confirmed"], 10)
        plot["facts"][3]["object"] = "1971"
        self.assert_flaw(plot, r"facts\[3\] is not in the cache")
        plot = fixture("mystery")
        fact = plot["facts"][6]
        fact["subject"], fact["object"] = fact["object"], fact["subject"]
        self.assert_flaw(plot, r"facts\[6\] is not in the cache")

    def test_a_fact_that_the_plot_left_out_spoils_its_case(self):
        facts = fixture("mystery")["facts"]
        self.store([*facts, {**facts[0], "subject": CURIE}])
        self.assert_flaw(fixture("mystery"), "also true of the culprit")
        self.assert_flaw(fixture("agent"), "the cache bears it out")

    def test_a_cache_of_other_data_counts_only_when_it_is_asked_for(self):
        plot = fixture("mystery")
        self.store(plot["facts"][:1])
        self.assertFalse(self.report(plot)["compared"])
        self.assert_flaw(plot, "not in the cache", "--cache", self.cache)
        self.assert_flaw(plot, "not in the cache", "--confirm")
