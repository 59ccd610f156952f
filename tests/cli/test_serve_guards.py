"""Who may ask the server what, and its limits. Every request goes to a server that the test has
started; the other sites are only names in headers."""

import socket
import time

from tests.support.server import ServerTest, read_answer

GAME = "https://game.example"
STRANGER = "https://stranger.example"
HIDE = {"action": "hide", "subject": "Ulm"}
CURIE = {"name": "Marie Curie"}


class AccessTest(ServerTest):
    def test_it_listens_on_loopback_and_knows_its_names(self):
        server = self.serve("--sample")
        self.assertEqual(server.url, f"http://127.0.0.1:{server.port}/")
        for host in ("localhost", f"LOCALHOST:{server.port}", "[::1]:80", "127.0.0.1:9000"):
            self.assertEqual(server.get("stats", headers={"Host": host}).status, 200, host)
        for host in ("stranger.example", "localhost.stranger.example", "127.0.0.1.stranger.example",
                     "localhost:80@stranger.example", "192.0.2.1", "[::1", "", "a" * 999):
            for route in ("/", "stats"):
                self.assertRefused(server.get(route, headers={"Host": host}), 403, "--allow-host")

    def test_other_origins_neither_read_nor_write(self):
        server = self.serve("--sample")
        for headers in ({"Origin": STRANGER}, {"Origin": "null"}, {"Origin": "http://127.0.0.1:1"},
                        {"Sec-Fetch-Site": "cross-site"}):
            self.assertNotIn("Access-Control-Allow-Origin",
                             server.get("stats", headers=headers).headers)
            self.assertRefused(server.post("correct", HIDE, headers=headers), 403)
            self.assertRefused(server.get("correct", method="OPTIONS", headers=headers), 403)
        self.assertEqual(server.post("correct", {"action": "list"}).json()["corrections"], [])
        self.assertEqual(server.post("correct", HIDE, headers={"Origin": server.url[:-1]}).status,
                         200)
        self.assertIn("frame-ancestors", server.get("/").headers["Content-Security-Policy"])

    def test_a_named_origin_reads_and_writes_only_if_allowed(self):
        server = self.serve("--sample", "--allow-origin", GAME + "/")
        game = {"Origin": GAME}
        for answer in (server.get("stats", headers=game), server.get("show", headers=game),
                       server.get("check", method="OPTIONS", headers=game)):
            self.assertEqual(answer.headers["Access-Control-Allow-Origin"], GAME)
        self.assertEqual((answer.status, answer.headers["Access-Control-Allow-Methods"]),
                         (204, "POST"))
        for origin in (STRANGER, GAME + ".stranger.example", GAME[:-1]):
            self.assertNotIn("Access-Control-Allow-Origin",
                             server.get("stats", headers={"Origin": origin}).headers)
        self.assertRefused(server.post("correct", HIDE, headers=game), 403, "--allow-writes")
        writable = self.serve("--sample", "--allow-origin", GAME, "--allow-origin", "*",
                              "--allow-writes")
        self.assertEqual(writable.post("correct", HIDE, headers=game).status, 200)
        self.assertRefused(writable.post("correct", HIDE, headers={"Origin": STRANGER}), 403)

    def test_where_others_can_reach_it_it_neither_writes_nor_fetches(self):
        endpoint = self.silent_endpoint()
        for words in (["--host", "0.0.0.0"], ["--allow-host", "game.example"], ["--read-only"]):
            with self.subTest(words):
                server = self.serve("--endpoint", endpoint, "--timeout", 5, *words)
                facts = server.get("server").json()
                self.assertEqual((facts["writes"], facts["fetches"]), (False, False))
                self.assertRefused(server.post("correct", HIDE), 403, "read-only")
                self.assertRefused(server.get("show", CURIE), 404)
        self.assertFalse(self.cache.exists())
        allowed = self.serve("--endpoint", endpoint, "--allow-host", "game.example",
                             "--allow-writes", "--allow-fetch")
        facts = allowed.get("server", headers={"Host": "game.example"}).json()
        self.assertEqual((facts["writes"], facts["fetches"]), (True, True))

    def test_another_sites_page_causes_no_fetch(self):
        server = self.serve("--endpoint", self.silent_endpoint(), "--timeout", 5)
        self.assertRefused(server.get("show", CURIE, headers={"Sec-Fetch-Site": "cross-site"}), 404)
        self.assertRefused(server.get("show", CURIE | {"offline": 1}), 404)


class LimitsTest(ServerTest):
    def stalling(self, *words):
        return self.serve("--endpoint", self.silent_endpoint(), *words)

    def start_long(self, server, name):
        connection = server.begin("show", CURIE | {"job": name})
        self.addCleanup(connection.close)
        server.await_job(name)
        return connection

    def test_a_large_body_is_refused_before_it_is_sent(self):
        server = self.serve("--sample", "--max-body", 1000)
        self.assertRefused(server.post("check", None, headers={"Content-Length": "1001"}), 413)
        self.assertRefused(server.post("check", iter([b" " * 600] * 2)), 413)  # in chunks
        self.assertRefused(server.post("check", b" " * 1000), 400)

    def test_a_connection_too_many_is_told_so(self):
        server = self.serve("--sample", "--max-connections", 2)
        held = [self.enterContext(socket.create_connection(("127.0.0.1", server.port)))
                for _ in range(2)]
        refusal = server.get("stats")
        self.assertRefused(refusal, 503, "connections")
        self.assertEqual(refusal.headers["Retry-After"], "1")
        held[0].close()
        self.assertIn(200, (time.sleep(0.05) or server.get("stats").status for _ in range(200)))

    def test_a_request_that_runs_out_of_time(self):
        self.assertRefused(self.stalling("--timeout", 0.3).get("show", CURIE), 503, "0.3 s")

    def test_long_requests_hold_up_no_short_one_until_they_are_too_many(self):
        server = self.stalling("--max-jobs", 6)
        long = [self.start_long(server, f"long{i}") for i in range(5)]
        self.assertEqual(server.get("stats").status, 200)
        self.start_long(server, "last")
        self.assertRefused(server.get("stats"), 503, "busy")
        long[0].close()
        server.await_job("long0", running=False)
        self.assertEqual(server.get("stats").status, 200)
        self.assertTrue(server.get("progress", {"job": "long1"}).json()["running"])

    def test_one_address_gets_half_of_a_public_server(self):
        server = self.stalling("--max-jobs", 2, "--host", "0.0.0.0", "--allow-fetch")
        self.start_long(server, "long")
        time.sleep(1.1)
        self.assertRefused(server.get("stats"), 429)
        crowded = self.serve("--sample", "--max-connections", 2, "--host", "0.0.0.0")
        self.enterContext(socket.create_connection(("127.0.0.1", crowded.port)))
        self.assertRefused(crowded.get("stats"), 503, "connections")
        other = crowded.connect()
        other.source_address = ("127.0.0.2", 0)
        other.request("GET", "/api/v1/stats")
        self.assertEqual(read_answer(other).status, 200)

    def test_sigterm_answers_the_requests_that_are_running(self):
        server = self.stalling()
        long = self.start_long(server, "long")
        server.process.terminate()
        self.assertRefused(read_answer(long), 503, "stopping")
        self.assertEqual(server.process.wait(60), 0)
