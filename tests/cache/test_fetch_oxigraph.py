"""Reading through, freshness and manners, with oxigraph as the endpoint."""

import random
import ssl
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from tests.support.endpoints import Cache, Oxigraph, essence
from tests.support.proxy import PAGE, Proxy
from tests.support.village import DBO, DBR, LABEL, link, person, typed, village

ANN, BOB, CY = (f"dbr:{person(number)}" for number in range(3))
SECRET = "s3cr3t-t0ken"


def setUpModule():
    global ENGINE, IMPORTED
    scratch = Path(unittest.enterModuleContext(tempfile.TemporaryDirectory()))
    (scratch / "graph.nt").write_text(village(2), encoding="utf-8")
    ENGINE = unittest.enterModuleContext(Oxigraph(scratch / "graph.nt"))
    IMPORTED = Cache(scratch / "imported")
    IMPORTED.run("import", scratch / "graph.nt")


class Overrun(Proxy):
    """Works long, and then runs out of time, on scans and on the links that lead to Ann."""

    def answer(self, query, accept, fault, chance):
        if "REGEX" in query or (f"{person(0)}>" in query and "?y ?p ?x" in query):
            time.sleep(1.1)
            return 500, {}, b"Transaction timed out"
        return super().answer(query, accept, fault, chance)


class BrokenXml(Proxy):
    """Puts into each reply in XML a character that XML cannot hold."""

    def answer(self, query, accept, fault, chance):
        status, headers, body = super().answer(query, accept, fault, chance)
        self.spoiled += body.startswith(b"<")
        return status, headers, body.replace(b"</sparql>", b"&#1;</sparql>")


class ProxiedTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.cache = Cache(self.folder / "cache", "--max-rate", 1000)
        self.proxy = self.enterContext(Proxy(ENGINE.url))

    def online(self, *words, **options):
        return self.cache.run(*words, endpoint=self.proxy.url, **options)

    def requests_of(self, *words, **options):
        before = len(self.proxy.requests)
        self.online(*words, **options)
        return len(self.proxy.requests) - before


class ReadingThroughTest(ProxiedTest):
    def test_a_prefetch_gives_the_paths_of_an_import(self):
        people = [f"dbr:{person(number)}" for number in range(6)]
        self.online("prefetch", *people[:3])
        self.online("prefetch", *people[3:])
        self.assertEqual(self.cache.all_pairs(people), IMPORTED.all_pairs(people))
        self.assertEqual(self.requests_of("prefetch", *people), 0)

    def test_cold_questions_match_an_import(self):
        chance = random.Random(3)
        kinds = [["--max-edges", edges] for edges in (1, 2, 3, 3, 4, 4, 5, 6)]
        kinds += [["--shortest"], ["--avoid", "Town3"], ["--profile", "none", "--max-edges", 2]]
        found = 0
        for number, options in enumerate(kinds):
            words = ["path", *(f"dbr:{person(n)}" for n in chance.sample(range(150), 2)), *options]
            cache = Cache(self.folder / str(number), "--max-rate", 1000)
            expected = essence(IMPORTED.json(*words, status=None))
            self.assertEqual(essence(cache.json(*words, endpoint=ENGINE.url, status=None)),
                             expected, words)
            found += expected[0] > 0
        self.assertGreater(found, 4)

    def test_the_same_question_makes_no_request_and_gets_the_same_answer(self):
        for words in (["path", ANN, BOB, "--expand", "--hub-limit", 6], ["show", "Nobody Known"],
                      ["show", f"dbr:{person(77)}"], ["search", "neill"],
                      ["suspects", f"dbr:{person(99)}"], ["plot", "agent", f"dbr:{person(50)}"],
                      ["plot", "adventure", ANN, CY]):
            self.cache = Cache(self.folder / words[0], "--max-rate", 1000)
            before = len(self.proxy.requests)
            first = self.online(*words, status=None)
            asked = len(self.proxy.requests)
            again = self.online(*words, status=None)
            self.assertEqual(first.returncode, 2 if "Nobody Known" in words else 0, first.stderr)
            self.assertGreater(asked, before, words)
            self.assertEqual((len(self.proxy.requests), again.stdout), (asked, first.stdout), words)

    def test_a_cache_answers_when_the_endpoint_is_down_and_says_so(self):
        self.online("show", ANN)
        neighbour = self.cache.json("show", ANN)["facts"][0]["nodes"][0]["iri"]
        self.proxy.fixed = (502, {}, PAGE)
        done = self.online("path", ANN, neighbour, "--max-attempts", 2, "--format", "json")
        self.assertIn('"complete": false', done.stdout)
        self.assertEqual(done.stderr.count("HTTP 502"), 1)
        failed = self.online("show", "Nobody Known", "--max-attempts", 1, status=3)
        self.assertIn("does not know 'Nobody Known'", failed.stderr)

    def test_a_wider_profile_finds_the_cache_incomplete(self):
        self.online("prefetch", ANN, BOB)
        self.assertTrue(self.cache.json("path", ANN, BOB)["complete"])
        self.assertFalse(self.cache.json("path", ANN, BOB, "--profile", "none")["complete"])
        self.assertFalse(self.cache.json("path", ANN, BOB, "--allow-sensitive")["complete"])
        self.cache.run("plot", "mystery", ANN, "--allow-sensitive")
        narrow = self.folder / "narrow.json"
        narrow.write_text('{"extends": "dbpedia", "relations": {"team": null}}')
        self.assertTrue(self.cache.json("path", ANN, BOB, "--profile", narrow)["complete"])

    def test_a_step_past_max_fetch_is_left_out(self):
        done = self.online("path", ANN, BOB, "--max-fetch", 3, "--format", "json", status=None)
        self.assertIn("--max-fetch", done.stderr)
        self.assertIn('"complete": false', done.stdout)


class PrefetchTest(ProxiedTest):
    def test_an_unknown_name_does_not_stop_the_others(self):
        done = self.online("prefetch", ANN, "--from", "-", input=f"P100 Gödel\n{BOB}\n", status=2)
        self.assertIn("2 people are ready", done.stdout)
        self.assertRegex(done.stderr, r"(?s)P100 Gödel.*P1\d+ Gödel")
        self.assertTrue(self.cache.json("path", ANN, BOB)["complete"])

    def test_queries_that_always_overrun_are_done_without(self):
        self.proxy = self.enterContext(Overrun(ENGINE.url))
        done = self.online("prefetch", ANN, "Nobody", "--request-timeout", 10, status=2)
        self.assertIn("Skipped the links to 1 hub: P0 Ash", done.stdout)
        self.assertIn('unknown name "Nobody"', done.stderr)

    def test_a_dry_run_opens_no_connection(self):
        done = self.online("prefetch", "Ann Lee", "--dry-run")
        self.assertIn(self.proxy.url, done.stdout)
        self.assertIn(f"<{DBR}Ann_Lee>", done.stdout)
        self.assertEqual((self.proxy.requests, self.cache.folder.exists()), ([], False))

    def test_what_cannot_be_done_is_refused(self):
        self.assertIn("--offline", self.cache.run("prefetch", ANN, status=2).stderr)
        self.assertIn("--endpoint", IMPORTED.run("prefetch", ANN, status=2).stderr)
        self.online("prefetch", status=2)
        self.online("prefetch", ANN, "--sample", status=2)
        self.online("prefetch", ANN, "--header", "A: b\r\nC: d", status=2)
        self.cache.run("prefetch", ANN, endpoint=f"file://{self.folder}/none", status=2)
        self.assertEqual(self.proxy.requests, [])

    def test_stats_and_show_say_when_and_from_where(self):
        self.online("prefetch", ANN)
        for words in (["stats"], ["show", ANN]):
            self.assertRegex(self.cache.run(*words).stdout, rf"from {self.proxy.url}.* 2\d+-\d\d-")


class FreshnessTest(ProxiedTest):
    def check_renewal(self, name, *renewal):
        kept, imported = link(name, "spouse", f"{name}1"), link(name, "spouse", f"{name}2")
        old = [link(name, "spouse", f"{name}3"), link(f"{name}4", "doctoralAdvisor", name),
               f'<{DBR}{name}> {LABEL} "Old"@en .\n', typed(name, "Scientist")]
        new = [link(name, "birthPlace", f"{name}5"), f'<{DBR}{name}> {LABEL} "New"@en .\n']
        ENGINE.update(f"INSERT DATA {{ {kept} {imported} {''.join(old)} }}")
        self.online("prefetch", name)
        self.cache.run("import", "-", input=imported)
        ENGINE.update(f"DELETE DATA {{ {imported} {''.join(old)} }}; "
                      f"INSERT DATA {{ {''.join(new)} }}")
        self.assertEqual(self.requests_of("prefetch", name, "--max-age", "1d"), 0)
        self.assertEqual(self.cache.triples(), {line.strip() for line in [kept, imported, *old]})
        self.online(*renewal)
        self.assertEqual(self.cache.triples(), {line.strip() for line in [kept, imported, *new]})
        self.cache.run("verify")

    def test_refresh(self):
        self.check_renewal("Eve", "prefetch", "Eve", "--refresh")

    def test_max_age(self):
        self.check_renewal("Fay", "show", "Fay", "--max-age", 0)

    def test_a_refresh_keeps_what_its_profile_does_not_ask_for(self):
        self.online("show", ANN, "--profile", "none")
        held = self.cache.triples()
        self.assertTrue(any(f"<{DBO}wikiPageWikiLink>" in line for line in held))
        self.online("prefetch", ANN, "--refresh", "--profile", "dbpedia")
        self.assertLessEqual(held, self.cache.triples())

    def test_an_interrupted_refresh_goes_on(self):
        self.online("prefetch", ANN)
        whole = self.requests_of("prefetch", ANN, "--refresh")
        self.assertTrue(self.proxy.interrupt(self.cache, "prefetch", ANN, "--refresh",
                                             after=whole // 2))
        self.assertLess(self.requests_of("prefetch", ANN, "--refresh"), whole)
        self.assertEqual(self.requests_of("prefetch", ANN, "--refresh"), whole)


class MannersTest(ProxiedTest):
    def test_the_defaults(self):
        Cache(self.cache.folder).run("prefetch", ANN, BOB, endpoint=self.proxy.url)
        self.assertGreater(len(self.proxy.requests), 20)
        self.assertLessEqual(len(self.proxy.connections), 4)
        self.assertGreater(self.proxy.times[20] - self.proxy.times[0], 0.5)
        for headers in self.proxy.requests:
            self.assertRegex(headers["User-Agent"], r"^cluegraph/\d")
            self.assertIn("gzip", headers["Accept-Encoding"])

    def test_a_server_that_cannot_write_xml_is_asked_for_json(self):
        with BrokenXml(ENGINE.url) as broken:
            self.cache.run("prefetch", ANN, BOB, endpoint=broken.url)
        self.assertIn(broken.spoiled, range(1, 5))
        self.assertEqual(self.cache.all_pairs([ANN, BOB]), IMPORTED.all_pairs([ANN, BOB]))

    def test_retries_wait_as_told_and_end(self):
        self.proxy.fixed = (429, {"Retry-After": 1}, b"")
        self.assertEqual(self.requests_of("prefetch", ANN, "--max-attempts", 2, status=3), 2)
        self.assertGreaterEqual(self.proxy.times[1] - self.proxy.times[0], 1)
        self.proxy.fixed = (503, {"Retry-After": 86400}, b"")
        self.assertEqual(self.requests_of("prefetch", ANN, status=3), 1)
        self.proxy.fixed = (403, {}, b"")
        self.assertEqual(self.requests_of("prefetch", ANN, status=3), 1)
        self.proxy.fixed = (200, {"X-SQL-State": "S1TAT"}, b"{}")
        self.assertLess(self.requests_of("prefetch", ANN, "--max-attempts", 2, status=3), 6)
        self.assertEqual(self.cache.triples(), set())

    def test_a_secret_goes_to_the_endpoint_alone(self):
        self.proxy.url = self.proxy.url.replace("//", f"//me:{SECRET}@")
        with Proxy(ENGINE.url) as other:
            self.proxy.fixed = (307, {"Location": other.url}, b"")
            done = self.online("show", ANN, "--header", f"X-Key: {SECRET}", "--verbose")
        self.assertEqual({headers["X-Key"] for headers in self.proxy.requests}, {SECRET})
        self.assertEqual({(headers["X-Key"], headers["Authorization"])
                          for headers in other.requests}, {(None, None)})
        self.assertNotIn(SECRET, done.stdout + done.stderr)
        for file in self.cache.folder.iterdir():
            self.assertNotIn(SECRET.encode(), file.read_bytes())

    def test_a_key_in_the_address_is_sent_but_never_shown_or_stored(self):
        public = f"{self.proxy.url}?default-graph-uri=urn:data"
        self.proxy.url = f"{self.proxy.url}?apikey={SECRET}&default-graph-uri=urn:data"
        said = [self.online("show", ANN, "--verbose"), self.cache.run("stats"),
                self.cache.run("compact", self.folder / "copy")]
        self.assertEqual({SECRET in path for path in self.proxy.paths}, {True})
        self.assertIn(public, said[1].stdout)
        self.proxy.fixed = (400, {}, f"Bad key {SECRET}".encode())
        said.append(self.online("show", "Nobody Known", status=3))
        self.assertIn("Bad key ***", said[-1].stderr)
        self.assertNotIn(SECRET, "".join(done.stdout + done.stderr for done in said))
        for file in self.folder.glob("*/*"):
            self.assertNotIn(SECRET.encode(), file.read_bytes())

    def test_only_web_addresses_are_followed_and_not_for_ever(self):
        self.proxy.fixed = (302, {"Location": f"file://{self.folder}/none"}, b"")
        self.assertIn("neither http nor https", self.online("show", ANN, status=3).stderr)
        self.proxy.fixed = (302, {"Location": "/again"}, b"")
        self.assertIn("again and again", self.online("show", ANN, status=3).stderr)

    def test_proxy_variables(self):
        self.cache.run("show", ANN, endpoint=ENGINE.url,
                       variables={"http_proxy": self.proxy.url.removesuffix("/sparql")})
        self.assertTrue(self.proxy.requests)

    def test_certificates_are_verified(self):
        key, certificate = self.folder / "key.pem", self.folder / "certificate.pem"
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-keyout", key,
                        "-out", certificate, "-subj", "/CN=test", "-addext",
                        "subjectAltName=IP:127.0.0.1"], check=True, capture_output=True)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(certificate, key)
        with Proxy(ENGINE.url, tls=context) as secure:
            self.assertIn("certificate",
                          self.cache.run("show", ANN, endpoint=secure.url, status=3).stderr)
            self.assertEqual(secure.requests, [])
            self.cache.run("show", ANN, endpoint=secure.url,
                           variables={"CURL_CA_BUNDLE": str(certificate)})
