"""import, path, stats, dump, verify and compact, on a graph small enough to count by eye."""

import csv
import json

from tests.support.command import SHARED, CommandTest, needs_shared

# Ann reaches Dee directly, through Bob, and through Bob and Cy. Eve and Fay lie apart.
LINKS = ["Ann Dee", "Ann Bob", "Bob Dee", "Bob Cy", "Cy Dee", "Eve Fay"]
TRIPLE = "<http://x.test/{}> <http://x.test/knows> <http://x.test/{}> .\n"
GRAPH = "".join(TRIPLE.format(*link.split()) for link in LINKS)


class CommandsTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.cluegraph("import", "-", "--profile", "none", input=GRAPH)

    def document(self, *words, **options):
        return json.loads(self.cluegraph(*words, "--format", "json", **options).stdout)

    def routes(self, *options):
        result = self.document("path", "Ann", "Dee", *options)
        return sorted(" ".join(node["label"] for node in path["nodes"]) for path in result["paths"])

    def batch(self, rows, *options, status=0):
        return self.cluegraph("path", "--pairs", "-", *options, input=rows, status=status)

    def test_import_reports_what_was_new_and_what_was_bad(self):
        more = self.write("more.nt", GRAPH + "nonsense\n<x:a> <x:b> \"c\" .\n")
        done = self.cluegraph("import", more.name)
        self.assertEqual(done.stdout, "more.nt: 7 triples read, 1 new, 1 bad line skipped\n"
                                      "The cache holds 7 triples.\n")
        self.assertRegex(done.stderr, r"\b7\b")
        self.assertEqual(self.document("import", more)["added"], 0)
        self.cluegraph("import", more, "--strict", status=2)

    def test_stats_dump_verify_and_compact(self):
        self.assertRegex(self.cluegraph("stats").stdout, r"profile +none\ntriples +6\n")
        self.assertIn("sound", self.cluegraph("verify").stdout)
        self.cluegraph("compact", "copy")
        self.assertCountEqual(self.cluegraph("dump", "--cache", "copy").stdout.splitlines(),
                              GRAPH.splitlines())
        self.cluegraph("compact", "-o", "copy", status=2)
        self.assertIn("gzip", self.cluegraph("dump", "-o", "x.nt.gz", status=2).stderr)

    def test_a_mistyped_cache_is_not_passed_off_as_sound(self):
        for command in ("stats", "dump", "verify"):
            done = self.cluegraph(command, "--cache", "typo")
            self.assertIn("typo is empty", done.stderr)
            self.assertNotIn("sound", done.stdout)
        self.assertFalse((self.folder / "typo").exists())

    def test_import_says_what_to_do_with_an_address(self):
        self.assertIn("curl", self.cluegraph("import", "http://127.0.0.1/a.nt", status=2).stderr)

    def test_each_option_reaches_the_search(self):
        self.assertEqual(self.routes(), ["Ann Bob Cy Dee", "Ann Bob Dee", "Ann Dee"])
        self.assertEqual(self.routes("--max-edges", 2), ["Ann Bob Dee", "Ann Dee"])
        self.assertEqual(self.routes("--avoid", "Cy", "--avoid", "Eve"), ["Ann Bob Dee", "Ann Dee"])
        self.assertEqual(self.routes("--max-degree", 2), ["Ann Dee"])
        self.assertEqual(self.routes("--shortest"), ["Ann Dee"])
        self.assertEqual(len(self.routes("--diverse")), 2)
        self.assertEqual(len(self.routes("--top", 1)), 1)
        self.assertIn("expanded", self.document("path", "Ann", "Dee", "--expand"))

    def test_no_path_is_still_a_result(self):
        self.assertEqual(self.document("path", "Ann", "Eve", status=1)["paths"], [])
        self.assertIn("--max-edges", self.cluegraph("path", "Ann", "Eve", status=1).stdout)
        self.cluegraph("path", "Ann", "Eve", "-o", "none.json", status=1)
        self.assertEqual(json.loads((self.folder / "none.json").read_text())["path_count"], 0)

    def test_the_extension_implies_the_format(self):
        for name, start in (("a.JSON", "{"), ("a.txt", "Ann to Dee"), ("a.graphml", "<?xml")):
            self.assertEqual(self.cluegraph("path", "Ann", "Dee", "-o", name).stdout, "")
            self.assertTrue((self.folder / name).read_text().startswith(start), name)
        self.assertIn("--format", self.cluegraph("path", "Ann", "Dee", "-o", "a.out").stderr)
        self.cluegraph("path", "Ann", "Dee", "-o", "a.ink", status=2)

    def test_a_batch_is_its_pairs_in_order_at_any_thread_count(self):
        pairs = [("Ann", "Dee"), ("Eve", "Ann"), ("Cy", "Ann")]
        singles = [self.document("path", *pair, status=None) for pair in pairs]
        rows = "".join(f"{a},{b}\n" for a, b in pairs) * 20
        for threads in (1, 4):
            lines = self.batch(rows, "-f", "json", "--threads", threads).stdout.splitlines()
            self.assertEqual(list(map(json.loads, lines)), singles * 20)
        texts = [self.cluegraph("path", *pair, status=None).stdout for pair in pairs]
        self.assertEqual(self.batch(rows).stdout, "\n".join(texts * 20))

    def test_a_batch_as_csv_is_one_table(self):
        def table(done):
            return list(csv.DictReader(done.stdout.splitlines()))

        expected = [{**row, "pair_from": pair[0], "pair_to": pair[1], "error": "", "line": line,
                     "pair_line": line}
                    for line, pair in (("3", ("Ann", "Dee")), ("4", ("Eve", "Fay")))
                    for row in table(self.cluegraph("path", *pair, "-f", "csv"))]
        self.assertEqual(len(expected), 7)
        self.assertEqual(table(self.batch("Eve,Ann\n\nAnn,Dee\nEve,Fay\n", "-f", "csv")), expected)

    def test_a_failed_pair_does_not_stop_the_rest(self):
        done = self.batch('Ann\tDee\nAnn\tZed \\ "Z" Q\nBob\tCy\n', "-o", "out.jsonl", status=2)
        self.assertRegex(done.stderr, r"line 2: .*Zed")
        first, failed, last = map(json.loads, (self.folder / "out.jsonl").read_text().splitlines())
        self.assertEqual((first["path_count"], last["from"]["label"]), (3, "Bob"))
        self.assertEqual((failed["line"], failed["to"]), (2, {"name": 'Zed \\ "Z" Q'}))
        self.assertIn("Zed", failed["error"])

    def test_a_batch_with_no_path_at_all_is_a_negative_answer(self):
        self.batch("Ann,Eve\nFay,Bob\n", status=1)

    def test_a_batch_refuses_formats_of_one_result(self):
        self.assertIn("json", self.batch("Ann,Dee\n", "--format", "turtle", status=2).stderr)


class RealDataTest(CommandTest):
    @needs_shared
    def test_the_published_figures(self):
        self.cluegraph("import", SHARED / "dbpedia.nt.xz", "--profile", "none")
        self.assertIn("1,930,376", self.cluegraph("stats").stdout)
        for edges, count, scores in ((2, 4, [3, 3, 3]), (3, 495, [2.506521, 2.506521, 2.334909]),
                                     (4, 987899, [2.996021, 2.497438, 2.497311])):
            result = json.loads(self.cluegraph("path", "Albert Einstein", "Margaret Thatcher",
                                               "--max-edges", edges, "-f", "json").stdout)
            self.assertEqual(result["path_count"], count)
            self.assertEqual([round(path["score"], 6) for path in result["paths"][:3]], scores)
