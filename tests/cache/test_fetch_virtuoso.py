"""Crawls of a real Virtuoso that is capped at 1,000 rows, compared with imports of its file."""

import random
import resource
import signal
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.support.command import ROOT
from tests.support.endpoints import Cache, Virtuoso, essence
from tests.support.proxy import FAULT_OPTIONS, FAULTS, Proxy
from tests.support.village import DBO, DBR, LABEL, link, person, small_profile, typed, village

PEOPLE = [f"dbr:{person(number)}" for number in range(4)]
SAMPLE = ROOT / "data/sample.ttl"
FAST = ("--max-rate", 1000)
CROWD = 10500  # past Virtuoso's limit on sorted rows


def crowded_town():
    """Ann is joined to Bob only through one of the many people who were born where she was."""
    lines = [link(person(1000 + number), "birthPlace", "Hubtown") for number in range(CROWD)]
    lines += [link("Ann", "birthPlace", "Hubtown"), typed("Hubtown", "City"),
              link(person(1001), "spouse", "Cy"), link("Bob", "doctoralAdvisor", "Cy"),
              typed("Cy", "Person"),
              link("Ann", "deathPlace", "Smallville"), link("Dee", "deathPlace", "Smallville"),
              f'<{DBR}Dee> {LABEL} "Zoë \\"Dee\\" Åberg"@en .\n',
              f"<{DBR}Dee> <{DBO}spouse> <{DBR}with\\u0020space> .\n"]
    return "".join(lines)


class VirtuosoTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.files = [cls.scratch / "village.nt", cls.scratch / "town.nt"]
        cls.files[0].write_text(village(1), encoding="utf-8")
        cls.files[1].write_text(crowded_town(), encoding="utf-8")
        cls.url = cls.enterClassContext(Virtuoso(*cls.files, SAMPLE)).url
        cls.options = (*small_profile(cls.scratch), *FAST)
        cls.imported = Cache(cls.scratch / "imported", *cls.options)
        cls.imported.run("import", *cls.files)
        cls.expected = cls.imported.all_pairs(PEOPLE)
        whole = Cache(cls.scratch / "whole", *cls.options)
        cls.report = whole.json("prefetch", *PEOPLE, endpoint=cls.url)
        cls.whole = whole.triples()

    def cache(self, *options, name=""):
        return Cache(self.scratch / (self.id() + name), *self.options, *options)

    def assert_whole(self, cache):
        self.assertEqual(cache.triples(), self.whole)
        self.assertEqual(cache.all_pairs(PEOPLE), self.expected)

    def test_a_prefetch_gives_the_paths_of_an_import(self):
        self.assertGreater(sum(count > 0 for count, _, _ in self.expected), 3)
        self.assert_whole(Cache(self.scratch / "whole"))
        self.assertLess(self.whole, self.imported.triples())
        self.assertFalse([line for line in self.whole if "WikiLink" in line or "@de" in line])

    def test_and_so_it_does_with_no_profile(self):
        cache = self.cache("--profile", "none")
        cache.run("prefetch", *PEOPLE[:2], endpoint=self.url)
        plain = Cache(self.imported.folder, "--profile", "none")
        self.assertEqual(cache.all_pairs(PEOPLE[:2]), plain.all_pairs(PEOPLE[:2]))

    def test_replies_spoiled_in_every_way(self):
        def crawl(faults):
            options = [word for fault in faults for word in FAULT_OPTIONS.get(fault, ())]
            cache = self.cache(*options, "--max-attempts", 12, name=faults[0])
            with Proxy(self.url, faults, share=0.35) as proxy:
                cache.run("prefetch", *PEOPLE, endpoint=proxy.url)
            return proxy.spoiled, cache.triples()

        groups = [list(FAULTS)[start::5] for start in range(5)]
        with ThreadPoolExecutor(len(groups)) as pool:
            crawls = [pool.submit(crawl, faults) for faults in groups]
        for faults, result in zip(groups, crawls):
            with self.subTest(faults):
                spoiled, triples = result.result()
                self.assertGreaterEqual(spoiled, 2 * len(faults))
                self.assertEqual(triples, self.whole)

    def test_kills_lose_only_the_requests_in_flight(self):
        cache, chance, held, stops = self.cache(), random.Random(5), set(), 0
        with Proxy(self.url) as proxy:
            for how in [signal.SIGKILL, signal.SIGINT] * 3:
                stops += proxy.interrupt(cache, "prefetch", *PEOPLE, how=how,
                                         after=chance.randint(2, 4))
                now = cache.triples()
                self.assertLessEqual(held, now)
                held = now
            rest = cache.json("prefetch", *PEOPLE, endpoint=proxy.url)
        self.assertGreater(stops, 2)
        self.assertLess(rest["requests"], self.report["requests"])
        cache.run("verify")
        self.assert_whole(cache)

    def test_a_full_disk_loses_nothing(self):
        def fill_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

        cache = self.cache()
        cache.run("show", PEOPLE[0], endpoint=self.url)
        held = cache.triples()
        size = max(file.stat().st_size for file in cache.folder.iterdir())
        cache.run("prefetch", *PEOPLE, endpoint=self.url, status=3, preexec_fn=fill_disk)
        cache.run("verify")
        self.assertLessEqual(held, cache.triples())
        cache.run("prefetch", *PEOPLE, endpoint=self.url)
        self.assert_whole(cache)

    def test_a_hub_is_joined_until_the_limit_is_raised(self):
        cache = self.cache()
        with Proxy(self.url) as proxy:
            result = cache.json("path", "Ann", "Bob", endpoint=proxy.url)
        self.assertLess(len(proxy.requests), 20)
        self.assertEqual(essence(result), essence(self.imported.json("path", "Ann", "Bob")))
        self.assertEqual((result["path_count"], result["complete"]), (1, True))
        self.assertEqual(sum("Hubtown> ." in line for line in cache.triples()), 2)
        self.assertEqual(cache.json("show", "Hubtown")["fetched"]["incoming"], "hub")
        self.assertEqual(cache.json("show", "Smallville")["fetched"]["incoming"], "all")

        with Proxy(self.url, ["illegal_iri", "silent_cap", "partial"], share=0.2) as proxy:
            result = cache.json("path", "Ann", "Bob", "--hub-limit", 0, endpoint=proxy.url)
        self.assertEqual(essence(result), essence(self.imported.json("path", "Ann", "Bob")))
        self.assertEqual(sum("Hubtown> ." in line for line in cache.triples()), CROWD + 1)

    def test_an_illegal_iri_costs_only_its_own_row(self):
        report = self.cache().json("prefetch", "Dee", endpoint=self.url)
        self.assertEqual(report["illegal_rows"], 1)
        self.assertIn(link("Dee", "deathPlace", "Smallville").strip(), self.cache().triples())

    def test_names_resolve_at_the_endpoint(self):
        names = {'Zoë "Dee" Åberg': "Dee", "zoe dee aberg": "Dee", "p2 WALESA": person(2),
                 "https://en.wikipedia.org/wiki/P1_G%C3%B6del_older_alias": person(1)}
        for number, (name, title) in enumerate(names.items()):
            shown = self.cache(name=str(number)).json("show", name, endpoint=self.url)
            self.assertEqual(shown["iri"], DBR + title)

    def test_two_people_of_the_sample_and_their_plots_offline(self):
        people = ["Albert Einstein", "Margaret Thatcher"]
        fetched, imported = (self.cache("--profile", "dbpedia", name=name) for name in "ab")
        for name in people:
            fetched.run("prefetch", name, endpoint=self.url)
        imported.run("import", SAMPLE)
        self.assertEqual(fetched.all_pairs(people), imported.all_pairs(people))
        for kind, *names in [["adventure", *people], ["mystery", people[0]], ["agent", people[1]]]:
            plot = fetched.json("plot", kind, *names)
            self.assertTrue(any("lat" in thing for thing in plot["objects"]), kind)
