"""Riddles and the clock in ink and Twee, which must play alike and agree with the checker."""

import json
import re
import subprocess

from tests.support.command import ROOT
from tests.support.documents import DocumentTest, fixture

TO_THE_RIDDLE = ["Begin", "Stay in Ulm", "Enter the house", "Talk to Hedda", "Where should"]


def exactly(text):
    return re.sub(r"[\\^$.*+?()[\]{}|/]", r"\\\g<0>", text)


def questions(line, way=()):
    """The moves that hear every answer, each from the greeting and back to it."""
    for choice in line.get("choices", []):
        asks = (*way, f"^[“‘]{exactly(choice['ask'])}[”’]")
        yield from (*asks, "^Ask about something else")
        yield from questions(choice, asks)


def visit(things, thing):
    """The moves from the map to a thing, through all that it says, and back."""
    way = [thing]
    while "in" in way[0]:
        way.insert(0, things[way[0]["in"]])
    verbs = "Travel to|Stay in|Enter|Talk to|Examine|Take"
    yield from (f"^({verbs}) {exactly(one['name'])}( \\(\\d+ hours?\\))?$" for one in way)
    yield from questions(thing.get("dialogue", {}))


def winning_moves(plot, walkthrough):
    things = {one["id"]: one for one in plot["objects"]}
    yield "Begin"
    for step in walkthrough[:None if plot["kind"] == "adventure" else -1]:
        thing = things[step["object"]]
        yield from visit(things, thing)
        if plot["kind"] == "agent" and thing.get("iri") in plot["suspects"]:
            yield "^Question the suspect"
        yield "^Open the map"
        for riddle in thing.get("riddles", []):
            yield f"^Answer the riddle: .{exactly(riddle['text'])}"
            yield from (f"^It is {exactly(things[riddle['answer']]['name'])}$", "^Open the map")


def closing_moves(plot):
    names = {one["iri"]: exactly(one["name"]) for one in plot["cast"]}
    if plot["kind"] == "adventure":
        things = {one["id"]: one for one in plot["objects"]}
        target = next(one for one in plot["objects"] if one.get("iri") == plot["to"])
        return [*visit(things, target), "^End the search"]
    if plot["kind"] == "agent":
        lie = next(claim for claim in plot["claims"] if not claim["true"])
        return [f"what {names[plot['culprit']]} said", f"^.{exactly(lie['text'])}. You are wrong"]
    texts = {piece["clears"]: piece["text"] for piece in plot["evidence"]}
    return ["Ask for a warrant", f"^Accuse {names[plot['culprit']]}$",
            *(exactly(texts[iri]) for iri in plot["suspects"] if iri in texts)]


class RiddleTest(DocumentTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # One process serves all the tests, since ink's compiler is slow to warm up.
        cls.reader = cls.enterClassContext(subprocess.Popen(
            ["node", ROOT / "tests" / "exporters" / "walk.mjs"], stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, encoding="utf-8"))

    def pages(self, plot, format_name, moves):
        request = [format_name, str(self.export(plot, format_name)), moves]
        print(json.dumps(request), file=self.reader.stdin, flush=True)
        pages = json.loads(self.reader.stdout.readline())
        self.assertIsInstance(pages, list, pages)
        return pages

    def document(self, *words):
        return json.loads(self.cluegraph(*words, "--format", "json").stdout)

    def walk(self, plot, moves):
        """The pages that the moves lead through, which are the same in both formats."""
        ink, twee = (self.pages(plot, name, moves) for name in ("ink", "twee"))
        self.assertEqual(ink, twee)
        return ink

    def test_the_walkthrough_wins_in_the_hours_that_the_checker_counts(self):
        for kind, *more in (["mystery"], ["agent"], ["adventure", "Marie Curie"]):
            with self.subTest(kind):
                plot = self.document("--sample", "plot", kind, "Albert Einstein", *more)
                self.assertTrue(any("riddles" in one for one in plot["objects"]))
                report = self.document("check", self.save(plot))
                pages = self.walk(plot, [*winning_moves(plot, report["walkthrough"]),
                                         *closing_moves(plot)])
                self.assertEqual(pages[-1]["lines"][0], "You win")
                times = [line for page in pages for line in page["lines"] if "Hours left" in line]
                left = report["hours"]["limit"] - report["hours"]["walkthrough"]
                self.assertEqual(times[-1], f"Hours left: {left}")

    def test_a_riddle_withholds_its_answer_and_a_wrong_pick_costs_time(self):
        *_, hidden, asked, _, again, solved, shown = self.walk(
            fixture("riddles-mystery"),
            [*TO_THE_RIDDLE, "Open the map", "Answer the riddle", "Paul Weiss", "Think again",
             "Otto Brandt", "Open the map"])
        self.assertNotRegex(json.dumps(hidden), "Bern|Otto")
        self.assertIn("Hours left: 20", asked["lines"])
        self.assertIn("Hours left: 15", again["lines"])
        self.assertEqual([choice for choice in again["choices"] if choice.startswith("It is")],
                         ["It is Otto Brandt", "It is Rita Falk"])
        self.assertIn("New lead: Otto Brandt (the inn, Bern)", solved["lines"])
        self.assertIn("Travel to Bern (2 hours)", shown["choices"])

    def test_time_runs_out_on_a_mistake_or_a_journey(self):
        plot = fixture("riddles-mystery")
        plot["clock"]["mistake"] = 21
        by_mistake = [*TO_THE_RIDDLE, "Answer the riddle", "Rita Falk", "Look at the clock"]
        by_travel = [*TO_THE_RIDDLE, "Answer the riddle", "Otto Brandt",
                     *["Open the map", "^Travel to"] * 11]
        for moves in by_mistake, by_travel:
            self.assertEqual(self.walk(plot, moves)[-1]["lines"][:2],
                             ["You lose", "The trail has gone cold."])

    def test_challenging_the_truth_costs_time(self):
        plot = fixture("riddles-agent")
        moves = winning_moves(plot, self.document("check", self.save(plot))["walkthrough"])
        *_, before, _, after = self.walk(
            plot, [*moves, "what Bo Carlsen said", "South College", "Think again"])
        self.assertIn("Hours left: 9", before["lines"])
        self.assertIn("Hours left: 4", after["lines"])
        self.assertNotIn("South College", "".join(after["choices"]))

    def test_hints_wait_for_their_facts_and_then_come_a_step_at_a_time(self):
        plot = fixture("riddles-mystery")
        step = self.document("check", self.save(plot))["reasoning"][0]
        pages = self.walk(plot, [
            *TO_THE_RIDDLE, "Answer the riddle", "Back to", "guest list", "Back to", "Hedda",
            "your life", "something else", "Answer the riddle", "Ask for a hint",
            *["Ask for"] * len(step["hints"])])
        self.assertNotIn("Ask for a hint", pages[len(TO_THE_RIDDLE) + 1]["choices"])
        self.assertEqual([page["lines"] for page in pages[-len(step["hints"]) - 1:]],
                         [[f"Hint: {text}"] for text in [*step["hints"], step["text"]]])

    def test_a_talk_runs_on_and_says_no_fact_twice(self):
        plot = fixture("riddles-mystery")
        hedda = next(one for one in plot["objects"] if one["id"] == "p1")
        first, second = hedda["dialogue"]["choices"][:2]
        second["line"] += " Read “The Mill”."
        pages = self.walk(plot, [*TO_THE_RIDDLE[:-1], first["ask"], second["ask"]])
        self.assertEqual(pages[-1]["lines"], [f"‘{second['line']}’"])

    def test_the_facts_that_a_clue_refers_to_are_on_the_page_that_asks_about_it(self):
        plot = fixture("riddles-mystery")
        moves = winning_moves(plot, self.document("check", self.save(plot))["walkthrough"])
        pages = self.walk(plot, [*moves, "Ask for a warrant", "Accuse Bo Carlsen"])
        riddle = next(page for page in pages if "It is Otto Brandt" in page["choices"])
        self.assertIn("Vera Holm died in Graz.", riddle["lines"])
        self.assertLessEqual({"Paul Weiss was born in Linz.", "Tom Eck studied at Lake College."},
                             set(pages[-1]["lines"]))
