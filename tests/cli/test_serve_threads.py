"""Mixed requests while the cache is being written. CI also runs this under ThreadSanitizer."""

import itertools
import math
import random
import threading
from concurrent.futures import ThreadPoolExecutor

from tests.support.endpoints import Oxigraph
from tests.support.proxy import Proxy
from tests.support.server import ServerTest

PEOPLE = ["Albert Einstein", "Marie Curie", "Niels Bohr", "Margaret Thatcher"]
QUESTIONS = [
    *(("path", {"from": a, "to": b}, [a, b]) for a, b in itertools.pairwise(PEOPLE)),
    ("path", {"from": PEOPLE[0], "to": PEOPLE[1], "without": "places", "era": "1800..1950"},
     [*PEOPLE[:2], "--without", "places", "--era", "1800..1950"]),
    ("network", {"name": PEOPLE}, PEOPLE),
    ("search", {"text": "cur"}, ["cur"]),
    ("people", {"limit": 5}, ["--limit", 5]),
    ("suspects", {"victim": PEOPLE[1]}, [PEOPLE[1]]),
    ("plot", {"kind": "agent", "victim": PEOPLE[0]}, ["agent", PEOPLE[0]]),
]
CLIENTS = 4
PAUSE = 0.1  # seconds between a client's rounds, lest they starve the import
IMPORTS = 3
TRIPLES = 2000  # in each import; the file outgrows its map several times


class ThreadsTest(ServerTest):
    def sample_file(self):
        return self.write("sample.nt", self.cluegraph("dump", "--sample").stdout)

    def import_strangers(self, server, done):
        """Things that no question touches, so that every answer stays as it was."""
        try:
            for turn in range(IMPORTS):
                lines = (f'<http://x/{turn}/{i}> <http://x/text> "{i:0300}" .\n'
                         for i in range(TRIPLES))
                self.cluegraph("import", self.write(f"{turn}.nt", "".join(lines)))
                made = server.post("correct", {"action": "hide", "subject": f"http://x/{turn}/0"})
                self.assertEqual(made.status, 200, made.body)
        finally:
            done.set()

    def test_answers_beside_imports_and_corrections_are_the_commands(self):
        self.cluegraph("import", self.sample_file())
        expected = [self.cluegraph(route, *words, "-f", "json").stdout
                    for route, _, words in QUESTIONS]
        server, done = self.serve(), threading.Event()
        share = math.ceil(len(QUESTIONS) / CLIENTS)

        def ask(seed):
            """The clients start at different questions, and between them ask every one."""
            chance, asked, seen = random.Random(seed), 0, 0
            while asked < share or not done.wait(PAUSE):
                index = (seed * share + asked) % len(QUESTIONS)
                self.assertEqual(server.get(*QUESTIONS[index][:2]).body.decode(), expected[index])
                server.begin(*chance.choice(QUESTIONS)[:2]).close()  # a client that leaves
                self.assertEqual(server.get("show", {"name": PEOPLE[2]}).status, 200)
                triples = server.get("stats").json()["triples"]
                self.assertGreaterEqual(triples, seen)
                asked, seen = asked + 1, triples

        before = server.get("stats").json()["triples"]
        with ThreadPoolExecutor(CLIENTS + 1) as pool:
            work = [pool.submit(self.import_strangers, server, done)]
            for future in work + [pool.submit(ask, seed) for seed in range(CLIENTS)]:
                future.result()
        self.assertEqual(server.get("stats").json()["triples"], before + IMPORTS * TRIPLES)

    def test_requests_that_fetch_take_turns_and_get_whole_answers(self):
        engine = self.enterContext(Oxigraph(self.sample_file()))
        proxy = self.enterContext(Proxy(engine.url))
        server = self.serve("--endpoint", proxy.url, "--max-requests", 1, "--max-rate", 1000)
        paths = [question for question in QUESTIONS if question[0] == "path"][:CLIENTS]
        with ThreadPoolExecutor(CLIENTS) as pool:
            answers = list(pool.map(lambda question: server.get(*question[:2]).json(), paths))
        self.assertEqual(proxy.most_at_once, 1)
        for (_, _, words), answer in zip(paths, answers):
            count = self.cluegraph("path", *words, "--sample", "-f", "json").stdout
            self.assertIn(f'"path_count": {answer["path_count"]},', count)
            self.assertTrue(answer["complete"])
