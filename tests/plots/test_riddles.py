"""Default cases take thought: bots that read only a player's text, and the checker's proofs."""

import json

from scripts.measure.players import match_words, reason
from tests.plots.test_check import CheckTest, drop, find, lie_of
from tests.support.command import ROOT, CommandTest
from tests.support.documents import fixture, lines_of

VICTIMS = ["Marie Curie", "Niels Bohr", "Winston Churchill"]


def riddles_of(plot):
    return [riddle for one in plot["objects"] for riddle in one.get("riddles", [])]


class PlayTest(CommandTest):
    def plot(self, *words):
        return json.loads(self.cluegraph("plot", "--sample", *words).stdout)

    def report(self, plot):
        done = self.cluegraph("check", "-", "--format", "json", input=json.dumps(plot))
        return json.loads(done.stdout)

    def test_reasoning_wins_a_brisk_case_and_matching_words_does_not(self):
        for kind in ("mystery", "agent"):
            for seed, victim in enumerate(VICTIMS):
                with self.subTest(kind=kind, victim=victim):
                    plot = self.plot(kind, victim, "--seed", seed)
                    self.assertTrue(reason(plot))
                    self.assertFalse(match_words(plot))
                    report = self.report(plot)
                    steps, hours = report["walkthrough"], report["hours"]
                    self.assertLessEqual(len(steps), 45)
                    self.assertGreaterEqual(2 * sum(step["pays"] for step in steps), len(steps))
                    self.assertGreaterEqual(len(riddles_of(plot)), 3)
                    self.assertTrue(hours["walkthrough"] <= hours["limit"] < hours["everything"])
                    self.assertEqual(report["warnings"], [])

    def test_difficulty_sets_the_grade_and_the_margin(self):
        margins = []
        for grade, level in enumerate(["easy", "normal", "hard"], 1):
            plot = self.plot("mystery", "Max Born", "--difficulty", level)
            report = self.report(plot)
            self.assertEqual(report["grade"], grade)
            self.assertTrue(reason(plot))
            margins.append(report["hours"]["limit"] - report["hours"]["walkthrough"])
        self.assertGreater(margins[0], margins[2])

    def test_an_adventure_is_a_chain_of_riddles(self):
        plot = self.plot("adventure", "Albert Einstein", "Margaret Thatcher")
        self.assertGreaterEqual(len(riddles_of(plot)), 3)
        self.assertTrue(reason(plot))

    def test_minutes_size_a_case(self):
        short, long = (self.plot("mystery", "Niels Bohr", "--minutes", n) for n in (8, 30))
        self.assertLess(len(riddles_of(short)), len(riddles_of(long)))
        self.assertAlmostEqual(short["minutes"], 8, delta=3)
        self.assertAlmostEqual(long["minutes"], 30, delta=7)

    def test_the_lie_repeats_nobody_and_the_liar_is_met_in_neither_place(self):
        for seed in range(4):
            plot = self.plot("agent", "Max Planck", "--seed", seed)
            lie = lie_of(plot)
            self.assertEqual([one["object"] for one in plot["claims"]].count(lie["object"]), 1)
            liar = next(one for one in plot["objects"] if one.get("iri") == plot["culprit"])
            city = find(plot, find(plot, liar["in"])["in"])
            self.assertNotIn(city.get("iri"), [lie["object"], plot["facts"][lie["fact"]]["object"]])

    def test_a_made_up_cast_gives_riddles_of_several_shapes_and_a_notice_that_fits(self):
        self.cluegraph("import", ROOT / "examples" / "cast.csv")
        texts = []
        for seed in range(4):
            done = self.cluegraph("plot", "mystery", "Edmund Harrowgate", "--seed", seed)
            plot = json.loads(done.stdout)
            self.assertTrue(reason(plot))
            self.assertNotIn("real people", plot["notice"])
            texts += [riddle["text"] for riddle in riddles_of(plot)]
        for shape in ("the one who", "Of those, you want the"):
            self.assertIn(shape, " ".join(texts))

    def test_nobody_is_asked_twice_or_about_a_stranger_by_name(self):
        for length in ("short", "long"):
            plot = self.plot("mystery", "Albert Einstein", "--length", length)
            strangers = {fact["name"] for fact in plot["facts"] if "year" in fact} - {
                one["name"] for one in plot["cast"] + plot["objects"]}
            for person in (one for one in plot["objects"] if "dialogue" in one):
                asks = [line["ask"] for line in lines_of(person["dialogue"]) if "ask" in line]
                self.assertEqual(len(asks), len(set(asks)), asks)
                self.assertFalse([name for name in strangers if name in " ".join(asks)])


class BrokenRiddleTest(CheckTest):
    def setUp(self):
        super().setUp()
        self.case = fixture("riddles-mystery")
        self.riddle = find(self.case, "p1")["riddles"][0]

    def test_the_report_grades_a_sound_case_and_gives_its_reasoning(self):
        report = self.report(self.case)
        self.assertEqual(report["grade"], 3)
        self.assertEqual([step["kind"] for step in report["reasoning"]],
                         ["riddle", "riddle", "evidence", "evidence"])
        first = report["reasoning"][0]
        self.assertIn("only Otto Brandt fits", first["text"])
        self.assertNotIn("Otto Brandt", " ".join(first["hints"]))

    def test_a_second_answer(self):
        self.case["facts"][3].update(object=self.case["facts"][1]["object"], value="Graz")
        self.assert_flaw(self.case, "more than one answer.*Rita Falk fits too")

    def test_an_answer_that_does_not_fit(self):
        self.case["facts"][1].update(object="http://example.org/Bonn", value="Bonn")
        self.assert_flaw(self.case, "do not show that its answer, Otto Brandt, fits")

    def test_a_fact_that_lies_behind_its_own_riddle(self):
        drop(self.case, "tells", 0)
        find(self.case, "p2")["tells"] = [0]
        self.assert_flaw(self.case, r"facts\[0\] cannot be learned before")

    def test_a_description_that_fits_two_things(self):
        self.case["facts"].append(
            {**self.case["facts"][0], "object": "http://example.org/Kiel", "value": "Kiel"})
        self.assert_flaw(self.case, "can be read in two ways")

    def test_a_clock_that_is_too_tight_or_too_slack(self):
        self.case["clock"]["limit"] = 5
        self.assert_flaw(self.case, "but the clock allows 5")
        self.case["clock"]["limit"] = 500
        self.assertIn("enough to try everything", " ".join(self.report(self.case)["warnings"]))

    def test_a_claim_whose_clue_says_otherwise(self):
        plot = fixture("riddles-agent")
        plot["claims"][0].update(needs=[3], clue={"fact": 9, "via": 3, "test": "same"})
        self.assert_flaw(plot, "is marked true, but its clue says otherwise")
