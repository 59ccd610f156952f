"""Commands under caps on their memory, and what they leave behind when killed or stalled.

MEMORY_CAPS in the environment sets how many caps, besides the least, each command is tried under.
"""

import gzip
import json
import os
import random
import resource
import select
import shutil
import subprocess
from pathlib import Path

from tests.support.command import COMMAND, ROOT, CommandTest

CAPS = int(os.environ.get("MEMORY_CAPS", "1"))
MIB = 1 << 20
SANITIZED = b"__asan_init" in Path(COMMAND).read_bytes()
OLD = "<http://x/a> <http://x/p> <http://x/b> .\n"


def files(count):
    """One file of each syntax, each with a statement, an element or a record that is very long."""
    names = [f"n{number}" for number in range(count)]
    few = names[:count // 10]
    triples = "".join(f'<http://x/s> <http://x/p> "{name}" .\n' for name in names)
    return {
        "long.ttl": "@prefix : <http://x/> . :s :p " + ", ".join(f":{n}" for n in names) + " .",
        "lines.nt.gz": gzip.compress(triples.encode()),
        "long.rdf": "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' "
                    "xmlns='http://x/'><T r:about='http://x/s'>"
                    + "".join(f"<p>{n}</p>" for n in names) + "</T></r:RDF>",
        "long.jsonld": json.dumps({"@id": "http://x/s", "http://x/p": names}),
        "links.csv": "from,relation,to\n" + "".join(f"Ann,knows,{n}\n" for n in few),
        "tree.ged": "0 HEAD\n1 CHAR UTF-8\n"
                    + "".join(f"0 @{n}@ INDI\n1 NAME {n} /Lee/\n" for n in few) + "0 TRLR\n"}


class MemoryCaps(CommandTest):
    def capped(self, share, *words):
        """Runs under a cap from 0, which little fits in, to 1, which all here does. The sanitizers
        cannot start under a limit on all memory, so with them the cap is on each allocation."""
        environment = self.environment(words)
        environment["ASAN_OPTIONS"] = ("allocator_may_return_null=1:max_allocation_size_mb="
                                       f"{round(64 ** share)}")
        limit = int(4 * MIB * 100 ** share)

        def cap():
            if not SANITIZED:
                resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))
        done = self.cluegraph(*words, status=None, env=environment, preexec_fn=cap)
        self.assertIn(done.returncode, (0, 3), done.stderr)
        if done.returncode == 3:
            self.assertIn("out of memory", done.stderr)
        return done

    def held(self):
        return sorted(self.cluegraph("dump").stdout.splitlines())

    def test_an_import_stores_everything_or_nothing(self):
        self.cluegraph("import", "-", "--profile", "none", input=OLD)
        base = shutil.copytree(self.cache, self.folder / "base")
        codes = []
        for name, content in files(200_000 if CAPS > 2 else 40_000).items():
            self.write(name, content)
            whole = None
            for step in range(CAPS, -1, -1):
                with self.subTest(name=name, step=step):
                    shutil.copytree(base, self.cache, dirs_exist_ok=True)
                    codes.append(self.capped(step / CAPS, "import", name).returncode)
                    held = self.held()
                    whole = whole or held
                    self.assertGreater(len(whole), 4000)
                    self.assertTrue(held == ([OLD.strip()] if codes[-1] else whole))
        print(f"{len(codes)} imports: {codes.count(0)} stored all, {codes.count(3)} ended with 3")
        self.assertEqual(set(codes), {0, 3})

    def test_a_starved_export_does_not_blame_its_file(self):
        result = json.loads((ROOT / "tests/fixtures/paths.json").read_text(encoding="utf-8"))
        result["paths"] *= 600
        self.write("big.json", json.dumps(result))
        runs = [self.capped(step / CAPS, "export", "big.json", "--format", "csv")
                for step in range(CAPS + 1)]
        self.assertEqual((runs[0].returncode, runs[-1].returncode), (3, 0))
        self.assertEqual(len({done.stdout for done in runs if done.returncode == 0}), 1)

    def test_json_of_tiny_values_is_refused_before_it_takes_all_memory(self):
        self.write("dense.json", "[" + "{}," * 700_000 + "{}]")
        self.assertIn("too many small values",
                      self.cluegraph("export", "dense.json", status=2).stderr)


class LeftBehind(CommandTest):
    def start(self, *words, **options):
        options.setdefault("env", self.environment(words))
        process = subprocess.Popen([COMMAND, *words], cwd=self.folder, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def add_text(self, seed):
        """Makes the import rewrite a node's literals, which soon take a megabyte."""
        text = random.Random(seed).randbytes(100_000).hex()
        return self.cluegraph("import", "-", input=f'<http://x/a> <http://x/p> "{text}" .').stderr

    def test_growth_behind_a_stalled_reader_is_reported_and_ends_with_it(self):
        self.assertNotIn("has been reading", "".join(map(self.add_text, range(5))))
        before = self.cluegraph("dump").stdout
        reader = self.start("dump", stdout=subprocess.PIPE, encoding="utf-8")
        first = reader.stdout.read(1)
        said = [self.add_text(seed) for seed in range(5, 11)]
        self.assertRegex(said[-1], rf"process {reader.pid} has been reading(?s:.*)MiB larger")
        self.assertTrue(first + reader.stdout.read() == before)
        self.assertEqual(reader.wait(), 0)
        self.assertNotIn("has been reading", self.add_text(11))

    def test_a_killed_command_leaves_no_draft_of_its_output(self):
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_WRONLY))
        except OSError:
            self.skipTest("this file system has no unnamed files")
        os.mkfifo(self.folder / "plot.json")
        process = self.start("export", "plot.json", "-o", "game.html")
        with open(self.folder / "plot.json", "wb"):  # the output is opened before the input
            process.kill()
            process.wait()
        self.assertEqual(os.listdir(self.folder), ["plot.json"])

    def test_the_solver_dies_with_its_parent(self):
        """A stand-in that never finishes holds a pipe open for as long as it lives."""
        os.mkfifo(self.folder / "alive")
        self.write("clingo", "#!/bin/sh\nexec sleep 300 3>alive\n").chmod(0o755)
        environment = self.environment([])
        environment["PATH"] = f"{self.folder}:{environment['PATH']}"
        process = self.start("whodunit", ROOT / "tests/fixtures/mystery.json", "-o", "case",
                             env=environment)
        with open(self.folder / "alive", "rb") as alive:
            process.kill()
            self.assertTrue(select.select([alive], [], [], 120)[0])
