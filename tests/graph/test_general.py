"""The `general` profile, on people's own vocabularies. The people are made up."""

from tests.support.graph import GraphTest


class GeneralTest(GraphTest):
    def test_blank_nodes_are_people(self):
        self.load("""x:ann foaf:name "Ann Lee" ;
            foaf:knows [ foaf:name "Bo Ray" ], [ foaf:givenName "Cy" ; foaf:familyName "Ray" ] .""")
        self.assertEqual(self.sentences("Bo Ray", "Cy Ray"),
                         ["Bo Ray knows Ann Lee.", "Ann Lee knows Cy Ray."])

    def test_schema_org_by_either_scheme(self):
        self.load("""@prefix s: <https://schema.org/> .
            x:a schema:name "Ann" ; schema:spouse x:b . x:b s:name "Bo" ; s:children x:c .
            x:c s:name "Cy" ; s:colleague <http://example.org/Ed_Ray.html> .""")
        self.assertEqual(self.sentences("Ann", "Ed Ray"), [
            "Ann was married to Bo.", "Bo was a parent of Cy.", "Cy was a colleague of Ed Ray."])

    def test_bio_events_give_dates_and_relationship_gives_links(self):
        self.load("""@prefix bio: <http://purl.org/vocab/bio/0.1/> .
            x:a foaf:name "Ann" ; bio:birth [ bio:date "1850-02-03" ] ; bio:death [ a bio:Death ] ;
              <http://purl.org/vocab/relationship/mentorOf> x:Bo .""")
        ann = self.ask("show", "Ann")
        self.assertEqual((ann["birth"]["year"], ann["dead"]), (1850, True))
        self.assertEqual(self.facts("Ann"), {("was a mentor of", "Bo")})

    def test_any_other_predicate_reads_by_its_label_or_name(self):
        self.load("""x:Ann a foaf:Person ; x:owesMoneyTo x:Bo . x:Bo a foaf:Person ; x:p7 x:Cy .
            x:Cy a foaf:Person . x:p7 rdfs:label "blackmails" .""")
        said = ["Ann owes money to Bo.", "Bo blackmails Cy."]
        self.assertEqual(self.sentences("Ann", "Cy"), said)
        self.assertEqual(self.sentences("Cy", "Ann"), said[::-1])

    def test_a_class_or_a_web_page_is_no_step(self):
        self.load("".join(f"""x:{name} a foaf:Person, x:Spy ; x:likes x:Spy ;
            foaf:homepage x:club ; x:reads <http://example.org/news.html> .""" for name in "AB"))
        self.assertEqual(self.ask("path", "A", "B", status=1)["path_count"], 0)

    def test_the_same_person_keeps_her_name_whatever_address_she_is_given(self):
        self.load("""[] a schema:Person ; schema:name "Ann Lee" ; schema:birthDate "1850" ;
              schema:spouse x:Bo ; schema:sameAs <https://example.org/wiki/Lee> .
            [] schema:name "A. Lee" ; schema:parent x:Cy ;
              schema:sameAs <https://example.org/wiki/Lee> .""")
        self.assertEqual(self.ask("show", "A. Lee")["birth"]["year"], 1850)
        self.assertEqual(self.sentences("Bo", "Cy"),
                         ["Bo was married to Ann Lee.", "Ann Lee was a child of Cy."])

    def test_no_message_calls_data_junk(self):
        self.load('x:a foaf:name "Ann" ; foaf:knows [ foaf:name "Bo" ] .')
        for words in ("show", "Ann"), ("show", "http://example.org/a"), ("path", "Ann", "Bo"):
            done = self.cluegraph(*words, "--profile", "dbpedia", status=None)
            self.assertNotIn("junk", done.stdout + done.stderr)
            self.assertIn("--profile general", done.stdout + done.stderr)
