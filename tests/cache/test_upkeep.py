"""import, dump, compact, and the caches of earlier releases."""

import json
import lzma

from tests.support.command import ROOT, SHARED, CommandTest, needs_shared

FIXTURES = ROOT / "tests/fixtures/version-1"
AWKWARD = [
    '<http://x/a> <http://x/p> "plain" .',
    '<http://x/a> <http://x/p> "plain"@en .',
    '<http://x/a> <http://x/p> "plain"@de-ch .',
    '<http://x/a> <http://x/p> "1"^^<http://www.w3.org/2001/XMLSchema#integer> .',
    '<http://x/a> <http://x/p> "01"^^<http://www.w3.org/2001/XMLSchema#integer> .',
    '<http://x/a> <http://x/p> "" .',
    r'<http://x/a> <http://x/p> "line\nquote\" back\\ nul\u0000 é😀" .',
    '<http://x/a> <http://x/p> "http://x/a" .',
    "<http://x/a> <http://x/p> <http://x/a> .",
    f'<http://x/{"long" * 3000}> <http://x/{"p" * 900}> "{"text" * 50000}" .',
    f'<http://x/{"long" * 3000}er> <http://x/p> <http://x/Gödel> .',
]


class Upkeep(CommandTest):
    def dumped(self, *options):
        return sorted(self.cluegraph("dump", *options).stdout.split("\n")[:-1])

    def answer(self, *words):
        return json.loads(self.cluegraph(*words, "--format", "json").stdout)

    def test_a_dump_imports_as_the_same_triples(self):
        self.cluegraph("import", self.write("in.nt", "\n".join(AWKWARD)))
        self.assertEqual(self.dumped(), sorted(AWKWARD))
        self.cluegraph("import", "-", "--cache", "again", input=self.cluegraph("dump").stdout)
        self.assertEqual(self.dumped("--cache", "again"), sorted(AWKWARD))

    def test_importing_twice_adds_nothing(self):
        file = self.write("in.nt", "\n".join(AWKWARD + ["_:b <http://x/p> _:c ."]))
        self.assertEqual(self.answer("import", file)["added"], len(AWKWARD) + 1)
        self.assertEqual(self.answer("import", file)["added"], 0)

    def test_a_failed_import_says_what_was_stored(self):
        files = [self.write("good.nt", AWKWARD[0]), self.write("bad.nt", AWKWARD[1] + "\nbad"),
                 self.write("later.nt", AWKWARD[2])]
        said = self.cluegraph("import", "--strict", *files, status=2).stderr
        self.assertRegex(said, "Nothing of .*bad.nt was stored.*good.nt was stored whole.*"
                               "later.nt was not read")
        self.assertEqual(self.dumped(), AWKWARD[:1])

    def test_a_compact_copy_is_smaller_and_answers_the_same(self):
        lines = self.cluegraph("dump", "--sample").stdout.splitlines(keepends=True)
        for part in range(4):
            self.cluegraph("import", "-", input="".join(lines[part::4]))
        self.cluegraph("compact", "small")
        self.cluegraph("verify", "--cache", "small")
        self.assertLess((self.folder / "small/data.mdb").stat().st_size,
                        (self.cache / "data.mdb").stat().st_size)
        question = "path", "Albert Einstein", "Margaret Thatcher", "--expand"
        self.assertEqual(self.answer(*question, "--cache", "small"), self.answer(*question))
        self.assertEqual(self.answer(*question, "--sample")["paths"],
                         self.answer(*question)["paths"])
        self.assertIn("already holds", self.cluegraph("compact", "small", status=2).stderr)

    def test_a_cache_of_format_version_1_opens_whole_and_can_grow(self):
        self.cache.mkdir()
        self.write("cache/data.mdb", lzma.decompress((FIXTURES / "data.mdb.xz").read_bytes()))
        lines = (FIXTURES / "cache.nt").read_text(encoding="utf-8").splitlines()
        self.cluegraph("verify")
        self.assertEqual(self.dumped(), sorted(lines))
        self.assertEqual(self.answer("path", "kurt godel", "Einstein")["path_count"], 2)
        self.cluegraph("import", "-", input=AWKWARD[0])
        self.cluegraph("verify")
        self.assertEqual(self.dumped(), sorted(lines + AWKWARD[:1]))

    def test_a_cache_of_format_version_2_opens_whole_and_can_grow(self):
        """It is version 1's prefetched cache, with cache.nt imported and four corrections."""
        self.cache.mkdir()
        self.write("cache/data.mdb",
                   lzma.decompress((FIXTURES / "../version-2/data.mdb.xz").read_bytes()))
        lines = (FIXTURES / "cache.nt").read_text(encoding="utf-8").splitlines()
        for added in range(2):
            self.assertEqual(self.cluegraph("verify").stderr, "")
            self.assertEqual(len(set(self.dumped()) - set(lines)), 4 + added)
            self.assertLessEqual(set(lines), set(self.dumped()))
            self.assertEqual([one["action"] for one in self.answer("correct", "list")["corrections"]
                              if one["active"]], ["add", "remove", "hide", "same"])
            paths = self.answer("path", "kurt godel", "Einstein")["paths"]
            self.assertEqual([path["nodes"][1]["label"] for path in paths], ["Ulm"])
            self.assertIn("born 1906", self.cluegraph("search", "kurt").stdout)
            self.assertRegex(self.cluegraph("stats").stdout, "fetched +4 nodes")
            self.cluegraph("import", "-", input=AWKWARD[0])

    def test_looking_after_a_cache_never_writes_to_it(self):
        """The cache is large and its profile has changed, so a question would index it."""
        profile = self.write("own.json", '{"extends": "dbpedia"}')
        self.cluegraph("import", "-", "--profile", profile,
                       input="".join(f"<x:a{n}> <x:p> <x:b{n}> .\n" for n in range(50001)))
        profile.write_text('{"extends": "dbpedia", "twins": {"listed": {"dbr:A": "dbr:B"}}}')
        before = (self.cache / "data.mdb").read_bytes()
        for words in ["stats"], ["verify"], ["dump"], ["compact", "copy"]:
            self.cluegraph(*words)
        self.assertTrue((self.cache / "data.mdb").read_bytes() == before)

    def test_counts_too_large_to_be_exact_say_so(self):
        for parallels, exact in (9000, True), (50000, False):
            chain = "".join(f"<http://x/{step}> <http://x/p{n}> <http://x/{step + 1}> .\n"
                            for step in range(4) for n in range(parallels))
            self.cluegraph("import", "-", "--profile", "none", input=chain)
            found = self.answer("path", "http://x/0", "http://x/4", "--max-edges", 5)
            self.assertEqual((found["exact"], len(found["paths"])), (exact, 1))
            self.assertAlmostEqual(found["path_count"], parallels ** 4,
                                   delta=0 if exact else parallels ** 4 / 1e9)

    @needs_shared
    def test_dbpedia_gives_the_reference_figures(self):
        self.cluegraph("import", SHARED / "dbpedia.nt.xz", "--profile", "none")
        self.assertEqual(self.answer("stats")["triples"], 1930376)
        for links, count, scores in [(2, 4, [3, 3, 3]), (3, 495, [2.506521, 2.506521, 2.334909]),
                                     (4, 987899, [2.996021, 2.497438, 2.497311])]:
            found = self.answer("path", "Albert Einstein", "Margaret Thatcher", "--top", 3,
                                "--max-edges", links)
            self.assertEqual(found["path_count"], count)
            self.assertEqual([round(path["score"], 6) for path in found["paths"]], scores)
