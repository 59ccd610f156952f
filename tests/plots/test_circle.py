"""Who is cast, and how an author steers it. The people here are made up."""

import json

from tests.support.command import CommandTest
from tests.support.documents import lines_of

DBR = "http://dbpedia.org/resource/"
PREFIXES = f"""@prefix : <{DBR}> . @prefix o: <http://dbpedia.org/ontology/> .
@prefix dct: <http://purl.org/dc/terms/> .
"""
CITIES = ["Ulm", "Lima", "Oslo", "Cork", "Graz", "Pisa", "Kiel", "Lyon", "Bern", "Riga", "Gent"]
CLOSE = {"Ann": "o:spouse :Vic", "Bob": "o:doctoralAdvisor :Vic", "Cy": "o:parent :Vic"}
ONLY_THE_CLOSE = ["--suspects", 3, "--with", "Ann", "--with", "Bob", "--with", "Cy"]


def names(iris):
    return {iri.removeprefix(DBR) for iri in iris}


class CircleTest(CommandTest):
    def load(self, people, more="", born=()):
        """Vic lived from 1870 to 1950. Each of the others has a year and a city of their own."""
        lines = [':Vic a o:Person ; o:birthDate "1870-02-03" ; o:deathDate "1950-04-05" .', more]
        for index, (name, facts) in enumerate(people.items()):
            year = dict(born).get(name, 1890 + index)
            lines.append(f':{name} a o:Person ; o:birthYear "{year}" ; o:deathYear "{year + 70}" ;'
                         f" o:birthPlace :{CITIES[index]} ; {facts} . :{CITIES[index]} a o:City .")
        self.cache = self.folder / f"cache-{len(list(self.folder.iterdir()))}"
        self.cluegraph("import", self.write("graph.ttl", PREFIXES + "\n".join(lines)))

    def plot(self, *words):
        return json.loads(self.cluegraph("plot", *words).stdout)

    def cast(self, *words):
        return names(self.plot("mystery", "Vic", *words)["suspects"])

    def test_close_ties_beat_a_shared_school_and_a_compilation(self):
        self.load({**CLOSE, "Dee": "o:almaMater :Old_College", "Eve": "o:almaMater :Old_College",
                   **dict.fromkeys(["Fay", "Gus", "Hal", "Ida"], "a o:Artist")},
                  """:Vic o:almaMater :Old_College .
                  :Hits a o:Album ; o:writer :Vic, :Fay, :Gus, :Hal, :Ida .""")
        for seed in range(3):
            plot = self.plot("mystery", "Vic", "--seed", seed)
            self.assertEqual(names(plot["suspects"]), set(CLOSE))
            self.assertTrue(all(motive["specific"] for motive in plot["motives"]))

    def test_a_motive_comes_from_the_closest_route(self):
        self.load({**CLOSE, "Cy": "o:restingPlace :Old_Cemetery ; o:occupation :Actor"},
                  """:Vic o:restingPlace :Old_Cemetery ; o:occupation :Actor .
                  :Acme a o:Company ; o:foundedBy :Vic, :Cy .""")
        motives = " ".join(one["text"] for one in self.plot("mystery", "Vic")["motives"])
        self.assertIn("Like Vic, Cy founded Acme.", motives)
        graves = f"dct:subject <{DBR}Category:Burials_at_Old_Cemetery>"
        self.load({**CLOSE, "Cy": f"{graves} ; o:occupation :Actor"},
                  f":Vic {graves} ; o:occupation :Actor .")
        motives = " ".join(one["text"] for one in self.plot("mystery", "Vic")["motives"])
        self.assertIn("Like Vic, Cy worked as an actor.", motives)

    def test_another_time_is_drawn_on_only_to_reach_three(self):
        old = {"Old": "o:influenced :Vic"}
        self.load({**CLOSE, **old}, born={"Old": 1700})
        self.assertEqual(self.cast("--suspects", 4), set(CLOSE))
        self.assertIn("Old", self.cast("--suspects", 4, "--any-era"))
        plot = self.plot("mystery", "Vic", "--avoid", "Cy")
        self.assertEqual(names(plot["suspects"]), {"Ann", "Bob", "Old"})
        self.assertIn("another time than Vic: Old", " ".join(plot["warnings"]))

    def test_a_copy_of_the_victim_is_never_cast(self):
        self.load(CLOSE, """:Raga a o:Person ; o:birthDate "1870-02-03" ; o:deathDate "1950-04-05" ;
                  o:birthPlace :Gent ; o:spouse :Ann ; o:child :Cy . :Gent a o:City .""")
        self.assertEqual(self.cast("--suspects", 4), set(CLOSE))

    def test_someone_who_died_as_a_child_is_never_cast(self):
        self.load({"Ann": "o:spouse :Vic", "Bob": "o:parent :Vic"}, """:Gent a o:City .
            :Kim o:parent :Vic ; o:birthYear "1902" ; o:deathYear "1903" ; o:birthPlace :Gent .""")
        for message, *words in [("link 1 more adult", "--any-era"), ("a child", "--with", "Kim")]:
            done = self.cluegraph("plot", "mystery", "Vic", *words, status=1)
            self.assertIn(message, done.stderr)

    def test_an_era_says_that_it_keeps_the_undated_and_a_hidden_victim_is_called_so(self):
        self.load({"Ann": "o:spouse :Vic", "Bob": "o:parent :Vic"}, """:Gent a o:City .
            :Kim o:parent :Vic ; o:birthPlace :Gent ; o:deathPlace :Gent .""")
        commands = [["plot", "mystery", "Vic"], ["suspects", "Vic"]]
        for words in commands:
            self.assertIn("no dates", self.cluegraph(*words, "--era", "1900..1950").stderr)
        self.cluegraph("correct", "hide", "Vic")
        for words in commands:
            self.assertIn("hidden by a correction", self.cluegraph(*words, status=1).stderr)

    def test_a_violent_death_is_told_to_the_author_and_worded_soberly(self):
        self.load(CLOSE, ":Vic dct:subject <%sCategory:Assassinated_activists> ." % DBR)
        self.write("loud.json", json.dumps(dict.fromkeys(
            ["discovery", "answer_alibi", "grudge_spouse", "lose_agent", "win_mystery"], "Ha!")))
        for kind in ("mystery", "agent"):
            done = self.cluegraph("plot", kind, "Vic", "--grammar", "loud.json")
            self.assertIn("really died by violence", done.stderr)
            self.assertTrue(json.loads(done.stdout)["violent_death"])
            self.assertNotIn("Ha!", done.stdout)

    def test_someone_who_was_really_killed_is_no_suspect_while_others_will_do(self):
        self.load({**CLOSE, "Dee": f"o:parent :Vic ; dct:subject <{DBR}Category:Murdered_poets>"})
        self.assertEqual(self.cast(), set(CLOSE))
        plot = self.plot("mystery", "Vic", "--avoid", "Cy")
        self.assertIn("Dee, a suspect, really died by violence", " ".join(plot["warnings"]))

    def test_the_notorious_never_help(self):
        pupils = dict.fromkeys(["Dee", "Eve", "Fay", "Gus"], "o:doctoralAdvisor :Bob")
        for mark, is_there in [("a o:Scientist", True), ("a o:Criminal", False)]:
            self.load({**CLOSE, "Hal": f"{mark} ; o:doctoralAdvisor :Bob", **pupils})
            plot = self.plot("mystery", "Vic", *ONLY_THE_CLOSE)
            self.assertEqual(DBR + "Hal" in json.dumps(plot), is_there)

    def test_no_twin_no_thing_and_no_criminals_spouse_helps(self):
        odd = ["Vic_Two", "529_plan", "Al_Kay"]
        self.load({**CLOSE, **dict.fromkeys(["Dee", "Eve", "Fay"], "o:doctoralAdvisor :Bob")}, """
            :Vic_Two o:birthDate "1870-02-03" ; o:deathDate "1950-04-05" .
            :Al_Kay o:birthYear "1880" ; o:spouse :Crook . :Crook a o:Criminal .""" + "".join(
            f":{name} a o:Person ; o:doctoralAdvisor :Bob ; o:birthPlace :Ulm ;"
            " o:deathPlace :Oslo ."
            for name in odd))
        text = json.dumps(self.plot("mystery", "Vic", *ONLY_THE_CLOSE))
        self.assertEqual([name for name in ["Dee", *odd] if DBR + name in text], ["Dee"])

    def test_nobody_has_a_home_in_a_city_that_is_not_theirs(self):
        self.load(CLOSE)
        plot = self.plot("mystery", "Vic")
        self.assertNotIn("The house of Vic", [one["name"] for one in plot["objects"]])
        self.assertRegex(plot["intro"], "Vic had come to .* on a visit")

    def test_a_life_is_told_from_its_beginning(self):
        self.load(CLOSE)
        lines = [line["line"] for one in self.plot("mystery", "Vic")["objects"]
                 if "dialogue" in one for line in lines_of(one["dialogue"])]
        self.assertIn("I was born in Ulm in 1890.", lines)

    def test_a_thin_file_of_ones_own_says_what_to_add_for_whom(self):
        self.cluegraph("import", self.write("cast.csv", (
            "Name,Friends,Hair colour\nVic,Ann; Bob,grey\nAnn,,\nBob,,\n")))
        self.assertRegex(self.cluegraph("plot", "mystery", "Vic", status=1).stderr,
                         "link 1 more adult to Vic.*year of birth.*as well as for Ann and Bob")

    def test_an_authors_own_phrases_are_motives_and_bend_to_the_speaker(self):
        self.cluegraph("import", self.write("cast.csv", (
            "Name,Hair colour,Job,Secretly hates\nVic,grey,judge,\nAnn,grey,cook,Vic\n"
            "Bob,red,doctor,Vic\nCy,brown,gardener,Vic\n")))
        text = self.cluegraph("plot", "mystery", "Vic").stdout
        for part in ("Ann secretly hates Vic.", "I secretly hate Vic.", "had red hair"):
            self.assertIn(part, text)


class SteeringTest(CommandTest):
    def plot(self, *words):
        return json.loads(self.cluegraph("plot", "--sample", *words).stdout)

    def test_culprit_avoid_era_and_only(self):
        for kind in ("mystery", "agent"):
            plot = self.plot(kind, "Max Planck", "--culprit", "Max Born", "--avoid", "Einstein")
            self.assertEqual(plot["culprit"], DBR + "Max_Born")
            self.assertNotIn("Albert_Einstein", json.dumps(plot["objects"] + plot["facts"]))
        plot = self.plot("mystery", "Albert Einstein", "--era", "1950..2000")
        self.assertTrue(all(member["died"] >= 1950 for member in plot["cast"][1:]))
        plot = self.plot("mystery", "Albert Einstein", "--only", "teaching")
        self.assertIn("clock", plot)
        for motive in plot["motives"]:
            self.assertRegex(motive["text"], "student|taught|supervised|studied")

    def test_cast_from_keeps_the_cast_and_other_seeds_do_not(self):
        first = self.plot("mystery", "Niels Bohr")
        self.write("case.json", json.dumps(first))
        again = self.plot("mystery", "--cast-from", "case.json", "--seed", 1)
        self.assertCountEqual(again["suspects"], first["suspects"])
        self.assertNotEqual(again["evidence"], first["evidence"])
        casts = {frozenset(self.plot("mystery", "Niels Bohr", "--seed", seed)["suspects"])
                 for seed in range(4)}
        self.assertGreaterEqual(len(casts), 3)

    def test_a_request_that_cannot_be_met_says_why(self):
        for status, message, *words in [
                (2, "is the victim", "--culprit", "Max Born"),
                (2, "to be avoided", "--culprit", "Niels Bohr", "--avoid", "Niels Bohr"),
                (1, "loosen --era", "--era", "1100..1200"),
                (2, "one or the other", "--minutes", 10, "--length", "long"),
                (2, "another tool's format", "-o", "case.yarn")]:
            done = self.cluegraph("plot", "--sample", "mystery", "Max Born", *words, status=status)
            self.assertIn(message, done.stderr)
