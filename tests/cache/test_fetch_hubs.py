"""Questions past hubs, put to a real Virtuoso and compared with an import of its file."""

import random
import re
import tempfile
import unittest
from pathlib import Path

from tests.support.endpoints import Cache, Virtuoso, essence
from tests.support.proxy import Proxy
from tests.support.village import DBR, citizen, link, metropolis, small_profile, typed

PEOPLE = [f"dbr:{citizen(number)}" for number in range(5)]


def twins():
    """Ann is joined to Bob only by a man whose two articles each link to one hub. Dee's home has
    two spellings."""
    lines = [link("Ann", "birthPlace", "Eastport"), link("Bob", "birthPlace", "Westport"),
             link("Al_Roe,_Jr.", "birthPlace", "Eastport"), typed("Eastport", "City"),
             link("Al_Roe_Jr.", "deathPlace", "Westport"), typed("Westport", "City"),
             link("Dee", "residence", "Café"), link("Dee", "residence", "Caf%C3%A9")]
    return "".join(lines + [link(f"{town}er{number}", "birthPlace", town)
                            for town in ("Eastport", "Westport") for number in range(20)])


def rival_places():
    """Gil joins Eve to Fay, but is said to be born both in Fay's town and on another continent."""
    lines = [link("Eve", "spouse", "Hal"), link("Gil", "doctoralAdvisor", "Hal"),
             link("Fay", "birthPlace", "Nearby"), typed("Hal", "Person"), typed("Gil", "Person")]
    for town, position in ("Nearby", "50 10"), ("Faraway", "-30 140"):
        lines += [link("Gil", "birthPlace", town), typed(town, "City"),
                  f'<{DBR}{town}> <http://www.georss.org/georss/point> "{position}" .\n']
    return "".join(lines)


def setUpModule():
    global URL, OPTIONS, IMPORTED, PREFETCHED
    scratch = Path(unittest.enterModuleContext(tempfile.TemporaryDirectory()))
    (scratch / "graph.nt").write_text(metropolis(1) + twins() + rival_places(), "utf-8")
    URL = unittest.enterModuleContext(Virtuoso(scratch / "graph.nt")).url
    OPTIONS = (*small_profile(scratch), "--max-rate", 1000, "--hub-limit", 12)
    IMPORTED, PREFETCHED = (Cache(scratch / name, *OPTIONS) for name in ("imported", "prefetched"))
    IMPORTED.run("import", scratch / "graph.nt")
    PREFETCHED.run("prefetch", *PEOPLE[:2], endpoint=URL)
    PREFETCHED.run("prefetch", *PEOPLE[2:], endpoint=URL)


class WeakAtJoins(Proxy):
    """Runs out of time on a join with more than `most` partners."""

    most = 0

    def answer(self, query, accept, fault, chance):
        partners = re.search(r"VALUES \?b \{(.*?)\}", query)
        if partners and len(partners[1].split()) > self.most:
            self.spoiled += 1
            return 500, {}, b"Transaction timed out"
        return super().answer(query, accept, fault, chance)


class GetOnly(Proxy):
    status, longest = 405, 8000

    def refuse(self, handler):
        if handler.command == "POST":
            return self.status, {}, b"Use GET"
        return (414, {}, b"") if len(handler.path) > self.longest else None


class HubTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.proxy = self.enterContext(Proxy(URL))

    def cold(self, *words):
        """Asks a new cache twice; the second time costs no request."""
        self.cache = Cache(tempfile.mkdtemp(dir=self.folder), *OPTIONS)
        result = self.cache.json(*words, endpoint=self.proxy.url, status=None)
        asked = len(self.proxy.requests)
        self.assertEqual(self.cache.json(*words, endpoint=self.proxy.url, status=None), result)
        self.assertEqual(len(self.proxy.requests), asked, words)
        return result

    def assert_as_imported(self, *words):
        expected = essence(IMPORTED.json(*words, status=None))
        self.assertEqual(essence(self.cold(*words)), expected, words)
        return expected[0]


class PathTest(HubTest):
    def test_cold_paths_and_their_filters_match_an_import(self):
        chance = random.Random(4)
        kinds = [[], ["--max-edges", 3], ["--without", "family"], ["--only", "places"],
                 ["--era", "1820..1850"], ["--avoid", "Metro1"], ["--via", "Metro0"],
                 ["--only", "family", "--max-edges", 7]]
        counts = [self.assert_as_imported(
            "path", *(f"dbr:{citizen(n)}" for n in chance.sample(range(120), 2)), *options)
            for options in kinds]
        self.assertGreater(sum(count > 0 for count in counts), 4, counts)
        self.assertGreater(sum("VALUES ?b" in query for query in self.proxy.queries), 4)

    def test_a_filter_fetches_only_along_its_relations(self):
        self.cold("path", *PEOPLE[:2], "--only", "family", "--max-edges", 6)
        self.assertFalse([query for query in self.proxy.queries if "Metro" in query])

    def test_the_closest_route_by_way_of_a_far_node_is_found(self):
        words = ("path", *PEOPLE[:2], "--via", f"dbr:{citizen(71)}")
        expected = IMPORTED.json(*words, status=None)["closest"]
        self.assertGreater(len(expected[0]["links"]), 4)
        self.assertEqual(self.cold(*words)["closest"][0]["links"], expected[0]["links"])

    def test_the_closest_search_fetches_nothing_more(self):
        queries = []
        for rank in "unusual", "both":
            self.proxy.queries.clear()
            self.cold("path", *PEOPLE[:2], "--rank", rank)
            queries.append(sorted(self.proxy.queries))
        self.assertEqual(*queries)

    def test_twins_meet_behind_two_hubs(self):
        self.assertEqual(self.assert_as_imported("path", "Ann", "Bob"), 1)
        self.assertFalse([line for line in self.cache.triples() if "porter" in line])

    def test_a_link_that_an_import_doubts_is_doubted(self):
        self.assertEqual(self.assert_as_imported("path", "Eve", "Fay"), 1)
        self.assertEqual(self.assert_as_imported("path", "Eve", "Fay", "--profile", "dbpedia"), 0)

    def test_max_degree_leaves_out_a_skipped_hub(self):
        result = self.cold("path", "Ann", "Bob", "--max-degree", 15)
        self.assertEqual((result["path_count"], result["complete"]), (0, True))

    def test_a_heavy_join_is_narrowed(self):
        self.proxy = self.enterContext(WeakAtJoins(URL))
        self.proxy.most = 1
        self.assertGreater(self.assert_as_imported("path", *PEOPLE[:2]), 0)
        self.assertGreater(self.proxy.spoiled, 0)

    def test_a_join_that_always_fails_is_reported(self):
        self.proxy = self.enterContext(WeakAtJoins(URL))
        result = self.cold("path", "Ann", "Bob")
        self.assertFalse(result["complete"])
        self.assertRegex(result["incomplete_nodes"][0]["label"], "^(East|West)port$")

    def test_a_gap_is_named_once_though_it_has_aliases_or_a_namesake(self):
        self.cold("show", "Dee", "--profile", "none")
        gaps = self.cache.json("path", "Dee", "dbr:Café", "--profile", "none")["incomplete_nodes"]
        self.assertEqual([gap["label"] for gap in gaps], ["Café"])
        gaps = PREFETCHED.json("path", *PEOPLE[:2], "--max-edges", 6)["incomplete_nodes"]
        names = [gap["label"] for gap in gaps]
        self.assertGreater(len(names), 3)
        self.assertEqual(len(set(names)), len(names))
        self.assertFalse([name for name in names if "alias" in name])


class AccessTest(HubTest):
    def test_an_endpoint_that_refuses_post_is_asked_by_get(self):
        for status, longest, options in (405, 8000, ["--profile", "dbpedia"]), (501, 1500, []):
            self.proxy = self.enterContext(GetOnly(URL))
            self.proxy.status, self.proxy.longest = status, longest
            self.assertGreater(self.assert_as_imported("path", *PEOPLE[:2], *options), 0)
            self.assertLess(sum(len(path) > longest for path in self.proxy.paths), 8)

    def test_a_digest_login(self):
        """The password is the one that every new Virtuoso database has."""
        cache, guarded = Cache(self.folder / "cache", *OPTIONS), f"{URL}-auth"
        for login in "//", "//dba:wrong@":
            refused = cache.run("show", "Ann", endpoint=guarded.replace("//", login), status=3)
            self.assertIn("password", refused.stderr)
        result = cache.json("path", "Ann", "Bob", endpoint=guarded.replace("//", "//dba:dba@"))
        self.assertEqual(result["path_count"], 1)


class NetworkTest(HubTest):
    def test_a_circle_matches_an_import(self):
        for options in [], ["--only", "family", "--depth", 3]:
            words = ("network", PEOPLE[0], *options)
            result, expected = self.cold(*words), IMPORTED.json(*words)
            self.assertTrue(result["complete"])
            self.assertCountEqual(result["links"], expected["links"])

    def test_a_circle_that_reaches_past_a_hub_says_so(self):
        result = self.cold("network", "Ann", "--depth", 2)
        self.assertEqual([gap["label"] for gap in result["incomplete_nodes"]], ["Eastport"])

    def test_several_people_are_joined_by_true_links(self):
        result = self.cold("network", *PEOPLE[:3])
        self.assertEqual((result["complete"], result.get("unjoined", [])), (True, []))
        triples = IMPORTED.triples()
        self.assertGreater(len(result["links"]), 1)
        self.assertLessEqual(self.cache.triples(), triples)


class PrefetchTest(HubTest):
    def test_paths_hold_offline_whatever_the_hub_limit_is_then(self):
        expected = IMPORTED.all_pairs(PEOPLE)
        self.assertEqual(PREFETCHED.all_pairs(PEOPLE), expected)
        self.assertEqual(Cache(PREFETCHED.folder).all_pairs(PEOPLE), expected)

    def test_no_question_about_the_prefetched_makes_a_request(self):
        a, b = PEOPLE[0], PEOPLE[4]
        for words in (["plot", "mystery", a], ["plot", "agent", b, "--difficulty", "hard"],
                      ["plot", "mystery", b, "--with", a, "--length", "long"],
                      ["plot", "adventure", a, b], ["plot", "adventure", b, a, "--length", "long"],
                      ["suspects", a], ["path", a, b, "--via", PEOPLE[2]], ["network", a],
                      ["network", *PEOPLE], ["show", a]):
            done = PREFETCHED.run(*words, endpoint=self.proxy.url, status=None)
            self.assertEqual(self.proxy.queries, [], words)
            self.assertIn(done.returncode, (0, 1) if "--via" in words else (0,), done.stderr)

    def test_a_resumed_prefetch_ends_with_the_same_triples(self):
        whole, resumed = (Cache(self.folder / name, *OPTIONS) for name in ("whole", "resumed"))
        whole.run("prefetch", *PEOPLE[:2], endpoint=URL)
        stops = sum(self.proxy.interrupt(resumed, "prefetch", *PEOPLE[:2], after=3)
                    for _ in range(8))
        resumed.run("prefetch", *PEOPLE[:2], endpoint=URL)
        self.assertGreater(stops, 1)
        self.assertEqual(resumed.triples(), whole.triples())

    def test_the_best_suspects_are_found_behind_hubs(self):
        def best(pool):
            return {suspect["iri"] for suspect in pool["suspects"][:5]}
        words = ("suspects", PEOPLE[0])
        self.assertEqual(best(self.cold(*words)), best(IMPORTED.json(*words)))

    def test_the_output_of_people_is_a_list_for_prefetch(self):
        expected = [one["iri"] for one in IMPORTED.json("people", "--limit", 2)["people"]]
        cache = Cache(self.folder / "cache", *OPTIONS)
        for name in "list.txt", "list.csv", "list.json":
            IMPORTED.run("people", "--limit", 2, "-o", self.folder / name)
            report = cache.json("prefetch", "--from", self.folder / name, endpoint=URL)
            self.assertEqual([one["iri"] for one in report["people"]], expected, name)
