"""Seeded bit flips and zeroed pages in a cache's file, and recovery from them.

DAMAGE_TRIALS in the environment sets how many are tried on each format, and DAMAGE_SEED the first.
"""

import collections
import json
import lzma
import os
import random
import shutil

from tests.support.command import ROOT, CommandTest
from tests.support.village import DBR

FIRST = int(os.environ.get("DAMAGE_SEED", "0"))
SEEDS = range(FIRST, FIRST + int(os.environ.get("DAMAGE_TRIALS", "3")))
PAGE = 4096
FIXTURES = ROOT / "tests/fixtures/version-1"
FAULT = "stopped by a fault"


def damaged(whole, seed):
    """A third are zeroed pages, a third flip any bit, and a third one in a page's own header."""
    draw = random.Random(seed)
    data = bytearray(whole)
    page = draw.randrange(len(data) // PAGE) * PAGE
    if seed % 3 == 0:
        data[page:page + PAGE] = bytes(PAGE)
    else:
        data[page + draw.randrange(PAGE if seed % 3 == 1 else 160)] ^= 1 << draw.randrange(8)
    return bytes(data)


class DamageTest(CommandTest):
    def put(self, content):
        for folder in self.cache, self.folder / "new":
            shutil.rmtree(folder, ignore_errors=True)
        self.cache.mkdir()
        self.write("cache/data.mdb", content)

    def survive(self, *words, **options):
        done = self.cluegraph(*words, status=None, timeout=60, errors="replace", **options)
        self.assertIn(done.returncode, range(4), f"{words}: {done.stderr}")
        self.assertNotIn(FAULT, done.stderr, words)
        self.assertNotIn("Sanitizer", done.stderr, words)
        return done

    def triples(self, *options):
        return set(self.cluegraph("dump", *options).stdout.splitlines())

    def recover(self):
        done = self.survive("recover", "new", "--format", "json")
        if done.returncode != 0:
            self.assertIn("nothing can be read", done.stderr)
            return None, set()
        self.cluegraph("verify", "--cache", "new")
        return json.loads(done.stdout), self.triples("--cache", "new")


class WithChecksums(DamageTest):
    QUESTIONS = [["dump"], ["correct", "save"], ["search", "einstien"], ["show", "Marie Curie"],
                 ["path", "Albert Einstein", "Margaret Thatcher", "--format", "json"],
                 ["plot", "adventure", "Albert Einstein", "Marie Curie", "--format", "json"]]
    LINE = "<http://dbpedia.org/resource/Marie_Curie> <http://x/p> <http://x/new> ."

    def setUp(self):
        super().setUp()
        self.cluegraph("import", self.write("sample.nt", self.cluegraph("dump", "--sample").stdout))
        self.cluegraph("correct", "add", "Marie Curie", "born", "1867-11-07")
        self.whole = (self.cache / "data.mdb").read_bytes()
        self.stored = self.triples()

    def check_recovery(self, tally):
        report, saved = self.recover()
        self.assertTrue(saved <= self.stored)
        tally["triples saved"] += len(saved)
        if report and report["lost_triples"] is not None:
            self.assertEqual(report["lost_triples"], len(self.stored - saved))
        if report and report["complete"]:
            self.assertEqual((saved, report["corrections"]), (self.stored, 1))
            tally["recovered whole"] += 1

    def test_each_command_gives_the_right_answer_or_says_that_the_file_is_damaged(self):
        right = [self.cluegraph(*words).stdout for words in self.QUESTIONS]
        tally = collections.Counter()
        for seed in SEEDS:
            with self.subTest(seed=seed):
                self.put(damaged(self.whole, seed))
                sound = self.survive("verify").returncode == 0
                tally["found by verify"] += not sound
                for words, answer in zip(self.QUESTIONS, right):
                    done = self.survive(*words)
                    if sound or done.returncode != 3:
                        self.assertTrue((done.returncode, done.stdout) == (0, answer),
                                        f"{words}: {done.stderr}")
                    else:
                        self.assertIn("cluegraph recover", done.stderr)
                self.check_recovery(tally)
                if self.survive("import", "-", input=self.LINE).returncode == 0:
                    done = self.survive("dump")
                    self.assertTrue(set(done.stdout.splitlines()) == self.stored | {self.LINE}
                                    or (done.returncode == 3 and not sound))
        print(f"{len(SEEDS)} trials on {len(self.stored)} triples: {dict(tally)}")
        self.assertGreaterEqual(tally["found by verify"], len(SEEDS) // 10)

    def test_a_changed_letter_is_found_and_costs_only_its_record(self):
        text = b"Pierre Curie"
        self.put(self.whole.replace(text, b"Pierre Curix"))
        self.assertIn("literals", self.cluegraph("verify", status=1).stderr)
        self.assertIn("damaged", self.cluegraph("show", "dbr:Pierre_Curie", status=3).stderr)
        self.assertIn("damaged", self.cluegraph("compact", "new", status=3).stderr)
        self.assertEqual(list((self.folder / "new").iterdir()), [])
        said = self.cluegraph("recover", "new").stdout
        self.assertRegex(said, r"1 correction(?s:.*)Lost \d+ triples(?s:.*)may lack facts")
        subjects = {line.split()[0] for line in self.stored - self.triples("--cache", "new")}
        self.assertEqual(subjects,
                         {line.split()[0] for line in self.stored if "Pierre Curie" in line})
        self.cluegraph("import", "sample.nt", "--cache", "new")
        self.assertEqual(self.triples("--cache", "new"), self.stored)

    def test_a_result_does_not_go_without_a_damaged_note(self):
        self.put(self.whole.replace(b'"time":', b'"time"*'))
        self.cluegraph(*self.QUESTIONS[4], status=3)

    def test_one_flipped_bit_in_a_record_is_repaired(self):
        self.put(self.whole.replace(b"doctoral", b"doctoram"))
        self.cluegraph("verify", status=1)
        report, saved = self.recover()
        self.assertTrue(report["complete"] and report["repaired"] and saved == self.stored)

    def test_a_header_that_would_bring_back_the_commit_before_is_damage(self):
        numbers = [page * PAGE + 144 for page in (0, 1)]
        for number in numbers:
            for bit in range(3):
                data = bytearray(self.whole)
                data[number] ^= 1 << bit
                self.put(bytes(data))
                done = self.survive("correct", "list")
                self.assertTrue(done.returncode == 3 or "1867" in done.stdout, (number, bit))

    def test_nothing_is_lost_with_a_header_or_the_catalogue(self):
        catalogue = self.whole.rindex(b"symbol_index") // PAGE
        for pages in [0], [1], [0, 1], [catalogue]:
            data = bytearray(self.whole)
            for page in pages:
                data[page * PAGE:(page + 1) * PAGE] = bytes(PAGE)
            self.put(bytes(data))
            report, saved = self.recover()
            self.assertEqual((report["complete"], report["corrections"]), (True, 1), pages)
            self.assertTrue(saved == self.stored)

    def test_a_cut_file_gives_what_is_left(self):
        self.put(self.whole[:len(self.whole) * 2 // 3])
        report, saved = self.recover()
        self.assertFalse(report["complete"])
        self.assertTrue(set() < saved <= self.stored)
        self.put(random.Random(1).randbytes(50000))
        self.assertEqual(self.recover(), (None, set()))


class Format1(DamageTest):
    def setUp(self):
        super().setUp()
        self.whole = lzma.decompress((FIXTURES / "data.mdb.xz").read_bytes())
        self.put(self.whole)
        self.stored = self.triples()

    def version(self, *options):
        return json.loads(self.cluegraph("stats", "-f", "json", *options).stdout)["format_version"]

    def test_no_command_crashes_or_hangs(self):
        for seed in SEEDS:
            with self.subTest(seed=seed):
                self.put(damaged(self.whole, seed))
                for words in (["verify"], ["dump"], ["search", "godle"], ["show", "Einstein"],
                              ["path", "kurt godel", "Einstein", "--max-edges", 5 + seed % 2]):
                    self.survive(*words)
                self.recover()
                self.survive("import", "-", input="<http://x/a> <http://x/p> <http://x/b> .")

    def test_it_gains_checksums_in_a_copy_and_at_its_first_write(self):
        self.assertIn("no checksums", self.cluegraph("verify").stderr)
        self.cluegraph("compact", "new")
        self.assertEqual((self.version(), self.version("--cache", "new")), (1, 2))
        self.assertEqual((self.cache / "data.mdb").read_bytes(), self.whole)
        self.assertIn("Adding checksums", self.cluegraph("correct", "hide", "Einstein").stderr)
        self.assertEqual(self.version(), 2)
        for cache in self.cache, self.folder / "new":
            self.assertEqual(self.triples("--cache", cache), self.stored)
            self.assertEqual(self.cluegraph("verify", "--cache", cache).stderr, "")
            data = cache / "data.mdb"
            data.write_bytes(data.read_bytes().replace("Gödel".encode(), "Gödal".encode()))
            self.assertIn("checksum", self.cluegraph("verify", "--cache", cache, status=1).stderr)

    def test_fetch_records_are_kept_only_where_nothing_was_lost(self):
        self.put(lzma.decompress((FIXTURES / "prefetched.mdb.xz").read_bytes()))
        self.cluegraph("import", "-", input=f'<{DBR}Cy> <http://x/motto> "Festina lente" .\n'
                                            f'<{DBR}Ann> <http://x/motto> "Carpe diem" .')
        self.cluegraph("compact", "checked")

        def is_complete():
            return json.loads(self.survive("path", "Ann", "Bob", "--cache", "new", "--format",
                                           "json").stdout)["complete"]

        whole = (self.folder / "checked/data.mdb").read_bytes()
        self.put(whole)
        report, _ = self.recover()
        self.assertTrue(report["complete"] and report["fetch_records"] and is_complete())
        self.put(whole.replace(b"Carpe diem", b"Carpe dixm"))
        report, _ = self.recover()
        self.assertEqual((report["lost_triples"], report["affected"][0]["label"]), (1, "Ann"))
        self.assertTrue(report["fetch_records"] and report["dropped_fetch_records"])
        self.assertFalse(is_complete())
