"""The help, the man page, the completion and docs/commands.md say the same."""

import re
import shlex
import subprocess

from tests.support.command import ROOT, CommandTest

OPTION = re.compile(r"^  (?:-\w, )?(--[a-z-]+)", re.MULTILINE)
COMPLETE = """source completion; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
              _cluegraph cluegraph "${@: -1}" "${@: -2:1}"; printf '%s\\n' "${COMPREPLY[@]}" """


class HelpTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.overview = self.cluegraph("--help").stdout
        listing = self.overview.split("Commands:\n")[1].split("\n\n")[0]
        self.commands = re.findall(r"^  (\w+)", listing, re.MULTILINE)
        self.assertIn("path", self.commands)
        self.cluegraph("help", "--format", "bash", "-o", "completion")

    def run_tool(self, *words, text=None):
        done = subprocess.run(words, input=text, cwd=self.folder, capture_output=True,
                              encoding="utf-8", check=True)
        self.assertEqual(done.stderr, "")
        return done.stdout

    def complete(self, *words):
        return set(self.run_tool("bash", "-c", COMPLETE, "bash", "cluegraph", *words).split())

    def test_every_command_has_help_with_examples(self):
        for command in self.commands:
            with self.subTest(command):
                text = self.cluegraph(command, "--help").stdout
                self.assertEqual(text, self.cluegraph("help", command).stdout)
                self.assertRegex(text, rf"Examples:\n(.*\n)*.*cluegraph {command}\b")

    def test_the_examples_on_the_sample_work(self):
        manual = self.cluegraph("help", "--format", "markdown").stdout
        lines = re.findall(r"^cluegraph (?!check)([^|\n]*--sample[^|\n]*)$", manual, re.MULTILINE)
        self.assertGreater(len(lines), 10)
        for line in sorted(set(lines)):
            with self.subTest(line):
                self.cluegraph(*shlex.split(line))

    def test_the_man_page_and_completion_have_the_options_of_the_help(self):
        source = self.cluegraph("help", "--format", "man").stdout
        page = self.run_tool("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=900n", text=source)
        parts = re.split(r"^ {3}(\w+)$|^(?=COMMON OPTIONS)", page, flags=re.MULTILINE)
        sections = dict(zip(parts[1::2], parts[2::2]))
        in_page = {name: set(re.findall(r"^ {7}(?:-\w, )?(--[a-z-]+)", text, re.MULTILINE))
                   for name, text in sections.items()}
        shared = in_page.pop(None)
        self.assertEqual(shared, set(OPTION.findall(self.overview)))
        self.assertEqual(list(in_page), self.commands)
        self.assertEqual(self.complete(""), set(self.commands))
        for command in self.commands:
            with self.subTest(command):
                own = self.cluegraph(command, "--help").stdout.split("Common options")[0]
                self.assertEqual(in_page[command], set(OPTION.findall(own)))
                self.assertEqual(self.complete(command, "--"), in_page[command] | shared)

    def test_completion_of_values_and_arguments(self):
        self.write("data.nt", "")
        self.cache.mkdir()
        self.assertEqual(self.complete("--cache", "x", "pa"), {"path"})
        self.assertEqual(self.complete("plot", "--seed", "=", "3", "a"), {"adventure", "agent"})
        self.assertEqual(self.complete("path", "--format", "=", "g"), {"geojson", "graphml"})
        self.assertEqual(self.complete("import", "--strict", "d"), {"data.nt"})
        self.assertEqual(self.complete("stats", "--cache", ""), {"cache"})
        self.assertEqual(self.complete("stats", "--profile", "d"), {"dbpedia", "data.nt"})
        self.assertEqual(self.complete("path", "--top", ""), set())

    def test_the_page_of_commands_is_current(self):
        current = self.cluegraph("help", "-f", "markdown").stdout
        self.assertTrue((ROOT / "docs/commands.md").read_text() == current,
                        "run: scripts/run.sh help --format markdown -o docs/commands.md")
