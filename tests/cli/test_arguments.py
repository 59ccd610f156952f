"""The command line: options, suggestions, the environment and exit codes."""

import json

from tests.support.command import CommandTest

PAIR = ("Albert Einstein", "Margaret Thatcher")


class ArgumentsTest(CommandTest):
    def refusal(self, *arguments, **options):
        done = self.cluegraph(*arguments, status=2, **options)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def test_options_may_stand_anywhere(self):
        expected = self.cluegraph("path", *PAIR, "--sample", "--top", 2, "--format", "json").stdout
        self.assertEqual(len(json.loads(expected)["paths"]), 2)
        for words in (["--sample", "--top", 2, "-f", "json", "path", *PAIR],
                      ["--top=2", "path", PAIR[0], "--sample", PAIR[1], "-fJSON"],
                      ["path", "--top", 9, "--top", 2, "--format=json", "--sample", "--", *PAIR]):
            self.assertEqual(self.cluegraph(*words).stdout, expected)

    def test_a_value_may_be_the_name_of_a_command(self):
        done = self.cluegraph("--cache", "path", "stats", "--format", "json")
        self.assertEqual(json.loads(done.stdout)["format"], "cluegraph-stats")

    def test_typos_get_suggestions(self):
        for words, meant in ((["pth"], "path"), (["improt", "x"], "import"),
                             (["--top", 3, "paths", *PAIR], "path"),
                             (["path", "--max-edge", 3], "--max-edges"),
                             (["stats", "-sample"], "--sample"), (["--verison"], "--version"),
                             (["path", *PAIR, "--format", "jsno"], "json"),
                             (["plot", "mistery", PAIR[0]], "mystery"),
                             (["mystery", PAIR[0]], "plot mystery"), (["version"], "--version")):
            with self.subTest(words):
                self.assertIn(f"did you mean '{meant}'?", self.refusal(*words))
        self.assertNotIn("did you mean", self.refusal("xylophone"))

    def test_an_option_of_another_command_is_placed(self):
        self.assertIn("belongs to path", self.refusal("stats", "--diverse"))

    def test_bad_values_are_refused_before_any_work(self):
        for option, value in (("--top", "0"), ("--top", "10001"), ("--top", "3x"), ("--top", ""),
                              ("--max-edges", "8"), ("--seed", "-1"), ("--seed", "9" * 30),
                              ("--threads", "0"), ("--timeout", "nan"), ("--timeout", "-1"),
                              ("--timeout", "1,5"), ("--max-age", "3 weeks"), ("--max-rate", "0")):
            with self.subTest(option=option, value=value):
                self.assertIn(option, self.refusal("path", "--sample", *PAIR, option, value))
        self.assertIn("needs a value", self.refusal("path", *PAIR, "--top"))
        self.assertIn("takes no value", self.refusal("stats", "--sample=yes"))

    def test_a_wrong_number_of_arguments_shows_the_usage(self):
        self.assertIn("path A B", self.refusal("path", "--sample", PAIR[0]))
        self.assertIn("quotes", self.refusal("path", "--sample", "Albert", "Einstein", "Plato"))
        self.assertIn("--help", self.refusal())

    def test_version(self):
        self.assertRegex(self.cluegraph("--version").stdout, r"^cluegraph \d+\.\d+\.\d+\n$")

    def test_the_cache_is_found_by_option_then_variable_then_xdg(self):
        def folder(names, *words):
            done = self.cluegraph("stats", "--format", "json", *words, env=names)
            return json.loads(done.stdout)["directory"]

        names = {"HOME": str(self.folder), "CLUEGRAPH_OFFLINE": "1"}
        self.assertEqual(folder(names), f"{self.folder}/.cache/cluegraph/default")
        names["XDG_CACHE_HOME"] = str(self.folder / "xdg")
        self.assertEqual(folder(names), f"{self.folder}/xdg/cluegraph/default")
        names["CLUEGRAPH_CACHE"] = str(self.cache)
        self.assertEqual(folder(names), str(self.cache))
        self.assertEqual(folder(names, "--cache", self.folder / "own"), f"{self.folder}/own")
        self.assertEqual(folder(names, "--cache=~/own"), f"{self.folder}/own")
        self.assertIn("--cache", self.refusal("stats", env={"CLUEGRAPH_OFFLINE": "1"}))

    def test_quiet_and_verbose(self):
        data = self.write("a.nt", "<x:a> <x:p> <x:b> .\nnot a triple\n")
        self.assertIn("warning", self.cluegraph("import", data).stderr)
        quiet = self.cluegraph("import", data, "--quiet")
        self.assertEqual(quiet.stdout + quiet.stderr, "")
        self.assertEqual(self.cluegraph("stats").stderr, "")
        self.assertIn(str(self.cache), self.cluegraph("stats", "--verbose").stderr)
        self.assertIn("absent.nt", self.refusal("import", "absent.nt", "--quiet"))
