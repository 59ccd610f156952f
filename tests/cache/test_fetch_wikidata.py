"""Wikidata's data, manners and engine. Oxigraph stands in for the engine, so the shapes of query
that would stall it are looked for in the text."""

import tempfile
import unittest
from pathlib import Path

from tests.support.endpoints import Cache, Oxigraph, essence
from tests.support.proxy import Proxy, with_rows
from tests.support.query_shapes import scans
from tests.support.village import LABEL, citizen, metropolis

ENTITY = "http://www.wikidata.org/entity/"
DIRECT = "http://www.wikidata.org/prop/direct/"
ALIAS = "<http://www.w3.org/2004/02/skos/core#altLabel>"
SAME = "<http://www.w3.org/2002/07/owl#sameAs>"
FAST = ("--max-rate", 1000)


def claim(item, predicate, value):
    value = f"<{ENTITY}Q{value}>" if isinstance(value, int) else value
    predicate = f"<{DIRECT}P{predicate}>" if isinstance(predicate, int) else predicate
    return f"<{ENTITY}Q{item}> {predicate} {value} .\n"


def items():
    """A made-up family in which one has no English name, and a town of 90 married people."""
    lines = [claim(11, LABEL, '"Ada Quill"@mul'), claim(11, ALIAS, '"AQ"@en'), claim(11, 26, 12),
             claim(12, LABEL, '"Иван Перов"@ru'), claim(12, LABEL, '"Iwan Perow"@de'),
             claim(12, 40, 13), claim(13, LABEL, '"Cy Quill"@en'), claim(13, LABEL, '"李西"@zh'),
             claim(12, 570, "_:unknown"),
             claim(13, 570, "<http://www.wikidata.org/.well-known/genid/a1>"),
             claim(11, 570, '"1900-02-03T00:00:00Z"'), claim(11, 40, 14),
             claim(14, LABEL, '"Ed Quill"@en'), claim(11, 3373, 15), claim(15, 570, "_:other"),
             claim(15, LABEL, '"Flo Quill"@en'), *(claim(item, 31, 5) for item in range(11, 16))]
    for town in range(20, 23):
        lines += [claim(town, LABEL, f'"Town {town}"@en'), claim(town, 31, 515),
                  claim(town, 625, '"Point(10.5 48.25)"')]
    lines += [claim(23, SAME, 20), claim(14, 19, 23)]  # a link to an item that has been merged
    for item in range(100, 190):
        lines += [claim(item, 31, 5), claim(item, LABEL, f'"Burgher {item}"@en'),
                  claim(item, 19, 20 + item % 2), claim(item, 20, 20 + item % 3),
                  claim(item, 26, item ^ 1), claim(item, 570, f'"{1800 + item % 50}-02-03"'),
                  claim(item, 184, 100 + item * 7 % 90)]
    return "".join(lines)


def setUpModule():
    global ENGINE, IMPORTED
    scratch = Path(unittest.enterModuleContext(tempfile.TemporaryDirectory()))
    (scratch / "graph.nt").write_text(items() + metropolis(1, 40), encoding="utf-8")
    ENGINE = unittest.enterModuleContext(Oxigraph(scratch / "graph.nt"))
    IMPORTED = Cache(scratch / "imported", "--profile", "wikidata")
    IMPORTED.run("import", scratch / "graph.nt")


class Capped(Proxy):
    cap = None

    def answer(self, query, accept, fault, chance):
        status, headers, body = super().answer(query, accept, fault, chance)
        return status, headers, with_rows(body, lambda rows: rows[:self.cap])


class WikidataTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.cache = Cache(self.folder / "cache", "--profile", "wikidata", *FAST)
        self.proxy = self.enterContext(Proxy(ENGINE.url))

    def online(self, *words, **options):
        return self.cache.run(*words, endpoint=self.proxy.url, **options)

    def test_the_check_knows_both_shapes_that_scan(self):
        listed = "{ SELECT DISTINCT ?x WHERE { VALUES ?x { <urn:a> } } }"
        self.assertEqual(scans(f"SELECT * {{ {listed} ?x ?p ?y }}"),
                         ["no end is bound in ?x ?p ?y"])
        self.assertEqual(scans("SELECT * { <urn:a> ?p ?y OPTIONAL { ?y ?r ?t FILTER(?r IN ()) } }"),
                         ["an OPTIONAL has the predicate ?r"])
        self.assertEqual(scans(f"SELECT * {{ VALUES ?x {{ <urn:a> }} {listed} ?x ?p ?y }}"), [])

    def test_no_query_scans_the_store(self):
        self.proxy = self.enterContext(Capped(ENGINE.url))
        self.online("show", "Nobody Known", status=2)
        self.online("search", "burgher", status=None)
        self.online("path", "Ada Quill", "Cy Quill")
        self.online("prefetch", "Burgher 100", "Burgher 103", "--hub-limit", 25)
        self.proxy.cap = 20
        self.online("show", "Q22", "--hub-limit", 0)
        self.proxy.cap = None
        for number, profile in enumerate(["dbpedia", "none"]):
            Cache(self.folder / str(number), "--profile", profile, "--hub-limit", 5, *FAST).run(
                "prefetch", f"dbr:{citizen(0)}", f"dbr:{citizen(1)}", endpoint=self.proxy.url)
        for query in set(self.proxy.queries):
            self.assertEqual(scans(query), [], query)
        kinds = {"count": "GROUP BY ?x", "page": "MD5(CONCAT", "join": "VALUES ?b", "names":
                 "VALUES ?y", "sharers": "SUM(?w)", "redirects": "BOUND(", "rows": "?n WHERE",
                 "many nodes": "{ SELECT DISTINCT ?x"}
        self.assertEqual([kind for kind, sign in kinds.items()
                          if not any(sign in query for query in self.proxy.queries)], [])

    def test_a_path_runs_through_someone_with_no_english_name(self):
        words = ("path", "Ada Quill", "Cy Quill")
        result = self.cache.json(*words, endpoint=self.proxy.url)
        self.assertEqual(essence(result), essence(IMPORTED.json(*words)))
        self.assertEqual(result["paths"][0]["nodes"][1]["label"], "Iwan Perow")

    def test_a_death_of_unknown_date_is_fetched(self):
        pool = self.cache.json("suspects", "Q11", "--allow-living", endpoint=self.proxy.url)
        self.assertEqual({one["label"]: one["dead"] for one in pool["suspects"]},
                         {"Iwan Perow": True, "Flo Quill": True, "Ed Quill": False})

    def test_a_name_is_found_by_its_alias_or_is_said_to_be_lacking(self):
        self.assertRegex(self.online("show", "Nobody Known", status=2).stderr,
                         f"{self.proxy.url} has nothing by that name.*exactly")
        shown = self.cache.json("show", "AQ", endpoint=self.proxy.url)
        self.assertEqual(shown["iri"], f"{ENTITY}Q11")

    def test_after_a_prefetch_a_path_makes_no_request_and_names_every_node(self):
        people = ["Q100", "Q157", "--hub-limit", 25]
        self.online("prefetch", *people)
        asked = len(self.proxy.requests)
        result = self.cache.json("path", *people, "--top", 30, endpoint=self.proxy.url)
        self.assertEqual(len(self.proxy.requests), asked)
        self.assertEqual(essence(result), essence(IMPORTED.json("path", *people, "--top", 30)))
        for node in (node for route in result["closest"] for node in route["nodes"]):
            self.assertRegex(node["label"], "Burgher|Town")

    def test_the_merged_items_of_a_hub_are_found_without_reading_its_links(self):
        words = ("path", "Q100", "Q11")
        result = self.cache.json(*words, "--hub-limit", 25, endpoint=self.proxy.url)
        self.assertEqual(essence(result), essence(IMPORTED.json(*words)))
        self.assertGreater(result["path_count"], 0)
        self.assertEqual({f"VALUES ?p {{ {SAME} }}" in query
                          for query in self.proxy.queries if "BOUND(" in query}, {True})

    def test_one_request_at_a_time_and_four_a_second(self):
        self.cache = Cache(self.cache.folder, "--profile", "wikidata")
        town = self.cache.json("path", "burgher 100", "Q102", endpoint=self.proxy.url)
        self.assertIn((48.25, 10.5), [(node.get("lat"), node.get("lon"))
                                      for route in town["paths"] for node in route["nodes"]])
        self.assertEqual((self.proxy.most_at_once, len(self.proxy.connections)), (1, 1))
        # The fifth request after any one is sent a second after the reply to the one before it.
        times = self.proxy.times
        self.assertGreater(len(times), 6)
        self.assertGreaterEqual(min(b - a for a, b in zip(times, times[5:])), 1)

    def test_a_contact_goes_into_the_user_agent(self):
        self.online("show", "Q14", "--contact", "me@example.org")
        self.online("show", "Q15", variables={"CLUEGRAPH_CONTACT": "https://example.org/me"})
        self.assertRegex(self.proxy.requests[0]["User-Agent"], r"^cluegraph/.*; me@example.org\)")
        self.assertIn("; https://example.org/me)", self.proxy.requests[-1]["User-Agent"])
        self.online("show", "Q13", "--contact", "me\r\nX-Other: 1", status=2)

    def test_a_refusal_gives_the_servers_words_and_the_remedies(self):
        words = b"Please set a user-agent.\n"
        for refusal in (429, {"Retry-After": 1000}, words), (403, {}, words), (200, {}, words):
            self.proxy.fixed = refusal
            message = self.online("show", "Q11", "--max-attempts", 1, status=3).stderr
            for part in ('"Please set a user-agent."', "--contact", "--offline",
                         "--endpoint https://query-next.wikidata.org/sparql"):
                self.assertIn(part, message)
