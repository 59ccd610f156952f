"""Names, `search` and `show`, through the command."""

import random

from tests.support.graph import DBR, PREFIXES, GraphTest

GRAPH = r"""
:Kurt_Gödel dbo:birthPlace :Brno ; dbo:birthDate "1906-4-28" ; dbo:deathYear "1978" .
:Kurt_Gödel rdfs:label "クルト・ゲーデル"@ja ; foaf:name "Kurt Friedrich Gödel"@en .
:Kurt_Gödel dbo:thumbnail <http://example.org/small.jpg> .
:Kurt_Gödel foaf:depiction <http://example.org/a.jpg> .
:Hans_Hahn dbo:doctoralStudent :Kurt_Godel ; dbo:birthDate "1879-09-27", "1897-09-27" .
:Hans_Hahn dbo:thumbnail <javascript:alert(1)> ; rdfs:comment "Red\u001b[31m text"@en .
:Brno a dbo:City ; geo:lat "49.19" ; geo:long "16.61" ; dbo:elevation "237" .
<http://dbpedia.org/resource/John_F._Kennedy> dbo:birthDate "1917-05-29" .
:JFK dbo:wikiPageRedirects :Jack_Kennedy .
:Jack_Kennedy dbo:wikiPageRedirects <http://dbpedia.org/resource/John_F._Kennedy> .
:Ping dbo:wikiPageRedirects :Pong .
:Pong dbo:wikiPageRedirects :Ping .
:Mercury dbo:wikiPageDisambiguates :Freddie_Mercury, :Quicksilver .
:Freddie_Mercury a dbo:Person .
:Tribute a dbo:Album ; foaf:name "Freddie Mercury" .
<http://dbpedia.org/resource/Category:Freddie_Mercury> rdfs:label "Freddie Mercury"@en .
:Smith_1 a dbo:Person ; rdfs:label "John Smith"@en ; dbo:birthYear "1580" .
:Smith_2 a dbo:Person ; rdfs:label "John Smith"@en ; dbo:birthYear "1938" .
:Ray_1 a dbo:Film ; rdfs:label "Ray"@en .
:Ray_2 a dbo:Person ; rdfs:label "Ray"@en .
<http://dbpedia.org/resource/AC/DC> a dbo:Band .
<http://dbpedia.org/resource/Who%3F> a dbo:Film .
:Red_Dwarf a dbo:TelevisionShow .
:Red_dwarf rdfs:comment "A star."@en .
:Mileva_Marić a dbo:Person .
<http://dbpedia.org/resource/Mileva_Mari%C4%87> a dbo:Person .
:Virgil dbo:birthYear "-0070" ; dbo:deathDate "--09-21" .
"""


class NamesTest(GraphTest):
    def setUp(self):
        super().setUp()
        self.load(GRAPH)

    def test_every_way_to_write_a_name(self):
        spellings = {
            "Kurt_Gödel": [
                "kurt godel", "  KURT   GÖDEL ", "Kurt Go\u0308del", "Kurt Godel", "Kurt_Gödel",
                "dbr:Kurt_Gödel", "dbr:Kurt_G%C3%B6del", f"<{DBR}Kurt_Gödel>",
                "https://dbpedia.org/page/Kurt_G%c3%b6del", "en.wikipedia.org/wiki/Kurt_Gödel",
                "https://en.m.wikipedia.org/wiki/Kurt_G%C3%B6del?oldid=1#Life",
                "https://de.wikipedia.org/wiki/Kurt_Gödel", "kurt friedrich godel",
                "クルト・ゲーデル"],
            "John_F._Kennedy": ["john f kennedy", "jfk", "dbr:JFK", "Jack Kennedy"],
            "Freddie_Mercury": ["freddie mercury"],
            "Mileva_Marić": ["Mileva Marić", "mileva maric"],
            "Ray_2": ["ray"],
            "AC/DC": ["AC/DC", "ac/dc", "https://en.wikipedia.org/wiki/AC/DC"],
            "Who%3F": ["Who?", "https://en.wikipedia.org/wiki/Who%3F"],
            "Red_Dwarf": ["Red Dwarf"],
            "Red_dwarf": ["Red dwarf"],
        }
        for title, names in spellings.items():
            for name in names:
                self.assertEqual(self.ask("show", name)["iri"], DBR + title, name)

    def test_a_redirect_loop_ends(self):
        self.assertEqual(self.ask("show", "Ping")["iri"], self.ask("show", "Pong")["iri"])

    def test_an_unknown_name_gets_near_matches(self):
        for name in "Kurt Gdoel", "Godle", "dbr:Kurt_Gödle", "Prof. Kurt Gödel", \
                "Kurt Xaver Gödel", "Gödel, Kurt":
            self.assertRegex(self.cluegraph("show", name, status=2).stderr,
                             "did you mean:\n +Kurt Gödel.*<dbr:Kurt_Gödel>")
        for name in "Xyzzy", "", "???", "x" * 5000, "http://example.org/Brno", "a\x1b[2Jb":
            message = self.cluegraph("show", name, status=2).stderr
            self.assertNotRegex(message, "\x1b|.{400}")

    def test_a_surname_with_one_bearer_and_a_spelt_out_umlaut_are_taken_with_a_note(self):
        for name in "gödel", "Kurt Goedel":
            done = self.cluegraph("show", name)
            self.assertIn(f'taking "{name}" to mean Kurt Gödel', done.stderr)
            self.assertIn(DBR + "Kurt_Gödel", done.stdout)
        self.load(":Adele_Gödel a dbo:Person .")
        self.assertIn("Adele Gödel", self.cluegraph("show", "gödel", status=2).stderr)

    def test_a_name_that_leaves_words_out_is_taken_only_in_own_data(self):
        self.load(":Ann_Mary_Lee a dbo:Person .")
        self.assertIn("Ann Mary Lee", self.cluegraph("show", "Ann Lee", status=2).stderr)
        self.assertIn("to mean Ann Mary Lee",
                      self.cluegraph("show", "Ann Lee", "--profile", "general").stderr)

    def test_the_word_index_finds_what_reading_every_name_finds(self):
        """A cache of over 5,000 nodes gets an index; what comes later is read beside it."""
        questions = ["ray", "kenn", "kenedy", "john smi", "godle", "marc mileva", "late", "xyzzy"]
        late = ':Brno rdfs:label "Late Name"@en . :Late_Comer a dbo:Person .'
        self.load(late)
        expected = [self.ask("search", text, status=None)["results"] for text in questions]
        self.cache = self.folder / "indexed"
        self.load(GRAPH + "".join(f":Q{n} dbo:isPartOf :Z{n} .\n" for n in range(3000)))
        self.load(late)
        self.assertEqual([self.ask("search", text, status=None)["results"] for text in questions],
                         expected)
        self.assertEqual(len(expected[-2]), 2)

    def test_common_words_are_intersected_as_a_listing_would(self):
        chance = random.Random(2)
        words = ["Ann", "Anna", "Lee", "Ray", "Rayner", "Moss", "Quill", "Zed"]
        names = [[*chance.choices(words, [9, 3, 9, 5, 1, 2, 0.2, 0.05], k=3), f"N{n}"]
                 for n in range(6000)]
        self.load("".join(f":{'_'.join(name)} a dbo:Person .\n" for name in names))
        for text in "zed", "zed ann", "quill lee ra", "ann lee n12", "moss rayn", "lee":
            expected = {DBR + "_".join(name) for name in names if all(
                any(word.lower().startswith(start) for word in name) for start in text.split())}
            found = self.ask("search", text, "--limit", 200)
            iris = {result["iri"] for result in found["results"]}
            self.assertLessEqual(iris, expected, text)
            self.assertEqual(len(iris), min(200, len(expected)), text)
            self.assertEqual(found["count_exact"], len(expected) <= 3000, text)
            if found["count_exact"]:
                self.assertEqual(found["count"], len(expected), text)

    def test_a_name_with_two_slips_is_always_found(self):
        chance = random.Random(4)
        spellings = {"ł": "l", "ß": "ss", "æ": "ae", "ệ": "e", "%22": "", "7": "7", "-": ""}
        letters = [*"abcdefghijkmnoprstuvwyz", *spellings]
        names = [["Q", *chance.choices(letters, k=14)] for _ in range(40)]
        self.cluegraph("import", self.write("names.ttl", PREFIXES + "".join(
            f"<{DBR}{''.join(name)}> a dbo:Person .\n" for name in names)))
        for name in names:
            typed = [*"".join(spellings.get(letter, letter) for letter in name)]
            for at in chance.randrange(5, 8), chance.randrange(3):
                first, second = typed[at:at + 2]
                typed[at:at + 2] = chance.choice([[second, first], [second], ["x", second],
                                                  [first, "x", second]])
            results = self.ask("search", "".join(typed))["results"]
            self.assertEqual([result["iri"] for result in results], [DBR + "".join(name)])

    def test_an_ambiguous_name_gets_choices(self):
        message = self.cluegraph("show", "john smith", status=2).stderr
        self.assertIn("born 1580  <dbr:Smith_1>", message)
        self.assertIn("born 1938  <dbr:Smith_2>", message)
        self.assertEqual(self.ask("show", "<dbr:Smith_2>")["birth"]["year"], 1938)

    def test_a_disambiguation_page_offers_its_targets(self):
        for name in "mercury", "dbr:Mercury":
            self.assertRegex(self.cluegraph("show", name, status=2).stderr,
                             "ambiguous.*\n.*Freddie_Mercury>\n.*Quicksilver>")

    def test_a_far_better_known_namesake_wins(self):
        fans = "".join(f":Fan_{n} dbo:influencedBy :Smith_2 .\n" for n in range(30))
        self.cluegraph("import", self.write("fans.ttl", PREFIXES + fans))
        self.assertEqual(self.ask("show", "John Smith")["iri"], DBR + "Smith_2")

    def test_show_gives_dates_places_and_pictures(self):
        godel = self.ask("show", "kurt godel")
        self.assertEqual((godel["label"], godel["kind"]), ("Kurt Gödel", "person"))
        self.assertEqual(godel["birth"], {"year": 1906, "month": 4, "day": 28, "disputed": False})
        self.assertEqual(godel["picture"], "http://example.org/small.jpg")
        self.assertEqual(godel["imports"][0]["name"], "graph.ttl")
        hahn = self.ask("show", "Hans Hahn")
        self.assertTrue(hahn["birth"]["disputed"])
        self.assertNotIn("picture", hahn)
        self.assertNotIn("\x1b", hahn["description"])
        virgil = self.ask("show", "Virgil")
        self.assertEqual((virgil["birth"]["year"], "death" in virgil), (-70, False))
        brno = self.ask("show", "Brno", "--triples")
        self.assertEqual((brno["lat"], brno["lon"]), (49.19, 16.61))
        self.assertIn({"predicate": "http://dbpedia.org/ontology/elevation", "literal": "237"},
                      brno["triples"])

    def test_show_as_text(self):
        text = self.cluegraph("show", "kurt godel").stdout
        for line in "was born 28 April 1906", "died 1978", "was born in Brno", "graph.ttl":
            self.assertIn(line, text)
        self.assertIn("was born 70 BC", self.cluegraph("show", "Virgil").stdout)
        self.assertNotIn("\x1b", self.cluegraph("show", "Hans Hahn", "--triples").stdout)

    def test_search_ranks_and_counts(self):
        def found(*words):
            results = self.ask("search", *words)["results"]
            return [(result["name"], result["match"]) for result in results]

        self.assertEqual(found("ray"), [("dbr:Ray_2", "name"), ("dbr:Ray_1", "name")])
        self.assertEqual(found("kennedy", "john"), [("dbr:John_F._Kennedy", "words")])
        self.assertEqual(found("kenn"), [("dbr:John_F._Kennedy", "starts")])
        self.assertEqual(found("kenedy"), [("dbr:John_F._Kennedy", "near")])
        self.assertEqual(found("mercury")[0], ("dbr:Freddie_Mercury", "words"))
        limited = self.ask("search", "smith", "--limit", 1)
        self.assertEqual((limited["count"], len(limited["results"])), (2, 1))
        self.assertEqual(self.ask("search", "xyzzy", status=1)["results"], [])

    def test_the_order_of_import_changes_nothing(self):
        def answers():
            questions = [("show", name, "--triples", "--profile", profile)
                         for name in ("Kurt Gödel", "Hans Hahn", "Ping", "john smith", "Mercury")
                         for profile in ("dbpedia", "none")] + [("search", "r")]
            runs = [self.cluegraph(*question, status=None) for question in questions]
            return [(run.stdout.split("The cache holds")[0], run.stderr) for run in runs]

        expected = answers()
        lines = self.cluegraph("dump").stdout.splitlines(keepends=True)
        for seed in range(3):
            random.Random(seed).shuffle(lines)
            self.cache = self.folder / f"shuffled-{seed}"
            self.cluegraph("import", self.write("shuffled.nt", "".join(lines)))
            self.assertEqual(answers(), expected)
