"""`whodunit`, with the real clingo."""

import json
import re
import subprocess
from html.parser import HTMLParser

from tests.generators.detective import Case
from tests.generators.plots import EXAMPLES, fixture, load, party
from tests.support.command import CommandTest

SETTING = {"rooms": ["hall", "den", "attic", "shed"], "weapons": ["axe", "rope"], "turns": 13,
           "doors": [["hall", "den"], ["den", "attic"], ["hall", "shed"]]}


class Page(HTMLParser):
    """The text of each sheet, and the tags that occur."""

    def __init__(self, path):
        super().__init__()
        self.sheets, self.tags = [], set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag == "section":
            self.sheets.append("")

    def handle_data(self, data):
        if self.sheets:
            self.sheets[-1] += data


class WhodunitTest(CommandTest):
    def run_on(self, *options, plot=fixture("mystery"), **more):
        return self.cluegraph("whodunit", plot, "-o", "case", *options, **more)

    def stage(self, *options, **more):
        """Makes a case that the checker confirms."""
        self.run_on(*options, **more)
        case = Case(self.folder / "case")
        self.assertEqual(case.faults(), [])
        return case

    def files(self):
        return {path.name: path.read_bytes() for path in (self.folder / "case").iterdir()}

    def setting(self, **changes):
        return "--setting", self.write("setting.json", json.dumps(SETTING | changes))

    def rules(self, text):
        return "--rules", self.write("rules.lp", text)


class Cases(WhodunitTest):
    def test_seeds_give_sound_and_varied_cases(self):
        murders = [self.stage("--seed", seed).murder for seed in range(16)]
        self.assertEqual({(it["guilty"], it["victim"]) for it in murders},
                         {("Marie Curie", "Albert Einstein")})
        for key in ("location", "time", "weapon"):
            self.assertGreaterEqual(len({it[key] for it in murders}), 5, key)

    def test_the_checker_notices_a_spoiled_case(self):
        case = self.stage()
        for name in case.alibis:
            case.alibis[name] = [it._replace(company=set(), left={}, entered={})
                                 for it in case.alibis[name]]
        self.assertIn("does not tell the whole truth", str(case.faults()))
        case.alibis = {}
        self.assertEqual(case.possible_killers(), case.suspects)
        case.walks[case.killer][:2] = ["kitchen", "study"]
        self.assertIn(f"{case.killer} walks through a wall", case.movement_faults())

    def test_the_plots_seed_is_the_default_and_gives_the_same_bytes(self):
        self.run_on()
        first = self.files()
        self.run_on("--seed", load(fixture("mystery"))["seed"])
        self.assertEqual(self.files(), first)

    def test_one_seed_gives_other_victims_other_evenings(self):
        plots = [party(3) | {"victim": f"http://example.org/{name}"} for name in "AB"]
        first, second = (self.stage(plot=self.write("plot.json", json.dumps(it))) for it in plots)
        self.assertNotEqual(first.walks["Guest 0"], second.walks["Guest 0"])

    def test_plots_of_each_kind(self):
        for name in ("agent", "bare-agent", "bare-mystery"):
            with self.subTest(name):
                self.assertEqual(len(self.stage(plot=fixture(name)).walks), 6)
        self.assertIn("adventure", self.run_on(plot=fixture("adventure"), status=2).stderr)

    def test_from_a_name_to_a_case(self):
        self.cluegraph("plot", "mystery", "--sample", "Albert Einstein", "-o", "plot.json")
        case = self.stage(plot="plot.json")
        culprit = next(it for it in case.json["cast"] if it["name"] == case.killer)
        self.assertEqual(culprit["iri"], load(self.folder / "plot.json")["culprit"])

    def test_large_and_small_casts_in_one_folder(self):
        for suspects, alibis in ((9, 9), (2, 5)):
            case = self.stage(plot=self.write("plot.json", json.dumps(party(suspects))))
            self.assertEqual((len(case.suspects), len(case.alibis)), (suspects, alibis))
        crowd = self.write("plot.json", json.dumps(party(17)))
        self.assertIn("limit", self.run_on(plot=crowd, status=2).stderr)

    def test_awkward_names_stay_text(self):
        case = self.stage(plot=fixture("awkward"))
        subprocess.run(["xmllint", "--noout", *self.folder.glob("case/*.xml")], check=True)
        page = Page(self.folder / "case/case.html")
        self.assertFalse(page.tags & {"script", "img"})
        for name in case.suspects:
            self.assertIn(name, page.sheets[0])

    def test_only_the_last_sheet_gives_the_solution(self):
        case = self.stage()
        *sheets, solution = Page(self.folder / "case/case.html").sheets
        verdict = f"It was {case.killer}, with the {case.murder['weapon']}"
        self.assertIn(verdict, solution)
        self.assertNotIn(verdict, "".join(sheets))
        self.assertIn("fiction", sheets[0])
        statements = [sheet for sheet in sheets if sheet.strip().startswith("Statement")]
        for sheet, alibi in zip(statements, case.json["alibis"], strict=True):
            for entry in alibi["entries"]:
                self.assertIn(f"{entry['time'][:2]}:{entry['time'][2:]}the {entry['location']}",
                              sheet)

    def test_without_clingo_it_says_what_to_install(self):
        bare = self.environment([]) | {"PATH": str(self.folder)}
        self.assertIn("apt install gringo", self.run_on(env=bare, status=2).stderr)
        self.assertFalse((self.folder / "case").exists())
        self.cluegraph("map", fixture("mystery"), env=bare)

    def test_clingo_is_told_no_name(self):
        self.write("clingo", '#!/bin/sh\ntee -a told | PATH=${PATH#*:} clingo "$@"\n').chmod(0o755)
        names = self.environment([])
        names["PATH"] = f"{self.folder}:{names['PATH']}"
        self.stage(*self.rules(':- at("Max Born", cellar, _).'), env=names)
        told = (self.folder / "told").read_text()
        self.assertIn("killer(p2).", told)
        self.assertIsNone(re.search("Einstein|Born|Curie|cellar|poker", told))


class Settings(WhodunitTest):
    def test_the_example(self):
        case = self.stage("--setting", EXAMPLES / "liner.json")
        self.assertEqual(set(case.near), set(load(EXAMPLES / "liner.json")["rooms"]))
        self.assertEqual(case.times[0], "1900")
        self.assertIn("the steward", case.alibis)

    def test_a_case_holds_its_setting(self):
        first = self.stage(*self.setting()).json
        self.assertEqual(self.stage(*self.setting(**first["setting"])).json, first)

    def test_loose_spelling_changes_nothing(self):
        doors = [["Hall", "den "], ["DEN", "attic"], ["hall", "shed"]]
        self.assertEqual(self.stage(*self.setting(doors=doors, turns="13", name="")).json,
                         self.stage(*self.setting()).json)

    def test_faults_name_their_key(self):
        for changes, words in (
            ({"rooms": None}, "rooms is missing"),
            ({"rooms": ["hall", "den", "hall"]}, r"rooms\[2\] repeats"),
            ({"rooms": [f"r{i}" for i in range(25)]}, "the limit is 24"),
            ({"doors": [["hall", "moon"]]}, r'doors\[0\]\[1\] is "moon".*hall, den'),
            ({"doors": [["hall", "den"]]}, 'no way from "hall" to "attic"'),
            ({"weapons": []}, "weapons has 0 entries"),
            ({"weapons": [{"name": it, "mark": "m"} for it in "ab"]}, r"weapons\[1\].mark"),
            ({"turns": 26}, "turns must be a number from 13 to 25"),
            ({"start": "25:00"}, "start must be a time"),
            ({"rooms": [{"name": it, "plan": [0, 0, 2, 2]} for it in "abc"]}, "overlaps"),
        ):
            with self.subTest(words):
                self.assertRegex(self.run_on(*self.setting(**changes), status=2).stderr, words)


class Rules(WhodunitTest):
    def test_the_example(self):
        for seed in range(3):
            case = self.stage("--rules", EXAMPLES / "house-rules.lp", "--seed", seed)
            self.assertIn(case.murder["location"], ("library", "dining room"))
            self.assertNotEqual(case.murder["weapon"], "revolver")
            self.assertEqual({walk[0] for walk in case.walks.values()}, {"hall"})

    def test_rules_as_editors_save_them(self):
        text = '% Café\n:- not scene(cellar).\n:- not finder("niels bohr").\n'
        for content in (text.encode("utf-16"), text.encode("utf-8-sig"), text.encode("cp1252"),
                        text.replace("\n", "\r"), text.replace("\n", "\r\n")):
            with self.subTest(content):
                body = self.stage(*self.rules(content)).body
                self.assertEqual((body["location"], body["found_by"]), ("cellar", "Niels Bohr"))

    def test_rules_that_allow_no_story(self):
        self.assertIn("allow no story", self.run_on(*self.rules(":- used(_)."), status=1).stderr)

    def test_the_proof_refuses_rules_that_let_another_be_the_killer(self):
        rules = ("too_far(P,T,p4,T) :- window(T), suspect(P).\n"
                 ":- not scene(hall). :- not death(12). :- not earliest(11).\n"
                 ":- innocent(P), together(P,_,T), not found(T).\n"
                 ":- T = 8..13, not at(p1,library,T).\n")
        self.assertIn("no single possible killer", self.run_on(*self.rules(rules), status=1).stderr)

    def test_the_time_limit(self):
        pigeons = "1 { in(P,1..14) } 1 :- P = 1..15.\n:- in(P,H), in(Q,H), P < Q."
        done = self.run_on(*self.rules(pigeons), "--timeout", "1", status=2)
        self.assertIn("time limit", done.stderr)

    def test_faults_name_their_line(self):
        for text, words in (
            ("\n\n:- scene(hall) used(poker).", "rules.lp:3:.*syntax error"),
            ('\n:- scene("moon").', 'line 2: "moon" is no room.*conservatory'),
            (":- scene(hall)", "full stop"),
            ("%* open", "must end with"),
            ('#include "other.lp".', "not allowed"),
            ("#script (python)\nprint(1)\n#end.", "not allowed"),
        ):
            with self.subTest(text):
                self.assertRegex(self.run_on(*self.rules(text), status=2).stderr, words)

    def test_slips_get_a_warning(self):
        for text, words in ((":- scene(libary).", "libary is no room"), ("% x", "holds no rule"),
                            (":- scenes(hall).", "does not occur in any rule head")):
            with self.subTest(text):
                self.assertIn(words, self.run_on(*self.rules(text)).stderr)
