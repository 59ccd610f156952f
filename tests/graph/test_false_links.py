"""Links that the data rules out or leaves in doubt, and twin articles. The people are made up."""

import json
import subprocess

from tests.support.command import SHARED, needs_shared
from tests.support.graph import DBR, GraphTest


def life(name, born, died):
    return f':{name} dbo:birthDate "{born}-03-04" ; dbo:deathDate "{died}-05-06" .\n'


def people(*names, kind="Person"):
    return "".join(f":{name} a dbo:{kind} .\n" for name in names)


class Dropped(GraphTest):
    def dropped(self, name):
        return {(link["relation"], link["node"]["label"], link["reason"])
                for link in self.ask("show", name)["dropped"]}

    def test_dates_rule_links_out(self):
        self.load(life("Ann", 1900, 1980) + life("Old", 1700, 1770)
                  + life("Young", 1985, 2020) + """
            :Ann dbo:spouse :Old ; dbo:doctoralAdvisor :Old ; dbo:influencedBy :Old, :Young ;
              dbo:parent :Young ; dbo:relative :Young .""")
        self.assertEqual(self.facts("Ann"),
                         {("was influenced by", "Old"), ("was related to", "Young")})
        self.assertEqual(self.dropped("Ann"), {
            ("spouse", "Old", "dates"), ("doctoral_advisor", "Old", "dates"),
            ("influenced_by", "Young", "dates"), ("parent", "Young", "dates")})
        self.assertIn("was married to Ann: their dates rule it out",
                      self.cluegraph("show", "Old").stdout)

    def test_a_people_or_a_list_is_no_place_and_a_writer_no_successor(self):
        self.load(people("Ann", "Bob", kind="OfficeHolder") + people("Cy", kind="Writer") + """
            :Ann dbo:birthPlace :Cornovians, :List_of_towns ; dbo:successor :Bob, :Cy .""")
        self.assertEqual(self.facts("Ann"), {("was succeeded by", "Bob")})
        self.assertEqual(self.dropped("Ann"), {
            ("birth_place", "Cornovians", "kind"), ("birth_place", "List of towns", "hidden"),
            ("successor", "Cy", "no_office")})

    def test_of_a_link_and_its_reverse_only_a_confirmed_one_stays(self):
        self.load(people("Ann", "Bob", "Cy") + """:Ann dbo:parent :Bob, :Cy .
            :Bob dbo:parent :Ann . :Cy dbo:parent :Ann ; dbo:child :Ann .""")
        self.assertEqual(self.facts("Ann"), {("was a child of", "Cy")})
        self.assertEqual(self.facts("Cy"), {("was a parent of", "Ann")})
        self.assertEqual(self.dropped("Bob"), {("parent", "Ann", "reversed")})

    def test_a_monarch_is_no_prime_minister(self):
        self.load(people("Ann", "Bob", "Queen_Cy") + """
            :Ann dbo:monarch :Queen_Cy ; dbo:primeMinister :Queen_Cy, :Bob .""")
        self.assertEqual(self.facts("Ann"), {("held office under", "Queen Cy"),
                                             ("held office during the premiership of", "Bob")})
        self.assertEqual(self.dropped("Queen Cy"), {("prime_minister", "Ann", "copied")})

    def test_an_army_makes_no_music(self):
        self.load(people("Ann") + """:Blue_Guard a dbo:MilitaryUnit ; dbo:associatedBand :Ann .
            :Blue_Notes a dbo:Band ; dbo:associatedBand :Ann .""")
        self.assertEqual(self.facts("Ann"), {("made music with", "Blue Notes")})
        self.assertEqual(self.dropped("Ann"), {("associated_act", "Blue Guard", "calling")})

    def test_birthplaces_that_lie_far_apart(self):
        self.load(""":Ulm a dbo:City ; geo:lat 48.4 ; geo:long 10.0 .
            :Neu-Ulm a dbo:City ; geo:lat 48.39 ; geo:long 10.01 .
            :Lima a dbo:City ; geo:lat -12.0 ; geo:long -77.0 .
            :Ann dbo:birthPlace :Ulm, :Lima ; dbp:birthPlace :Ulm ; dbo:deathPlace :Lima .
            :Bob dbo:birthPlace :Ulm, :Lima . :Cy dbo:birthPlace :Ulm, :Neu-Ulm .""")
        self.assertEqual(self.facts("Ann"), {("was born in", "Ulm"), ("died in", "Lima")})
        self.assertEqual(self.facts("Lima"), {("was the place of death of", "Ann")})
        self.assertEqual(self.facts("Cy"), {("was born in", "Ulm"), ("was born in", "Neu-Ulm")})
        self.assertEqual(self.dropped("Bob"), {("birth_place", "Ulm", "rival_place"),
                                               ("birth_place", "Lima", "rival_place")})


class Doubted(GraphTest):
    """Each case is a route from Ann to Bob, and is compared with the same route confirmed."""

    def cost(self, text):
        self.cache = self.folder / f"cache-{len(list(self.folder.iterdir()))}"
        self.load(people("Ann", "Bob", "Cy") + text)
        there, back = (self.ask("path", *ends, "--rank", "closest")["closest"][0]["cost"]
                       for ends in (("Ann", "Bob"), ("Bob", "Ann")))
        self.assertEqual(there, back)
        return there

    def assert_doubt(self, text, support, doubt):
        self.assertAlmostEqual(self.cost(text) - self.cost(text + support), doubt)

    def test_a_second_vocabulary_or_the_other_end_confirms_a_link(self):
        route = ":Ann dbo:spouse :Cy . :Cy dbp:father :Bob ."
        self.assert_doubt(route, ":Ann dbp:spouse :Cy .", 3)
        self.assert_doubt(route, ":Cy dbo:spouse :Ann .", 3)

    def test_a_synonym_in_one_vocabulary_confirms_nothing(self):
        self.assert_doubt(":Ann dbo:relative :Cy . :Cy dbp:father :Bob .",
                          ":Ann dbo:relation :Cy .", 0)

    def test_a_role_is_doubted_until_it_is_a_habit(self):
        route = ":Dusk dbo:director :Ann ; dbo:starring :Bob ; dbp:starring :Bob ."
        self.assert_doubt(route, ":Dawn dbo:director :Ann . :Noon dbo:director :Ann .", 6)

    def test_a_second_role_bears_out_a_likely_link_but_not_an_unlikely_one(self):
        self.load(people("Ann", "Bob", "Cy") + """:Dusk dbo:starring :Bob ;
            dbo:director :Ann ; dbo:writer :Ann ; dbp:director :Cy ; dbo:musicComposer :Cy .""")
        self.assertEqual(self.sentences("Ann", "Bob")[0], 'Ann directed "Dusk".')
        self.assertEqual(self.sentences("Cy", "Bob")[0], 'Cy wrote music for "Dusk".')

    def test_a_link_is_doubted_outside_its_calling(self):
        route = ":Ann dbo:recordLabel :Blue_Records . :Bob dbp:label :Blue_Records ."
        self.assert_doubt(route, ":Ann a dbo:MusicalArtist .", 18)
        route = ":Ann dbo:almaMater :Ulm_College . :Bob dbp:almaMater :Ulm_College ."
        self.assert_doubt(route, ":Ann a dbo:MusicalArtist .", -18)

    def test_a_director_with_no_other_tie_to_the_cast_is_doubted(self):
        route = """:Dusk dbo:director :Ann ; dbo:starring :Bob, :Cy ; dbp:starring :Bob .
            :Dawn dbo:director :Ann ."""
        self.assert_doubt(route, ":Dawn dbo:starring :Cy .", 6)

    def test_a_route_goes_round_a_doubtful_link_but_a_direct_one_is_said(self):
        self.load(people("Ann", "Bob", "Cy", "Di") + """
            :Ann dbo:associatedMusicalArtist :Cy ; dbp:influences :Di .
            :Bob dbp:father :Cy ; dbp:influences :Di .""")
        self.assertEqual(self.sentences("Ann", "Bob"),
                         ["Ann was influenced by Di.", "Di influenced Bob."])
        self.assertEqual(self.sentences("Ann", "Cy"), ["Ann made music with Cy."])

    def test_a_successor_from_another_circle_is_doubted(self):
        route = people("Di") + ":Ann dbp:successor :Cy ; dbp:father :Di . :Cy dbp:father :Bob ."
        self.assertGreater(self.cost(route) - self.cost(route + ":Cy dbp:teachers :Di ."), 6)

    def test_a_bad_rule_in_a_profile_is_named(self):
        self.load(people("Ann"))
        for rule, words in [({"doubt": 11}, "doubt: give a number from 0 to 10"),
                            ({"doubt": {"dbo:": "x"}}, "doubt.dbo:: give a number"),
                            ({"unless": "nothing"}, "is no other relation"),
                            ({"calling": "nothing"}, "is not among"),
                            ({"habit": "object"}, "symmetric")]:
            profile = self.write("p.json", json.dumps({"extends": "dbpedia",
                                                       "relations": {"spouse": rule}}))
            self.assertIn(words, self.cluegraph("show", "Ann", "--profile", profile,
                                                status=2).stderr)


class Twins(GraphTest):
    TOWNS = people("Ulm", "Oslo", kind="City")

    def person(self, name, born=1900, died=1980):
        return (f'<{DBR}{name}> a dbo:Person ; dbo:birthDate "{born}-03-04" ; dbo:birthPlace :Ulm'
                f' ; dbo:deathDate "{died}-05-06" ; dbo:deathPlace :Oslo .\n')

    def merged(self, name):
        return {(twin["label"], twin["reason"]) for twin in self.ask("show", name)["merged"]}

    def test_articles_about_one_person_are_merged(self):
        self.load(self.TOWNS + self.person("Ann_Mary_Lee") + self.person("A._M._Lee")
                  + self.person("Wei_Chen", 1850, 1930) + self.person("Chen_Wei", 1850, 1930)
                  + self.person("Bob_Ray", 1800, 1870) + self.person("The_Bard", 1800, 1870) + """
            :Ann_Mary_Lee dbo:spouse :Wei_Chen . :Bob_Ray dbo:award :Gold_Medal .
            :Wei_Chen dbo:award :Gold_Medal .
            <http://dbpedia.org/resource/A._M._Lee> dbo:parent :Cy .
            :Ann_Mary_Lee dbo:award :Gold_Medal . :Cy a dbo:Person .""")
        self.assertEqual(self.merged("A. M. Lee"), {("A. M. Lee", "abbreviated")})
        self.assertEqual(self.merged("Wei Chen"), {("Chen Wei", "spelling")})
        self.assertEqual(self.merged("Bob Ray"), {("The Bard", "same_life")})
        self.assertEqual(self.sentences("Cy", "Chen Wei"), [
            "Cy was a parent of Ann Mary Lee.", "Ann Mary Lee was married to Wei Chen."])
        self.assertIn("Chen Wei <http://dbpedia.org/resource/Chen_Wei>: it is the same name",
                      self.cluegraph("show", "Wei Chen").stdout)

    def test_namesakes_and_real_twins_stay_apart(self):
        names = {"Jean_Roux": (1884, 1962), "Paul_Roux": (1884, 1962), "J._Roux": (1920, 1999),
                 "Ann_Lee_(poet)": (1700, 1770), "Ann_Lee_(chemist)": (1900, 1980),
                 "John_Ray": (1600, 1670), "James_Ray": (1600, 1670), "J._Ray": (1600, 1670)}
        self.load(self.TOWNS + "".join(self.person(name, *years) for name, years in names.items()))
        born_there = {label for phrase, label in self.facts("Ulm", "--limit", 20)}
        self.assertEqual(born_there, {name.replace("_", " ") for name in names})

    def test_an_institution_and_its_initials_need_a_neighbour_in_common(self):
        self.load(""":Ann a dbo:Person ; dbo:almaMater :Ulm_School_of_Design ; dbo:employer :USD .
            :Bob a dbo:Person ; dbo:almaMater :Oslo_School_of_Art .
            :Cy a dbo:Person ; dbo:employer :OSA .""")
        self.assertEqual(self.merged("Ulm School of Design"), {("USD", "abbreviated")})
        self.assertEqual(self.merged("Oslo School of Art"), set())


@needs_shared
class RealData(GraphTest):
    def test_the_faults_of_the_dbpedia_extract(self):
        names = ("Agatha_Christie|Margaret_Thatcher|John_Steinbeck|Mahatma_Gandhi|Africian_Raga|"
                 "Eleanor_Roosevelt|Franklin_D._Roosevelt|Devonians")
        extract = SHARED / "dbpedia.nt.xz"
        with subprocess.Popen(["xz", "-dc", extract], stdout=subprocess.PIPE) as xz:
            part = subprocess.run(["grep", "-E", f"^<{DBR}({names})>"], stdin=xz.stdout,
                                  env={"LC_ALL": "C", "PATH": "/usr/bin:/bin"},
                                  capture_output=True, check=True).stdout
        self.cluegraph("import", self.write("part.nt", part))
        self.assertNotIn(("was born in", "Devonians"), self.facts("Agatha Christie"))
        self.assertIn("John Steinbeck", str(self.ask("show", "Margaret Thatcher")["dropped"]))
        self.assertEqual(self.ask("show", "Africian Raga")["label"], "Mahatma Gandhi")
        self.assertEqual(self.sentences("Eleanor Roosevelt", "Franklin D. Roosevelt"),
                         ["Eleanor Roosevelt was married to Franklin D. Roosevelt."])
