"""Plots as ink, Twee, Tracery and an outline, read back by inkjs, extwee and tracery-grammar."""

from collections import Counter

from tests.support.documents import (AWKWARD_NAMES, DocumentTest, documents, fixture, lines_of,
                                     usable_objects)


def words_of(objects):
    """All that a player can read of these objects."""
    for one in objects:
        yield from (one[key] for key in ("name", "text") if key in one)
        for line in lines_of(one["dialogue"]) if "dialogue" in one else []:
            yield from (line[key] for key in ("ask", "line") if key in line)


def case_words_of(plot):
    yield from (plot[key] for key in ("title", "intro", "goal", "notice") if key in plot)
    if plot["kind"] != "adventure" and "ending" in plot:
        yield plot["ending"]["win"]
        yield from [] if "clock" in plot else [plot["ending"]["lose"]]
    yield from (riddle["text"] for one in plot["objects"] for riddle in one.get("riddles", []))
    for key in ("motives", "evidence", "claims"):
        yield from (entry["text"] for entry in plot.get(key, []) if "text" in entry)


class StoryTest(DocumentTest):
    def assert_says(self, lines, plot):
        text = "\n".join(lines)
        for words in [*words_of(usable_objects(plot).values()), *case_words_of(plot)]:
            self.assertTrue(words in text, words)

    def assert_locks_hold(self, plot, keyless_lines):
        keys = {one["locked_by"] for one in plot["objects"] if "locked_by" in one}
        open_to_all = usable_objects(plot, without=keys)
        harmless = set(words_of(open_to_all.values()))
        for one in plot["objects"]:
            if one["id"] not in open_to_all and "text" in one and one["text"] not in harmless:
                self.assertNotIn(one["text"], keyless_lines)
        self.assertEqual([line for line in keyless_lines if line.startswith("You get in")], [])

    def assert_tagged(self, plot, tags):
        names = {one["id"]: one["name"] for one in plot["objects"]}
        spoken = [(line["line"], one) for one in usable_objects(plot).values()
                  if "dialogue" in one for line in lines_of(one["dialogue"])]
        counts = Counter(words for words, _ in spoken)
        for words, one in spoken:
            if counts[words] == 1:
                self.assertEqual(tags[f"‘{words}’" if "“" in words else f"“{words}”"][:2],
                                 [f"speaker: {one['name']}", f"place: {names[one['in']]}"])

    def play(self, format_name):
        for name, plot, played in self.read_back("gamebooks.mjs", format_name, documents("plot")):
            with self.subTest(name):
                headings = sorted(ending.split("\n")[0] for ending in played["endings"])
                # The reader never runs out of time, and against a clock only a warrant loses.
                is_timed = "clock" in plot
                can_lose = plot["kind"] == "mystery" or plot["kind"] == "agent" and not is_timed
                self.assertEqual(headings, ["You lose", "You win"][not can_lose:])
                if format_name == "ink":
                    self.assert_tagged(plot, played["tags"])
                self.assert_says(played["lines"], plot)
                self.assert_locks_hold(plot, played["keylessLines"])
                if name == "mystery":
                    self.assertNotIn("You win", played["keylessLines"])
                    self.assertIn("To follow up: Max Born (University of Göttingen)",
                                  played["lines"])
                if name == "awkward-names":
                    forms = {form.format(text) for text in AWKWARD_NAMES
                             for form in ("{}", "Examine {}", "You note: {}")}
                    self.assertEqual(forms - set(played["lines"]), set())

    def test_ink_compiles_with_no_warning_and_plays_to_both_endings(self):
        self.play("ink")

    def test_twee_parses_and_plays_to_both_endings(self):
        self.play("twee")

    def test_tracery_expands_to_the_same_text(self):
        for name, plot, symbols in self.read_back("parsers.mjs", "tracery", documents("plot")):
            with self.subTest(name):
                lines = [line for rules in symbols.values() for line in rules]
                self.assert_says(lines, plot)
                self.assertEqual(symbols["fact"], [fact["text"] for fact in plot["facts"]])
                self.assertEqual(symbols.get("item", []),
                                 [one["name"] for one in plot["objects"] if one["type"] == "item"])
                self.assertTrue(symbols["origin"][0].startswith(symbols["title"][0]))
                for symbol in symbols:
                    self.assertNotIn(f"(({symbol}))", "".join(lines))

    def test_the_outline_holds_all_that_a_game_master_needs(self):
        for name, plot in documents("plot").items():
            with self.subTest(name):
                text = self.export(plot, "text").read_text(encoding="utf-8")
                self.assert_says([" ".join(text.split())], plot)
        text = self.export(fixture("mystery"), "text").read_text(encoding="utf-8")
        for part in ["Needs: Torch", "Opens: The archive", "A student (red herring, invented",
                     "Only Marie Curie is left", "Data: Model-written test data"]:
            self.assertIn(part, text)

    def test_the_outline_shows_riddles_the_clock_and_what_each_clue_needs(self):
        text = self.export(fixture("riddles-mystery"), "text").read_text(encoding="utf-8")
        for part in ["Clock: You have 21 hours.", "about 5 minutes", "Grade: 3",
                     "Victim: Vera Holm, born 1851, died 1923", "(witness, visiting)",
                     "Choices: Paul Weiss, Otto Brandt or Rita Falk", "So only Sven Dahl fits.",
                     "Needs: Tom Eck studied at Lake College.", "It takes 14 of the 21 hours."]:
            self.assertIn(part, text)
        self.assertEqual(text.count("Leads to: Otto Brandt (the inn, Bern)"), 1)
