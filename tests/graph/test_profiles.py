"""What the built-in profiles make of data with the faults of the real sources."""

import json
import re

from tests.support.command import ROOT, SHARED, needs_shared
from tests.support.graph import GraphTest

DBPEDIA = """
@prefix c: <http://dbpedia.org/resource/Category:> .
@prefix dct: <http://purl.org/dc/terms/> .
:Ann a dbo:Animal, dbo:Disease, dbo:Book ; dbo:birthPlace :Lyon ; dbp:birthPlace :Lyons ;
  dbo:award :Gold_Medal ; dbp:prizes :Gold_Medal ; dbo:child :Bob ; dbo:successor :Chemist ;
  dbo:wikiPageWikiLink :Cy ; dbp:soundRecording :Cy ; dbo:timeZone :Zone ; dbo:religion :Quakers ;
  dbo:knownFor :Judaism, :Measles, :Mercury, :List_of_things, :Ann__Job__1 ; dbo:deathCause :Gout ;
  dct:subject c:Living_people, c:1900_births, c:Tamil_scientists, c:Lyon_University_alumni,
    c:Jewish_physicists, c:Members_of_the_Catholic_League, c:Deaths_from_gout .
:Bob a dbo:Person, dbo:Animal ; dbo:parent :Ann ; dbo:doctoralAdvisor :Cy .
:Cy dbo:deathDate "1950-0-0" ; dbo:successor :Chemist ; dbo:religion :Quakers .
:Lyon a dbo:Settlement ; dbo:country :France .
:Lyons dbo:wikiPageRedirects :Lyon .
:Mercury dbo:wikiPageDisambiguates :Quicksilver .
:Measles a dbo:Disease .
:Chemist a dbo:Person, dbo:PersonFunction .
:France a dbo:Country, dbo:City, dbo:Person .
:Prussia a dbo:Country, dbo:Settlement ; dbo:capital :Berlin .
:Naples a dbo:Country, dbo:City .
:Bavaria a dbo:City, dbo:AdministrativeRegion ; dbo:capital :Munich .
:Queen a dbo:Person, dbo:Band ; dbo:bandMember :Freddie .
:Freddie a dbo:Person, dbo:Band ; dbo:birthPlace :Zanzibar .
:Holmes a dbo:FictionalCharacter, dbo:Person ; dbo:spouse :Nobody .
:Islam_Karimov a dbo:Person ; dbo:birthPlace :Samarkand .
<http://dbpedia.org/resource/Gay_Purr-ee_(film)> a dbo:Person ; dbo:birthPlace :Lyon ;
  dbo:starring :Dee .
:Bach_family a dbo:Person ; dbo:birthPlace :Lyon .
:Dee dbo:birthPlace :France ; dbo:field :Chemist, :Optics ; dbo:occupation :Chemist, :Optics ;
  dbo:almaMater :University_of_Ghent .
:Eve dbo:birthPlace :France ; dbo:almaMater :University_of_Ghent ; dbo:notableWork :Help .
:Help a dbo:Album .
"""
WIKIDATA = """
wd:Q1001 rdfs:label "Ann"@mul, "Anne"@fr ; wdt:P19 wd:Q1003 ; wdt:P69 wd:Q1004 ;
  wdt:P569 "1900-01-01T00:00:00Z" ; wdt:P140 wd:Q1005 ; wdt:P21 wd:Q1006 .
wd:Q1002 rdfs:label "Bob"@en, "Robert"@mul ; wdt:P20 wd:Q1003 ; wdt:P69 wd:Q1004 ;
  wdt:P140 wd:Q1005 ; wdt:P21 wd:Q1006 .
wd:Q1003 rdfs:label "Ulm"@en ; wdt:P31 wd:Q515 ; wdt:P625 "Point(9.99 48.4)" .
wd:Q1005 rdfs:label "Quakers"@en .
wd:Q1006 rdfs:label "female"@en .
wd:Q1007 <http://www.w3.org/2002/07/owl#sameAs> wd:Q1001 .
"""


class ProfileTest(GraphTest):
    def test_dbpedia_keeps_only_what_is_worth_telling(self):
        self.load(DBPEDIA)
        self.assertEqual(self.facts("Ann"), {
            ("was born in", "Lyon"), ("received", "Gold Medal"), ("was a parent of", "Bob"),
            ("was among", "Lyon University alumni")})
        result = self.ask("path", "Ann", "Cy")
        self.assertEqual(result["path_count"], 1)
        self.assertEqual([link["phrase"] for link in result["paths"][0]["links"]],
                         ["was a parent of", "was a doctoral student of"])
        self.assertEqual(self.ask("path", "Ann", "Lyon")["path_count"], 1)

    def test_a_large_country_is_a_fact_but_no_step(self):
        self.load(DBPEDIA)
        self.assertEqual(self.facts("Dee"), {
            ("was born in", "France"), ("worked in the field of", "Optics"),
            ("worked as", "Chemist"), ("studied at", "University of Ghent"),
            ("appeared in", "Gay Purr-ee (film)")})
        self.assertEqual(self.ask("show", "France")["hidden"], "commonplace")
        self.assertIn("France is shared by too many to be a step",
                      self.cluegraph("path", "Dee", "France", status=1).stdout)
        self.assertEqual(self.ask("path", "Dee", "Eve")["path_count"], 1)

    def test_steps_read_as_english(self):
        self.load(DBPEDIA)
        self.assertIn('Dee studied at the University of Ghent.\n'
                      '   The University of Ghent educated Eve.\n'
                      '   Eve was known for "Help".\n',
                      self.cluegraph("path", "Dee", "Help").stdout)

    def test_sensitive_links_come_only_when_asked_for(self):
        self.load(DBPEDIA)
        added = self.facts("Ann", "--allow-sensitive") - self.facts("Ann")
        self.assertEqual({label for _, label in added}, {
            "Quakers", "Judaism", "Measles", "Gout", "Jewish physicists", "Deaths from gout",
            "Members of the Catholic League"})
        self.assertIn("--allow-sensitive",
                      self.cluegraph("path", "Ann", "Judaism", status=1).stdout)
        self.assertEqual(self.ask("show", "Judaism")["hidden"], "sensitive")
        self.assertEqual(self.facts("Islam Karimov"), {("was born in", "Samarkand")})

    def test_kinds_survive_wrong_types(self):
        self.load(DBPEDIA)
        kinds = {"Ann": "person", "Bob": "person", "Cy": "person", "Freddie": "person",
                 "Chemist": "occupation", "France": "country", "Prussia": "country", "Lyon": "city",
                 "Naples": "city", "Bavaria": "place", "Queen": "organisation", "Holmes": "thing",
                 "Gay Purr-ee (film)": "work", "Bach family": "organisation"}
        self.assertEqual({name: self.ask("show", name)["kind"] for name in kinds}, kinds)

    def test_wikidata(self):
        self.load(WIKIDATA, "--profile", "wikidata")
        result = self.ask("path", "q1007", "https://www.wikidata.org/wiki/Q1002")
        self.assertEqual(result["path_count"], 1)
        ann, ulm, bob = result["paths"][0]["nodes"]
        self.assertEqual((ann["label"], ann["kind"], bob["label"]), ("Ann", "person", "Bob"))
        self.assertEqual((ulm["kind"], ulm["lat"], ulm["lon"]), ("city", 48.4, 9.99))
        birth = self.ask("show", "https://en.wikipedia.org/wiki/Ann")["birth"]
        self.assertEqual((birth["year"], birth["month"]), (1900, 0))
        self.assertEqual(self.ask("show", "Q1004")["hidden"], "unlabelled")
        self.assertIn("for want of a label at the other end: 1 of its links",
                      self.cluegraph("show", "Ann").stdout)

    def test_only_wikidata_counts_a_year_zero(self):
        self.load('''wd:Q1 rdfs:label "Gaius"@en ; wdt:P569 "-0043-03-15T00:00:00Z" ;
              wdt:P570 "0000-08-15T00:00:00Z" . :Titus dbo:deathDate "-0043-03-15" .''')
        gaius = self.ask("show", "Gaius", "--profile", "wikidata")
        self.assertEqual((gaius["birth"]["year"], gaius["death"]["year"]), (-44, -1))
        self.assertEqual(self.ask("show", "Titus", "--profile", "dbpedia")["death"]["year"], -43)

    def test_who_may_be_alive(self):
        dates = {"Unknown": "wdt:P570 <http://www.wikidata.org/.well-known/genid/1>",
                 "Blank": "wdt:P570 []", "Old": 'wdt:P569 "1901-06-07T00:00:00Z"',
                 "Century": 'wdt:P569 "1901-01-01T00:00:00Z"', "Undated": "wdt:P31 wd:Q5"}
        self.load('wd:Q9 rdfs:label "Vic"@en ; wdt:P570 "1960-05-06T00:00:00Z" .' + "".join(
            f'wd:Q1{n} rdfs:label "{name}"@en ; wdt:P26 wd:Q9 ; {date} .\n'
            for n, (name, date) in enumerate(dates.items())), "--profile", "wikidata")
        pool = self.ask("suspects", "Vic", "--allow-living")["suspects"]
        self.assertEqual({one["label"]: one["dead"] for one in pool}, {
            "Unknown": True, "Blank": True, "Old": True, "Century": False, "Undated": False})

    def test_a_recent_death_needs_more_than_a_doubtful_article(self):
        facts = {"Sure": 'dbo:birthDate "1960-02-03" ; dbo:deathDate "1999-04-05"',
                 "Mixed": 'dbo:birthDate "1960-02-03", "1964-06-07" ; dbo:deathDate "1999-04-05"',
                 "Stray": 'dbo:birthDate "1960-02-03" ; dbo:deathPlace :Ulm',
                 "Buried": 'dbo:birthDate "1960-02-03" ; dbo:deathPlace :Ulm ; '
                           'dbo:restingPlace :Ulm',
                 "Older": 'dbo:birthDate "1920-02-03", "1941-06-07" ; dbo:deathDate "1999-04-05"',
                 "Child": 'dbo:birthDate "1920-02-03", "1990-06-07" ; dbo:deathDate "1999-04-05"',
                 "Early": 'dbo:birthDate "1920-02-03" ; dbo:deathPlace :Ulm'}
        self.load(':Ulm a dbo:City . :Vic a dbo:Person ; dbo:deathDate "2000-05-06" .' + "".join(
            f":{name} a dbo:Person ; dbo:relative :Vic ; {text} .\n"
            for name, text in facts.items()))
        pool = self.ask("suspects", "Vic", "--allow-living")["suspects"]
        self.assertEqual({one["label"]: one["dead"] for one in pool}, {
            "Sure": True, "Mixed": False, "Stray": False, "Buried": True, "Early": True,
            "Older": True, "Child": False})

    def test_namesakes_in_a_family_tree_go_by_their_years(self):
        self.cluegraph("import", self.write("tree.ged", "0 HEAD\n" + "".join(
            f"0 @I{year}@ INDI\n1 NAME Jo /Ames/\n1 BIRT\n2 DATE {year}\n" for year in (1820, 1848))
            + "0 @F1@ FAM\n1 HUSB @I1820@\n1 CHIL @I1848@\n0 TRLR\n"))
        names = sorted(self.cluegraph("people").stdout.splitlines())
        self.assertEqual(names, ["Jo Ames 1820", "Jo Ames 1848"])
        self.assertEqual(self.sentences(*names),
                         ["Jo Ames (born 1820) was a parent of Jo Ames (born 1848)."])

    def test_a_language_edition_keeps_its_own_labels(self):
        self.load("""@prefix de: <http://de.dbpedia.org/resource/> .
            de:Ute_Probe rdfs:label "Ute Probe"@de ; dbo:birthPlace de:Köln .
            de:Jörg_Muster dbo:birthPlace de:Köln .
            de:Köln a dbo:City ; rdfs:label "Köln"@de, "Cologne"@en .""")
        self.assertEqual(self.sentences("Ute Probe", "jorg muster"), [
            "Ute Probe was born in Köln.", "Köln was the birthplace of Jörg Muster."])

    def test_a_stiff_phrase_is_said_from_the_other_end(self):
        self.load(""":Ann a dbo:Person ; dbo:party :Blue_Party .
            :Bob a dbo:Person . :Blue_Party dbo:leader :Bob .""")
        said = ["Ann was a member of the Blue Party.", "Bob was a leader of the Blue Party."]
        self.assertEqual(self.sentences("Ann", "Bob"), said)
        self.assertEqual(self.sentences("Bob", "Ann"), said[::-1])

    def test_a_whole_set_of_awards_is_no_step(self):
        self.load("".join(f":{name} a dbo:Person ; dbo:award :Gold_Awards ." for name in "AB"))
        self.assertEqual(self.facts("A"), {("received", "Gold Awards")})
        self.assertEqual(self.ask("path", "A", "B", status=1)["path_count"], 0)

    def test_a_sentence_drops_a_qualifier_and_json_keeps_it(self):
        self.load("""<http://dbpedia.org/resource/Dusk_(1950_film)>
            dbo:starring <http://dbpedia.org/resource/Ann_Lee_(actress)> .""")
        ends = "Ann Lee (actress)", "Dusk (1950 film)"
        self.assertEqual(self.sentences(*ends), ['Ann Lee appeared in the film "Dusk".'])
        nodes = self.ask("path", *ends)["closest"][0]["nodes"]
        self.assertEqual(tuple(node["label"] for node in nodes), ends)

    def test_a_grammars_lists_of_relations_override_the_profile(self):
        def objects(**lists):
            grammar = ["--grammar", self.write("grammar.json", json.dumps(lists))] if lists else []
            return self.ask("plot", "mystery", "Marie Curie", "--sample", "--length", "long",
                            *grammar)["objects"]

        as_the_profile = objects(
            relations_after_death=["death_place", "resting_place", "cause_of_death"],
            relations_across_time=["influenced_by", "relative"],
            relations_for_side_branches=["birth_year", "birth_place", "residence", "alma_mater",
                                         "award", "known_for", "notable_work", "office",
                                         "occupation"])
        self.assertEqual(as_the_profile, objects())
        self.assertNotEqual(as_the_profile, objects(relations_for_side_branches=["field"]))

    def test_the_profiles_in_the_manual_work(self):
        changed, fresh = re.findall("```json\n(.*?)```",
                                    (ROOT / "docs/profiles.md").read_text("utf-8"), re.S)
        self.load("@prefix ex: <http://example.org/> . ex:Ann ex:apprentice ex:Bob .")
        self.assertEqual(self.facts("Bob", "--profile", self.write("fresh.json", fresh)),
                         {("was apprenticed to", "Ann")})
        fact = ("served in", "World War II")
        self.assertIn(fact, self.facts("JFK", "--sample"))
        self.assertNotIn(fact, self.facts("JFK", "--sample", "--profile",
                                          self.write("changed.json", changed)))

    def test_every_link_of_the_sample_is_kept(self):
        """A link that the profile drops has a wrong type at one end."""
        links = re.findall(r"^<(\S+)> <\S+/ontology/(?!wikiPage)\w+> <(\S+)>",
                           self.cluegraph("dump", "--sample").stdout, re.M)
        self.assertGreater(len(links), 1000)
        for subject in sorted({subject for subject, _ in links})[::8]:
            groups = self.ask("show", "--sample", subject, "--limit", 1000)["facts"]
            kept = {node["iri"] for group in groups for node in group["nodes"]}
            self.assertLessEqual({end for start, end in links if start == subject}, kept, subject)

    @needs_shared
    def test_documents_as_the_sources_served_them(self):
        documents = SHARED / "documents"
        self.cluegraph("import", documents / "Albert_Einstein.2016.json", documents / "Q42.ttl",
                       documents / "Southampton.rdf")
        einstein = self.ask("show", "albert einstein")
        self.assertEqual((einstein["kind"], einstein["birth"]["year"]), ("person", 1879))
        self.assertLessEqual({("was born in", "Ulm"), ("received", "Copley Medal")},
                             self.facts("albert einstein", "--limit", 100))
        self.assertNotRegex(str(self.facts("albert einstein", "--limit", 100)),
                            "(?i)jew|agnostic|deaths|births|articles")
        self.assertEqual(self.ask("show", "Southampton")["kind"], "city")
        adams = self.ask("show", "Douglas Adams", "--profile", "wikidata")
        self.assertEqual((adams["kind"], adams["name"]), ("person", "wd:Q42"))
