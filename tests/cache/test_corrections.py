"""`correct`, on made-up people."""

import json

from tests.support.command import CommandTest
from tests.support.village import DATE, DBO, DBR, LABEL, link, typed

PEOPLE = ["Ann_Lee", "Bo_Ray", "Cy_Ray", "Di_Fox", "Diana_Vixen", "Ed_Gödel"]
GRAPH = "".join([
    *(typed(name, "Scientist") + f'<{DBR}{name}> {LABEL} "{name.replace("_", " ")}"@en .\n'
      for name in PEOPLE),
    link("Ann_Lee", "spouse", "Bo_Ray"),
    link("Bo_Ray", "doctoralAdvisor", "Cy_Ray"),
    link("Cy_Ray", "influencedBy", "Di_Fox"),
    link("Diana_Vixen", "spouse", "Ed_Gödel"),
    f'<{DBR}Ann_Lee> <{DBO}birthDate> "1901-02-03"^^{DATE} .\n',
    f'<{DBR}Ann_Lee> <{DBO}birthYear> "1899" .\n',
    f'<{DBR}Diana_Vixen> <{DBO}deathDate> "1950-06-07"^^{DATE} .\n'])


class Corrections(CommandTest):
    profile = "dbpedia"

    def setUp(self):
        super().setUp()
        self.cluegraph("import", self.write("people.nt", GRAPH), "--profile", self.profile)

    def answer(self, *words, status=0):
        return json.loads(self.cluegraph(*words, "--format", "json", status=status).stdout)

    def route(self, start, end, *options):
        paths = self.answer("path", start, end, *options, status=None)["paths"]
        return [node["label"] for node in paths[0]["nodes"]] if paths else None

    def listed(self, *options):
        return [(one["number"], one["action"], one["text"])
                for one in self.answer("correct", "list", *options)["corrections"]]

    def test_a_removed_fact_is_gone_both_ways_until_it_is_undone(self):
        dump = self.cluegraph("dump").stdout
        made = self.answer("correct", "remove", "Bo Ray", "spouse", "Ann Lee")["corrections"]
        self.assertEqual([one["number"] for one in made], [1])
        self.assertIsNone(self.route("Ann Lee", "Cy Ray"))
        self.assertIsNone(self.route("Bo Ray", "Ann Lee"))
        self.assertEqual(self.route("Bo Ray", "Di Fox"), ["Bo Ray", "Cy Ray", "Di Fox"])
        self.assertEqual(self.cluegraph("dump").stdout, dump)
        self.cluegraph("verify")
        self.cluegraph("correct", "undo", 1)
        self.assertEqual(self.route("Ann Lee", "Cy Ray"), ["Ann Lee", "Bo Ray", "Cy Ray"])
        self.assertEqual(self.listed(), [])

    def test_an_added_fact_is_a_step_that_says_whose_it_is(self):
        self.cluegraph("correct", "add", "Ed Gödel", "doctoralAdvisor", "Di Fox")
        links = self.answer("path", "Cy Ray", "Ed Gödel")["paths"][0]["links"]
        self.assertEqual([one.get("correction") for one in links], [None, 1])
        self.assertEqual((links[1]["predicate"], links[1]["forward"]),
                         (DBO + "doctoralAdvisor", False))
        self.assertIn("added by you", self.cluegraph("path", "Cy Ray", "Ed Gödel").stdout)

    def test_merged_nodes_share_their_facts_and_names(self):
        self.cluegraph("correct", "same", "Di Fox", "Diana Vixen")
        self.assertEqual(self.route("Cy Ray", "Ed Gödel"), ["Cy Ray", "Di Fox", "Ed Gödel"])
        self.assertEqual(self.route("Ed Gödel", "Cy Ray"), ["Ed Gödel", "Di Fox", "Cy Ray"])
        merged = self.answer("show", "Diana Vixen")
        self.assertEqual((merged["label"], merged["death"]["year"]), ("Di Fox", 1950))
        links = self.answer("path", "Di Fox", "Ed Gödel")["paths"][0]["links"]
        self.assertEqual(links[0]["predicate"], DBO + "spouse")
        self.cluegraph("correct", "remove", "Di Fox", "spouse", "Ed Gödel")
        self.assertIsNone(self.route("Cy Ray", "Ed Gödel"))

    def test_a_hidden_node_is_on_no_path(self):
        self.cluegraph("correct", "hide", "Bo Ray")
        self.assertIsNone(self.route("Ann Lee", "Cy Ray"))
        done = self.cluegraph("path", "Bo Ray", "Cy Ray", status=1)
        self.assertIn("correct", done.stdout + done.stderr)

    def test_dates(self):
        self.assertTrue(self.answer("show", "Ann Lee")["birth"]["disputed"])
        self.cluegraph("correct", "remove", "Ann Lee", "born", "1899")
        birth = self.answer("show", "Ann Lee")["birth"]
        self.assertEqual((birth["year"], birth["month"], birth["day"]), (1901, 2, 3))
        self.cluegraph("correct", "add", "Ann Lee", "born", "4 May 1902")
        self.cluegraph("correct", "add", "Bo Ray", "death date", "44 BC")
        birth = self.answer("show", "Ann Lee")["birth"]
        self.assertEqual((birth["year"], birth["month"], birth["correction"]), (1902, 5, 2))
        self.assertEqual(self.answer("show", "Bo Ray")["death"]["year"], -44)

    def test_they_outlive_an_import_and_travel_with_a_copy(self):
        self.cluegraph("correct", "remove", "Ann Lee", "spouse", "Bo Ray")
        self.cluegraph("correct", "add", "Di Fox", "spouse", "Ed Gödel")
        self.cluegraph("import", "people.nt", "--replace")
        self.cluegraph("compact", "copy")
        for cache in "cache", "copy":
            self.assertIsNone(self.route("Ann Lee", "Bo Ray", "--cache", cache))
            self.assertIsNotNone(self.route("Di Fox", "Ed Gödel", "--cache", cache))

    def test_the_last_word_stands_and_numbers_are_never_given_again(self):
        fact = "Di Fox", "spouse", "Ed Gödel"
        for verb in "add", "add", "remove", "remove":
            self.cluegraph("correct", verb, *fact)
        self.assertEqual([one[:2] for one in self.listed()], [(1, "add"), (2, "remove")])
        self.assertIsNone(self.route("Di Fox", "Ed Gödel"))
        self.cluegraph("correct", "undo", 2)
        self.assertIsNotNone(self.route("Di Fox", "Ed Gödel"))
        self.assertEqual(self.answer("correct", "hide", "Ann Lee")["corrections"][0]["number"], 3)

    def test_a_saved_file_gives_another_cache_the_same_even_before_its_data(self):
        for words in (["remove", "Ann Lee", "spouse", "Bo Ray"], ["same", "Di Fox", "Diana Vixen"],
                      ["add", "Ed Gödel", "born", "14 March 1879"], ["hide", "Cy Ray"]):
            self.cluegraph("correct", *words)
        self.cluegraph("correct", "save", "-o", "mine.txt")
        for _ in range(2):
            early = self.answer("correct", "load", "mine.txt", "--cache", "other")["corrections"]
        self.assertEqual([one["active"] for one in early], [False] * 4)
        self.cluegraph("import", "people.nt", "--cache", "other", "--profile", self.profile)
        self.assertEqual(self.listed("--cache", "other"), self.listed())
        self.assertEqual(self.answer("show", "Ed Gödel", "--cache", "other")["birth"]["year"], 1879)
        self.assertIsNone(self.route("Ann Lee", "Bo Ray", "--cache", "other"))

    def test_a_file_as_people_save_it(self):
        text = '# Mine\r\n\r\nADD\t“Ed Gödel”  spouse \'Di Fox\'  # they eloped\r\nhide "Cy Ray"'
        for encoding in "utf-8", "utf-8-sig", "utf-16", "cp1252":
            self.cluegraph("correct", "load", self.write("mine.txt", text.encode(encoding)))
            self.assertEqual([one[:2] for one in self.listed()], [(1, "add"), (2, "hide")])

    def test_mistakes_are_named_and_change_nothing(self):
        self.write("bad.txt", 'hide "Cy Ray"\n\nadd Ann Lee spouse Bo Ray\n')
        for words, message in [
                (["remove", "Ann Lee", "parent", "Bo Ray"], "no fact 'parent'(?s:.*)spouse"),
                (["remove", "Ann Lee", "spouse", "Di Fox"], "no fact that joins them"),
                (["add", "Ann Lee", "juggled", "Bo Ray"], "no relation 'juggled'"),
                (["add", "Ann Lee", "spouse", "Bo Rey"], "Bo Ray"),
                (["add", "Ann Lee", "born", "soon"], "not a date"),
                (["add", "Ann Lee", "born", "1880-02-31"], "not a date"),
                (["add", "Ann Lee", "born", "1880-13-01"], "not a date"),
                (["add", "Ann Lee", "spuose", "Di Fox"], "Did you mean 'spouse'"),
                (["add", "Ann Lee", "spouse", "Zachary"], "import a file that names it"),
                (["remove", "Ann Lee", "died", "1950"], "does not have that date"),
                (["same", "Ann Lee", "dbr:Ann_Lee"], "already"),
                (["hide", "Ann", "Lee"], "quotes"),
                (["undo", "7"], "no correction 7"),
                (["load", "bad.txt"], "bad.txt, line 3: expected"),
                (["hide", "Albert Einstein", "--sample"], "sample keeps no")]:
            with self.subTest(words=words):
                self.assertRegex(self.cluegraph("correct", *words, status=2).stderr, message)
        self.assertEqual(self.listed(), [])


class WithNoProfile(Corrections):
    profile = "none"
    # These run the same code under any profile.
    test_a_file_as_people_save_it = test_they_outlive_an_import_and_travel_with_a_copy = None
    test_the_last_word_stands_and_numbers_are_never_given_again = None

    def answer(self, *words, status=0):
        avoid = ["--avoid", "dbo:Scientist"] if words[0] == "path" else []
        return super().answer(*words, *avoid, status=status)


class Synonyms(CommandTest):
    def test_a_removed_fact_stays_away_when_an_alias_and_a_synonym_bring_it(self):
        self.cluegraph("import", self.write("people.nt", GRAPH), "--profile", "dbpedia")
        self.cluegraph("correct", "remove", "Cy Ray", "doctoral advisor", "Bo Ray")
        self.cluegraph("import", "-", input=link("Cyril", "wikiPageRedirects", "Cy_Ray")
                       + link("Cyril", "doctoralStudent", "Bo_Ray"))
        self.cluegraph("path", "Bo Ray", "Cy Ray", status=1)
        self.cluegraph("correct", "add", "Cyril", "dbo:doctoralStudent", "Ann Lee")
        self.assertIn("Ann Lee was a doctoral student of Cy Ray",
                      self.cluegraph("correct", "list").stdout)


class InPlots(CommandTest):
    def test_a_plot_is_checked_against_the_corrections_and_says_that_it_uses_them(self):
        words = "plot", "mystery", "Albert Einstein", "--format", "json"
        self.cluegraph("compact", "--sample", "cache")
        text = self.cluegraph(*words).stdout
        links = [fact for fact in json.loads(text)["facts"] if not fact.get("literal")][:12]

        def correct(verb):
            lines = [f"{verb} <{it['subject']}> <{it['predicate']}> <{it['object']}>\n"
                     for it in links]
            self.cluegraph("correct", "load", "-", input="".join(lines))

        correct("remove")
        done = self.cluegraph("check", self.write("plot.json", text), status=1)
        self.assertIn("is not in the cache", done.stdout + done.stderr)
        gone = {tuple(f"<{it[end]}>" for end in ("subject", "predicate", "object")) for it in links}
        kept = [line for line in self.cluegraph("dump").stdout.splitlines(keepends=True)
                if tuple(line.split()[:3]) not in gone]
        self.cache = self.folder / "without"
        self.cluegraph("import", "-", "--profile", "dbpedia", input="".join(kept))
        correct("add")
        self.cluegraph("check", "plot.json")
        plot = json.loads(self.cluegraph(*words).stdout)
        self.assertTrue(any("correction" in fact for fact in plot["facts"]))
        self.assertIn("added by its author", plot["notice"])


class OwnWords(CommandTest):
    def test_under_the_general_profile_any_words_are_a_relation(self):
        table = self.write("cast.csv", "from,relation,to\nAnn Lee,married to,Bo Ray\n"
                                       "Cy Ray,married to,Di Fox\n")
        self.cluegraph("import", table)
        fact = "Bo Ray", "owes £5/week to", "Cy Ray"
        for _ in range(2):
            self.cluegraph("correct", "add", *fact)
        self.cluegraph("correct", "save", "-o", "mine.txt")
        self.cluegraph("correct", "load", "mine.txt", "--cache", "other")
        self.cluegraph("import", table, "--cache", "other")
        for cache in "cache", "other":
            self.assertIn(" ".join(fact) + ". (added by you: correction 1)",
                          self.cluegraph("path", "Ann Lee", "Di Fox", "--cache", cache).stdout)
        self.cluegraph("correct", "remove", *fact)
        self.cluegraph("path", "Ann Lee", "Di Fox", status=1)

    def test_what_looks_like_a_slip_is_refused_or_pointed_out(self):
        self.cluegraph("import", "-", input="from,relation,to\nAnn Lee,born in,Bath\n"
                                            "Ann Lee,married to,Bo Ray\nBo Ray,knows,Cy Ray\n")
        self.assertIn("different kinds",
                      self.cluegraph("correct", "same", "Ann Lee", "Bath", status=2).stderr)
        self.assertRegex(self.cluegraph("correct", "add", "Ann Lee", "maried to", "Cy Ray").stderr,
                         "new relation(?s:.*)mean 'married to'")
        self.assertNotIn("warning",
                         self.cluegraph("correct", "add", "Ann Lee", "died", "1904-02-29").stderr)
        self.assertIn("dies before",
                      self.cluegraph("correct", "add", "Ann Lee", "born", 1910).stderr)
        self.cluegraph("correct", "hide", "Bo Ray")
        self.assertIn("hidden by your correction 4", self.cluegraph("show", "Ann Lee").stdout)
