"""Plots as briefs in Markdown, read back by cmark-gfm."""

from xml.etree import ElementTree

from tests.support.documents import (AWKWARD_NAMES, FIXTURES, DocumentTest, documents, fixture,
                                     lines_of, usable_objects)

PLAIN = {"document", "heading", "paragraph", "text", "strong", "list", "item", "thematic_break"}


def kind_of(element):
    return element.tag.rpartition("}")[2]


def words_of(element):
    return "".join(part.text or "" for part in element.iter() if kind_of(part) == "text")


class BriefTest(DocumentTest):
    def parts(self, plot):
        """The text under each heading of the second level, by heading of the third."""
        xml = self.tool("cmark-gfm", "--to", "xml", "-e", "table", "-e", "strikethrough",
                        self.export(plot, "brief"))
        tree = ElementTree.fromstring(xml)
        self.assertLessEqual({kind_of(element) for element in tree.iter()}, PLAIN)
        parts = {}
        for block in tree[1:]:
            if block.get("level") == "2":
                part, sheet = parts.setdefault(words_of(block), {"": ""}), ""
            elif block.get("level") == "3":
                sheet = words_of(block)
                part.setdefault(sheet, "")
            else:
                part[sheet] += words_of(block) + "\n"
        return parts

    def test_each_character_has_a_sheet_with_all_that_they_know_and_say(self):
        for name, plot in documents("plot").items():
            with self.subTest(name):
                parts = self.parts(plot)
                self.assertEqual(list(parts)[:3],
                                 ["For the players", "For the game master", "The characters"])
                for one in usable_objects(plot).values():
                    if one["type"] != "person":
                        continue
                    said = lines_of(one["dialogue"]) if "dialogue" in one else []
                    for words in [*(plot["facts"][fact]["text"] for fact in one.get("tells", [])),
                                  *(line["line"] for line in said), "Must not reveal"]:
                        self.assertIn(words, parts["The characters"][one["name"]])

    def test_any_name_stays_text(self):
        props = self.parts(documents("plot")["awkward-names"])["The places and items"]
        for name in AWKWARD_NAMES:
            self.assertIn(f"Teaches\n{name}\n", props[name])

    def test_the_players_page_is_the_same_whoever_is_guilty(self):
        plot = fixture("riddles-mystery")
        page = self.parts(plot)["For the players"]
        plot["culprit"] = plot["suspects"][0]
        plot["evidence"][0] = {"clears": plot["suspects"][1], "fact": 10, "found_in": "i2"}
        self.assertEqual(self.parts(plot)["For the players"], page)
        self.assertIn("You have 21 hours", page["How to play"])
        self.assertNotRegex("".join(page.values()), "Otto|Bern|Linz|1851")

    def test_a_secret_is_only_on_the_sheet_of_whoever_keeps_it(self):
        sheets = self.parts(fixture("riddles-agent"))["The characters"]
        secrets = {name: text.partition("Must not reveal")[2] for name, text in sheets.items()}
        self.assertEqual([name for name in sheets if "impostor" in sheets[name]], ["Bo Carlsen"])
        self.assertIn("“I was born where Rita Falk was born.” is false", secrets["Bo Carlsen"])
        self.assertIn("Otto Brandt (the inn, Bern)", secrets["Hedda Lund"])
        self.assertNotIn("Points the players to", sheets["Hedda Lund"])

    def test_a_real_death_by_violence_is_told_soberly(self):
        parts = self.parts({**fixture("riddles-mystery"), "violent_death": True})
        self.assertIn("Vera Holm really died by violence", parts["For the game master"][""])

    def test_the_extension_md_means_a_brief_only_of_a_plot(self):
        self.cluegraph("export", FIXTURES / "mystery.json", "-o", "case.md")
        self.assertIn("## For the players", (self.folder / "case.md").read_text(encoding="utf-8"))
        self.cluegraph("--sample", "path", "Albert Einstein", "Marie Curie", "-o", "paths.md")
        self.assertTrue((self.folder / "paths.md").read_text().startswith("Albert Einstein"))
