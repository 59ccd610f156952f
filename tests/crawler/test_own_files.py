"""Tables, family trees, JSON-LD and Wikidata's JSON, through import and dump. The people are made
up."""

import gzip
import json
import re
import unicodedata

from tests.crawler.test_rdf_files import MIB, zipped
from tests.support.command import ROOT, CommandTest

TERM = re.compile(r'<([^>]*)>|(_:\w+)|"((?:[^"\\]|\\.)*)"(?:(@[\w-]+)|\^\^<[^>]*>)?')


def short(term):
    iri, blank, text, language = term
    return re.split("[/#:]", iri)[-1] if iri else "_" if blank else f'"{text}"{language}'


class OwnFileTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.caches = 0
        self.said = ""

    def facts(self, content, name="file", strict=True):
        """The triples of a file, each term cut down to its last part."""
        self.caches += 1
        self.cache = self.folder / f"cache{self.caches}"
        self.said = self.cluegraph("import", "--profile", "none", *["--strict"] * strict,
                                   self.write(name, content)).stderr
        return {" ".join(map(short, TERM.findall(line)))
                for line in self.cluegraph("dump").stdout.splitlines()}

    def links(self, content, **options):
        return {fact for fact in self.facts(content, **options)
                if '"' not in fact and " type " not in fact}

    def values(self, predicate, content, **options):
        found = (fact.split(" ", 2) for fact in self.facts(content, **options))
        return {subject: value.strip('"') for subject, name, value in found if name == predicate}

    def refusal(self, content, name="file"):
        return self.cluegraph("import", self.write(name, content), status=2).stderr


class Links(OwnFileTest):
    def test_plain_words_become_known_relations_in_the_right_direction(self):
        rows = {"Married to": "a spouse b", "is the wife of": "b spouse a",
                "teacher of": "b teacher a", "STUDENT_OF": "a teacher b", "taught": "b teacher a",
                "father": "b parent a", "has father": "a parent b", "daughterOf": "a parent b",
                "was born in": "a birthPlace b", "birthplace": "a birthPlace b",
                "founded": "b founder a", "founder": "b founder a", "": "a linked b",
                "owes money to": "a owes-money-to b"}
        table = "from,relation,to\n" + "".join(
            f"A{i},{words},B{i}\n" for i, words in enumerate(rows))
        self.assertEqual(self.links(table), {re.sub(r"\b([ab])\b", rf"\g<1>{i}", fact)
                                             for i, fact in enumerate(rows.values())})
        self.assertIn('read as "A5 is the father of B5"', self.said)
        self.assertIn('as they were typed: "owes money to"', self.said)

    def test_under_predicate_a_noun_belongs_to_the_subject(self):
        self.assertEqual(self.links("subject,predicate,object\nAnn,father,Bo"), {"ann parent bo"})

    def test_headers(self):
        for table in ("Source,Target,Type,Label,Weight\nAnn,Bo,Undirected,knows,1",
                      "Target,Source,Type\nBo,Ann,knows",
                      "Person 1,Link,Person 2\nAnn,knows,Bo",
                      "Character,Relationship,Related to\nAnn,knows,Bo",
                      "x1,x2,relation\nAnn,Bo,knows", "Ann,knows,Bo", "Links:\n\nAnn\tknows\tBo",
                      "| from | relation | to |\n|---|---|---|\n| Ann | knows | Bo |"):
            with self.subTest(table):
                self.assertEqual(self.links(table), {"ann knows bo"})

    def test_a_name_is_one_node_however_it_is_typed(self):
        decomposed = unicodedata.normalize("NFD", "zoë  o’neill")
        table = f"from,to\nZoë O'Neill,Bo\n{decomposed},Cy\nZoe O'Neill,Bo"
        self.assertEqual(self.links(table), {"zoë-oneill linked bo", "zoë-oneill linked cy",
                                             "zoe-oneill linked bo"})

    def test_a_person_and_a_place_of_one_name_stay_apart(self):
        types = self.values("type", "Florence,born in,Florence\nBo,owns,a pistol\nBo,haunts,Cy")
        self.assertEqual(types, {"florence": "Person", "florence_namesake": "Place",
                                 "bo": "ProbablePerson", "cy": "ProbablePerson"})

    def test_a_bad_row_costs_only_itself(self):
        table = 'from,to\nAnn,\n"Bo,Cy\nAnn,Bo,Cy\nfrom,to\n# later\nAnn,Bo\nTotal,1\n'
        self.assertEqual(self.links(table, strict=False), {"ann linked bo"})
        self.assertEqual(re.findall(r"line (\d)", self.said), ["2", "3", "4"])


class People(OwnFileTest):
    def test_the_example_as_spreadsheets_save_it(self):
        text = (ROOT / "examples/cast.csv").read_text().replace("Vera", "Véra")
        rows = [line.split(",") for line in text.splitlines()]

        def saved(separator, end="\n", lead=""):
            return "".join(lead + separator.join(f'"{cell}"' for cell in row) + end for row in rows)
        expected = self.facts(text)
        self.assertIn("felix-harrowgate parent véra-harrowgate", expected)
        self.assertIn("Married to: a link (married to ...)", self.said)
        for variant in (saved(";", "\r\n").encode("cp1252"), saved("\t").encode("utf-16"),
                        ("sep=|\n" + saved("|")).encode("utf-8-sig"), saved(",", ",,\r,,\r", ","),
                        "Characters,,,\nDraft 2,May,,\n\n" + text, "# name, age\n" + text,
                        "Name:,My cast\n" + text,
                        text.replace(",", " , "), gzip.compress(text.encode()),
                        zipped({"README": "Hello, name\n", "cast.csv": text, "sums.csv": "a,b\n"})):
            with self.subTest(variant[:40]):
                self.assertEqual(self.facts(variant), expected)

    def test_dates(self):
        dates = {"1879-03-14": "1879-03-14", "14 March 1879": "1879-03-14",
                 "Mar 14, 1879": "1879-03-14", "14-Mar-1879": "1879-03-14",
                 "4.3.1879": "1879-03-04", "1879/3/4 00:00": "1879-03-04", "1879.0": "1879",
                 "1879-03-14T00:00:00Z": "1879-03-14", "March 1879": "1879-03", "c. 1879": "1879",
                 "44 BC": "-0044", "-44": "-0044", "3/4/1879": "1879", "14-Mar-79": "14-Mar-79",
                 "31/2/1879 or so": "31/2/1879 or so", "28928": "28928"}
        table = "name,born\n" + "".join(f'p{i},"{text}"\n' for i, text in enumerate(dates))
        self.assertEqual(self.values("birthDate", table),
                         {f"p{i}": date for i, date in enumerate(dates.values())})
        self.assertIn('line 14: "3/4/1879" may have the day or the month first', self.said)
        self.assertIn('line 15: "14-Mar-79" names no one year', self.said)

    def test_one_date_settles_the_order_for_all(self):
        for death, birth in (("25/12/1950", "1879-04-03"), ("12/25/1950", "1879-03-04")):
            table = f"name,born,died\nAnn,3/4/1879,alive\nBo,n/a,{death}"
            self.assertEqual(self.values("birthDate", table), {"ann": birth})
            self.assertEqual(self.values("deathDate", table), {"bo": "1950-12-25"})

    def test_cells_that_name_several(self):
        table = ('name,friends,occupation,birthplace\nAnn,"Bo, Cy","poet, spy","Bath, Somerset"\n'
                 'Bo,"Lee, Di",,\nCy,"Ann\nEd Fox, Jr.",,\n"Lee, Di",-,,')
        self.assertEqual(self.links(table), {
            "ann friendOf bo", "ann friendOf cy", "bo friendOf lee-di", "cy friendOf ann",
            "cy friendOf ed-fox-jr", "ann hasOccupation poet", "ann hasOccupation spy",
            "ann birthPlace bath-somerset", "bath-somerset containedInPlace somerset"})
        self.assertIn('no row of their own: "Ed Fox, Jr."', self.said)

    def test_ids_tell_namesakes_apart(self):
        table = "ID,First name,Last name,Father ID\n7,Jo,Ray,8.0\n8,Jo,Ray,\n"
        self.assertEqual(self.links(table), {"jo-ray parent jo-ray_8", "7 sameAs jo-ray",
                                             "8 sameAs jo-ray_8"})

    def test_other_columns_are_facts_of_their_own(self):
        facts = self.facts("#,char_name,Eye colour,Age,Type\n1,Ann,green,31,\n2,Mill,,,building")
        self.assertLessEqual({"ann eye-colour green", 'eye-colour label "Eye colour"',
                              'ann age "31"', "mill type LandmarksOrHistoricalBuildings"}, facts)

    def test_a_table_from_wikidatas_query_page(self):
        table = "item,itemLabel,spouse,spouseLabel\nhttp://e/Q1,Ann,http://e/Q2,Bo\n"
        self.assertIn("ann spouse bo", self.links(table))

    def test_rows_hold_across_blocks(self):
        rows = [f'p{i},"{"é " * 400}\r\nend"\r\n' for i in range(3000)]
        rows[2900] = ",nameless\r\n"
        found = self.values("description", "name,notes\r\n" + "".join(rows), strict=False)
        self.assertEqual((len(found), set(found.values())), (2999, {"é " * 400 + "end"}))
        self.assertIn("line 5802: the row has no name", self.said)

    def test_refusals(self):
        self.assertIn('head the column of names "name"', self.refusal("Ann,Bo\nCy,Di\n", "a.csv"))
        self.assertIn("no header", self.refusal("Characters\nAnn,1850\nBo,1851\n", "a.csv"))
        self.assertIn("is not RDF", self.refusal("Name\nA manual, in prose.\n"))
        self.assertIn("save the table as CSV", self.refusal(zipped({"[Content_Types].xml": "<a>"})))
        self.assertIn("line 2: a row is longer than", self.refusal("name,x\n" + "a" * 2 * MIB))
        self.assertIn("1024 columns", self.refusal("name,x\nAnn" + ",a" * 1024))


def tree(*lines, charset="UTF-8"):
    text = "|".join(("0 HEAD", f"1 CHAR {charset}", *lines, "0 TRLR"))
    return text.replace("|", "\r\n")


def person(number, name, *lines):
    return "|".join((f"0 @I{number}@ INDI", f"1 NAME {name}", *lines))


class Trees(OwnFileTest):
    def test_people_link_directly_from_either_side(self):
        self.assertEqual(self.links(tree(
            "0 @F1@ FAM|1 HUSB @I1@|1 WIFE @I2@|1 CHIL @I3@|2 _FREL Step|1 CHIL @VOID@",
            person(1, "A"), person(2, "B", "1 FAMS @F2@", "1 ASSO @I6@|2 ROLE GODP"),
            person(3, "C", "1 FAMC @F1@"), person(4, "D", "1 FAMC @F2@|2 PEDI adopted"),
            person(5, "E"), person(6, "F"), "0 @F2@ FAM|1 HUSB @I5@|1 NO MARR",
            "0 @F3@ FAM|1 CHIL @I5@|1 CHIL @I6@")), {
                "a_i1 spouse b_i2", "c_i3 step_parent a_i1", "c_i3 parent b_i2",
                "d_i4 adoptive_parent b_i2", "d_i4 adoptive_parent e_i5",
                "b_i2 lifePartnerOf e_i5", "e_i5 sibling f_i6", "b_i2 godparent f_i6"})

    def test_a_life(self):
        facts = self.facts(tree(person(
            1, "Ann  /Le", "2 CONC e/ Jr.", "1 NAME /Ray/", "1 SEX F", "1 OCCU miller", "1 BURI",
            "1 BIRT|2 DATE 1850|2 PLAC ,Bath,,|3 MAP|4 LATI N51.4|4 LONG W2.4"), person(2, "? //")))
        self.assertLessEqual({f"ann-lee-jr_i1 {fact}" for fact in (
            'label "Ann Lee Jr."', 'alternateName "Ray"', 'alternateName "Ann Lee Jr. (1850)"',
            'gender "female"', "hasOccupation miller", "birthPlace bath", 'deathDate "unknown"')}
            | {'bath longitude "-2.4"', '_i2 label "Unknown person I2"'}, facts)

    def test_dates(self):
        dates = {"2 Jan 1850": "1850-01-02", "ABT 2 JAN 1850": "1850", "EST 63": "0063",
                 "BEF 1850": "BEF 1850", "BET 1850 AND 1855": "BET 1850 AND 1855",
                 "BET MAR 1850 AND 9 MAY 1850": "1850", "11 FEB 1731/32": "1732-02-11",
                 "INT 1850 (census)": "1850", "15 MAR 44 B.C.": "-0044-03-15", "44 BCE": "-0044",
                 "@#DJULIAN@ 25 DEC 1642": "1642-12-25", "FRENCH_R 9 THER 2": "1794-07-27",
                 "@#DFRENCH R@ 18 BRUM 8": "1799-11-09", "HEBREW 5 IYR 5708": "1948-05-14",
                 "@#DHEBREW@ 1 TSH 5784": "2023-09-16", "HEBREW 14 ADR 5783": "2023-03-07"}
        text = tree(*(person(i, "P", f"1 BIRT|2 DATE {date}") for i, date in enumerate(dates)))
        self.assertEqual(self.values("birthDate", text),
                         {f"p_i{i}": date for i, date in enumerate(dates.values())})

    def test_encodings(self):
        def named(charset, name="Zoë /Åberg/"):
            return tree(person(1, name), charset=charset)
        for data in (named("ANSEL", "Zo\xe8\r\n2 CONC e /\xeaAberg/").encode("latin-1"),
                     named("ANSI").encode("cp1252"), named("IBMPC").encode("cp437"),
                     named("MACINTOSH").replace("\n", "").encode("mac_roman"),
                     named("UNICODE").encode("utf-16-be"), named("ANSEL").encode(),
                     named("UTF-8").encode("cp1252"), named("UTF-8").encode("utf-8-sig") + b"\x1a",
                     zipped({"gedcom.ged": named("UTF-8")})):
            with self.subTest(data):
                self.assertEqual(self.values("label", data), {"zoë-åberg_i1": "Zoë Åberg"})

    def test_faults_cost_only_their_lines(self):
        text = tree(person(1, "A"), "stray", person(1, "B"), person(2, "C"),
                    "0 @F@ FAM|1 HUSB @I1@|1 WIFE @I2@|1 CHIL @I9@").removesuffix("0 TRLR")
        self.assertEqual(self.links(text, strict=False), {"a_i1 spouse c_i2"})
        for message in ("line 5: a line of", "line 6: an earlier person", "may be cut short"):
            self.assertIn(message, self.said)

    def test_the_pictures_of_a_gedzip_are_summed_up(self):
        pictures = {f"{i}.jpg": "\0\1" for i in range(30)}
        self.facts(zipped({"gedcom.ged": tree(person(1, "A")), **pictures}))
        self.assertEqual(self.said.count("warning"), 11)
        self.assertIn("30 files in all were left out", self.said)

    def test_joined_trees_keep_their_ids_apart(self):
        one, two = (tree(person(1, a), person(2, b), "0 @F@ FAM|1 HUSB @I1@|1 WIFE @I2@")
                    for a, b in ("AB", "CD"))
        self.assertEqual(self.links(f"{one}\n{two}"), {"a_i1 spouse b_i2", "c_i1 spouse d_i2"})


class JsonLd(OwnFileTest):
    def test_schema_org_is_built_in_and_no_other_context_is_fetched(self):
        node = {"id": "x:ann", "type": "Person", "name": "Ann", "url": "http://e/page"}
        for context in ("https://schema.org", "http://schema.org/", ["https://schema.org", {}]):
            self.assertEqual(self.facts(json.dumps({"@context": context, **node})),
                             {"ann type Person", 'ann name "Ann"', "ann url page"})
        self.assertIn("line 2: the JSON-LD context x:other is in another file",
                      self.refusal('{\n"@context": "x:other", "name": "Ann"}'))

    def test_a_graph_reads_the_same_wherever_its_context_stands(self):
        context = {"@vocab": "x:", "all": "@graph", "knows": {"@type": "@id"}}
        nodes = [{"@id": f"x:{i}", "knows": f"x:{i + 1}"} for i in range(3)]
        for text in (json.dumps({"@context": context, "all": nodes}),
                     json.dumps({"all": nodes, "@context": context}),
                     "\n".join(json.dumps({"@context": context, **node}) for node in nodes)):
            self.assertEqual(self.facts(text), {"0 knows 1", "1 knows 2", "2 knows 3"})

    def test_containers_scopes_and_values(self):
        context = {"@vocab": "x:", "e": "x:e/", "child": {"@reverse": "parent"},
                   "name": {"@container": "@language"}, "pets": {"@container": "@id"},
                   "Cat": {"@context": {"says": "purrs"}}, "raw": {"@type": "@json"}}
        self.assertEqual(self.facts(json.dumps({
            "@context": context, "@id": "e:ann", "child": {"@id": "e:bo"}, "name": {"de": "Anna"},
            "pets": {"e:cy": {"@type": "Cat", "says": [1.50, 2.0, True], "eats": {"says": None}}},
            "raw": {"b": 1e-7, "a": []}, "steps": {"@list": ["one"]}})), {
                "bo parent ann", 'ann name "Anna"@de', "ann pets cy", "cy type Cat", "cy eats _",
                'cy purrs "1.5E0"', 'cy purrs "2"', 'cy purrs "true"', "ann steps _",
                '_ first "one"', "_ rest nil", r'ann raw "{\"a\":[],\"b\":1e-7}"'})

    def test_faults(self):
        text = '{"@id": "x:a", "x:p": [1,\n{"@id": 5}],\n"name": "Ann"}'
        self.assertEqual(self.facts(text, strict=False), {'a p "1"'})
        self.assertIn("line 2: an @id must be a string", self.said)
        self.assertIn('line 3: the context does not define "name"', self.said)
        self.assertIn("cyclic IRI mapping", self.refusal('{"@context": {"a": "b", "b": "a"}}'))
        for wrapping, cause in (("```json\n%s\n```", "Markdown fence"), ("// Ann\n%s", "a comment"),
                                ('<script type="application/ld+json">%s</script>', "script")):
            self.assertIn(cause, self.refusal(wrapping % '{"@id": "x:a", "x:p": 1}'))
        self.assertIn("cut short", self.refusal('{"@id": "x:a", "x:p": [1'))
        self.assertIn("limit of 256", self.refusal('{"@id": "x:a", "x:p": ' + "[" * 300))


def statement(value, rank="normal", kind="value"):
    snak = {"snaktype": kind, **({"datavalue": {"value": value}} if value else {})}
    return {"mainsnak": snak, "rank": rank}


class Wikidata(OwnFileTest):
    def test_an_entity_a_reply_and_a_dump(self):
        entity = {"type": "item", "id": "Q1", "labels": {"en": {"language": "en", "value": "Ann"}},
                  "aliases": {"en": [{"language": "en", "value": "Nan"}]}, "descriptions": [],
                  "claims": {
                      "P26": [statement({"id": "Q2"}), statement({"id": "Q3"}, "deprecated")],
                      "P19": [statement({"id": "Q4"}), statement({"numeric-id": 5}, "preferred")],
                      "P569": [statement({"time": "-0044-03-15T00:00:00Z", "precision": 11})],
                      "P570": [statement(None, kind="somevalue")],
                      "P40": [statement(None, kind="novalue")],
                      "P571": [statement({"time": "+1850-00-00T00:00:00Z", "precision": 9})],
                      "P576": [statement({"time": "+1901-01-01T00:00:00Z", "precision": 7})],
                      "P625": [statement({"latitude": 51.4, "longitude": -2.4})]}}
        line = json.dumps(entity)
        for text in (line, json.dumps({"entities": {"Q1": entity}}, indent=1), f"{line},\n",
                     gzip.compress(f"[\n{line},\n{line}\n]\n".encode())):
            self.assertEqual(self.facts(text), {f"Q1 {fact}" for fact in (
                "type Item", 'label "Ann"@en', 'altLabel "Nan"@en', "P26 Q2", "P19 Q5", "P570 _",
                'P569 "-0043-03-15T00:00:00Z"', 'P571 "1850"', "P576 _",
                'P625 "Point(-2.4 51.4)"')})

    def test_the_rest_api(self):
        entity = {"type": "item", "id": "Q1", "labels": {"en": "Ann"}, "statements": {"P26": [{
            "property": {"data_type": "wikibase-item"}, "value": {"type": "value", "content": "Q2"}
        }]}}
        self.assertEqual(self.facts(json.dumps(entity)),
                         {"Q1 type Item", 'Q1 label "Ann"@en', "Q1 P26 Q2"})
