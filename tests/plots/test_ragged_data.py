"""Small graphs with the faults of open data, none of which may reach a plot."""

import json

from tests.support.command import CommandTest

DBR = "http://dbpedia.org/resource/"
PREFIXES = f"""@prefix : <{DBR}> . @prefix o: <http://dbpedia.org/ontology/> .
@prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Vic o:deathDate "1950-01-02" ; o:almaMater :Old_College .
:Ulm a o:City ; o:country :Germany ; geo:lat 48.4 ; geo:long 10.0 .
:Lima a o:City ; geo:lat -12.0 ; geo:long -77.0 . :Oslo a o:City ; geo:lat 59.9 ; geo:long 10.7 .
:Germany o:capital :Berlin . :Berlin geo:lat 52.5 ; geo:long 13.4 .
"""


class RaggedTest(CommandTest):
    def load(self, *people, more=""):
        """Ann, Bob and Cy studied with Vic, died in one year, and differ only as given."""
        lines = [f':{name} o:almaMater :Old_College ; o:deathYear "1960" ; {facts} .'
                 for name, facts in zip(["Ann", "Bob", "Cy", "Dee"], people)]
        self.cache = self.folder / f"cache-{len(list(self.folder.iterdir()))}"
        self.cluegraph("import", self.write("graph.ttl", PREFIXES + more + "\n".join(lines)))

    def plot(self, *words):
        return json.loads(self.cluegraph("plot", *words).stdout)

    def is_solvable(self, ann, others, more=""):
        """Bob can be cleared by his year of birth, so all hangs on what Ann has."""
        self.load(f'o:birthYear "1900" ; {ann}', f'o:birthYear "1901" ; {others}',
                  f'o:birthYear "1900" ; {others}', more=more)
        done = self.cluegraph("plot", "mystery", "Vic", "--suspects", 3, status=None)
        self.assertIn(done.returncode, (0, 1))
        self.assertEqual(done.returncode == 1, "lacks the facts" in done.stderr)
        return done.returncode == 0

    def test_values_differ_only_if_a_player_would_agree(self):
        born = "o:birthPlace "
        self.assertTrue(self.is_solvable(born + ":Ulm", born + ":Lima"))
        for ann, others, more in [
                (born + ":Ulm", born + ":Germany", ""),
                (born + ":Ulm", born + ":Alt", ":Alt o:wikiPageRedirects :Ulm ."),
                (born + ":Ulm", born + ":Ward", ":Ward a o:City ; o:isPartOf :Ulm ."),
                (born + ":Ulm", born + ":Next", ":Next a o:City ; geo:lat 48.5 ; geo:long 10.1 ."),
                (born + ":Ulm, :Oslo", born + ":Lima", ""),
                ("o:field :Physics", "o:field :Astrophysics", ""),
                ("o:employer :Yale_College", "o:employer :Yale_University", ""),
                ("o:religion :Judaism", "o:religion :Buddhism", ""),
                ('o:deathDate "1960-05-06"', 'o:deathDate "1960-07-08"', "")]:
            with self.subTest(ann=ann, others=others):
                self.assertFalse(self.is_solvable(ann, others, more))

    def test_evidence_never_denies_what_another_link_implies(self):
        ann, others = "o:battle :Battle_of_Tours", "o:battle :Battle_of_Zama"
        self.assertTrue(self.is_solvable(ann, others))
        self.assertFalse(self.is_solvable(ann, others, ":Battle_of_Tours o:commander :Bob, :Cy ."))

    def test_a_false_year_is_close_to_the_truth_and_nobody_elses(self):
        self.load('o:birthYear "1900"', 'o:birthYear "1901"', 'o:birthYear "1902"')
        for seed in range(6):
            plot = self.plot("agent", "Vic", "--seed", seed, "--difficulty", "easy")
            lie, = [claim for claim in plot["claims"] if not claim["true"]]
            self.assertNotIn(lie["object"], ("1900", "1901", "1902", "1960"))
            self.assertAlmostEqual(int(lie["object"]), plot["facts"][lie["fact"]]["year"], delta=6)

    def test_a_disputed_year_is_never_stated(self):
        self.load('o:birthPlace :Ulm ; o:birthYear "1900", "1902"',
                  'o:birthPlace :Lima ; o:birthYear "1890"',
                  'o:birthPlace :Oslo ; o:birthYear "1880"')
        for seed in range(3):
            facts = self.plot("agent", "Vic", "--seed", seed)["facts"]
            self.assertIn("Ann was born in Ulm.", [fact["text"] for fact in facts])
            topics = [fact["topic"] for fact in facts if fact["about"] == DBR + "Ann"]
            self.assertNotIn("year of birth", topics)

    def test_thin_data_gives_fewer_suspects_and_says_so(self):
        self.load('o:birthPlace :Ulm ; o:birthYear "1900"',
                  'o:birthPlace :Lima ; o:birthYear "1890"',
                  'o:birthPlace :Oslo ; o:birthYear "1880"')
        done = self.cluegraph("plot", "mystery", "Vic")
        plot = json.loads(done.stdout)
        self.assertEqual(len(plot["suspects"]), 3)
        self.assertEqual(done.stderr.count(plot["warnings"][0]), 1)
        self.load("o:birthPlace :Ulm", "o:birthPlace :Lima")
        self.assertIn("needs 3 suspects", self.cluegraph("plot", "agent", "Vic", status=1).stderr)

    def test_a_suspect_who_could_not_be_the_killer_is_cast_only_to_fill_a_given_size(self):
        self.load('o:birthPlace :Ulm ; o:birthYear "1900" ; o:award :Copley_Medal',
                  'o:birthPlace :Lima ; o:birthYear "1890" ; o:award :Abel_Prize',
                  'o:birthPlace :Oslo ; o:birthYear "1880" ; o:award :Turing_Award',
                  'o:birthYear "1870"')
        for seed in range(3):
            self.assertCountEqual(self.plot("mystery", "Vic", "--seed", seed)["suspects"],
                                  [DBR + name for name in ("Ann", "Bob", "Cy")])
        self.assertIn(DBR + "Dee", self.plot("mystery", "Vic", "--suspects", 4)["suspects"])

    def test_nobody_is_cast_twice_under_another_form_of_their_name(self):
        for twin in ("Lee, Ann 'Annie'", 'Anna Mary "Ann" Lee III'):
            with self.subTest(twin):
                self.load('o:birthPlace :Ulm ; rdfs:label "Ann Lee"@en', "o:birthPlace :Lima",
                          f"o:birthPlace :Oslo ; rdfs:label {json.dumps(twin)}@en")
                refusal = self.cluegraph("plot", "agent", "Vic", status=1).stderr
                self.assertIn("has 2 fit to cast", refusal)

    def test_the_outline_words_its_links_as_the_plot_does(self):
        self.cluegraph("import", self.write("graph.ttl", PREFIXES + "".join(
            f':{name} o:occupation :Pianist ; o:birthYear "{1880 + i}" ; o:deathYear "1950" .\n'
            for i, name in enumerate(["Vic", "Ann", "Bob", "Cy"]))))
        outline = self.cluegraph("plot", "agent", "Vic", "--format", "text").stdout
        self.assertIn("- Vic worked as a pianist.\n  Ann worked as a pianist.\n", outline)

    def test_a_shared_place_of_death_is_no_scene_of_a_quarrel(self):
        self.cluegraph("import", self.write("graph.ttl", PREFIXES + "".join(
            f':{name} o:deathPlace :Ulm ; o:birthYear "{1880 + i}" .\n'
            for i, name in enumerate(["Vic", "Ann", "Bob", "Cy"]))))
        for motive in self.plot("agent", "Vic")["motives"]:
            self.assertRegex(motive["text"], "died in Ulm.*(slender|chance|little enough)")

    def test_the_living_are_cast_only_when_asked_for(self):
        self.load('o:birthYear "1900"', 'o:birthYear "1901"', more="""
            :Young o:almaMater :Old_College ; o:birthPlace :Oslo ; o:birthYear "1990" .
            :Old o:birthYear "1800" ; o:influenced :Young .""")
        for words in (["plot", "agent", "Vic"], ["plot", "agent", "Young"], ["suspects", "Young"],
                      ["plot", "agent", "Vic", "--with", "Young"], ["suspects", "Old"]):
            self.assertIn("--allow-living", self.cluegraph(*words, status=1).stderr)
            self.assertIn("Young", self.cluegraph(*words, "--allow-living").stdout)

    def test_places(self):
        self.load("o:residence :Germany", "o:residence :Oslo ; o:birthPlace :Ulm", more="""
            :Old_College o:city :Lima ; geo:lat 48.4 ; geo:long 10.0 .""")
        plot = self.plot("adventure", "Ann", "Bob", "--length", "short", "--difficulty", "easy")
        things = {thing["id"]: thing for thing in plot["objects"]}
        cities = [(one["name"], one["lat"]) for one in things.values() if one["type"] == "city"]
        self.assertEqual(cities, [("Berlin", 52.5), ("Oslo", 59.9)])
        plot = self.plot("adventure", "Vic", "Ann", "--length", "short")
        self.assertEqual(plot["objects"][0]["name"], "Berlin")

    def test_a_graph_with_no_place_at_all(self):
        self.load('o:birthYear "1900"')
        city = self.plot("adventure", "Vic", "Ann")["objects"][0]
        self.assertEqual((city["type"], {"iri", "lat"} & set(city)), ("city", set()))

    def test_sentences(self):
        hostile = "Zoë #tag# [x:y] %s Württemberg Jr."
        self.load("o:award :Fellow_of_the_Royal_Society, :Copley_Medal ; o:occupation :Engineer ;"
                  "o:field :Quantum_mechanics ; o:knownFor :Leyden_jar ;"
                  "o:employer :University_of_Ulm ; o:spouse :Vic",
                  more=f''':Vic o:award :Fellow_of_the_Royal_Society, :Copley_Medal ;
                  o:occupation :Engineer ; o:field :Quantum_mechanics ; o:knownFor :Leyden_jar ;
                  o:employer :University_of_Ulm ; rdfs:label "{hostile}"@en .''')
        pool = json.loads(self.cluegraph("suspects", "dbr:Vic", "--format", "json").stdout)
        texts = [share["text"] for share in pool["suspects"][0]["shares"]]
        self.assertEqual(texts[0], f"was married to {hostile}")
        self.assertCountEqual(texts[1:], [
            "was made a Fellow of the Royal Society", "received the Copley Medal",
            "worked as an engineer", "worked in the field of quantum mechanics",
            "was known for the Leyden jar", "worked at the University of Ulm",
            "studied at Old College"])
        facts = self.plot("adventure", "Ann", "dbr:Vic")["facts"]
        self.assertTrue(any(hostile in fact["text"] for fact in facts))

    def test_a_description_is_one_clean_sentence(self):
        for given, shown in [
                ("Ann Lee ForMemRS FRSE (1900-1960), was a chemist in 1959.From 1943 on, more.",
                 "Ann Lee was a chemist in 1959."),
                ("Ann Lee /ˈliː/ [li] was a chemist.", "Ann Lee was a chemist."),
                ("Ann Lee, FRS, a chemist, wrote books.", "Ann Lee, a chemist, wrote books."),
                ("Not to be confused with Ann K. Lee.", None),
                ("Lee was born in Ulm to Jo and Al Lee.", None),
                ("Ann Lee was a chemist who " + "worked and " * 20, None)]:
            self.load(f'rdfs:comment "{given}"@en')
            ann = self.plot("adventure", "Vic", "Ann")["cast"][1]
            self.assertEqual(ann.get("description"), shown)

    def test_a_description_that_is_a_phrase_does_not_run_into_the_clue(self):
        self.cluegraph("import", self.write("graph.ttl", PREFIXES + """
            :Ann a o:Person ; o:award :Copley_Medal . :Bob a o:Person ; o:award :Copley_Medal .
            :Copley_Medal rdfs:comment "science award"@en ."""))
        things = self.plot("adventure", "Ann", "Bob", "--length", "long")["objects"]
        medal, = [thing for thing in things if thing.get("iri") == DBR + "Copley_Medal"]
        self.assertRegex(medal["text"], r"^Science award\. [A-Z]")

    def test_links_that_the_dates_rule_out_are_passed_over(self):
        self.load('o:spouse :Late ; o:influencedBy :Late', "o:spouse :Vic", more="""
            :Late o:birthYear "1990" ; o:birthPlace :Ulm ; o:doctoralAdvisor :Bob .""")
        for length in ("short", "long"):
            plot = self.plot("adventure", "Ann", "Bob", "--length", length)
            self.assertNotIn("Late", json.dumps(plot["paths"]))

    def test_the_pool_is_ranked_by_how_much_and_how_rare(self):
        self.load("o:birthPlace :Lima", "o:birthPlace :Ulm", "o:spouse :Vic",
                  more=":Vic o:birthPlace :Ulm . :Stranger o:deathPlace :Oslo .")
        text = self.cluegraph("suspects", "Vic", "--top", 2).stdout
        self.assertRegex(text, r"(?s)pool of 3.*1\. Cy.*was married to Vic.*2\. Bob.*born in Ulm")
        self.assertNotIn("Ann", text)
