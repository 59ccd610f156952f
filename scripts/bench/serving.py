"""The rows about the HTTP server. The client runs on the same cores, and its work counts against
the server."""

import itertools
import random
import selectors
import socket
import statistics
import subprocess
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Iterator
from urllib.parse import urlencode, urlsplit

from graphs import Graphs
from timing import BUILD, Row, cluegraph, duration, heap_of

CONNECTIONS = 32
ALL_PAIRS = 496
ROUNDS = 3


@dataclass
class Server:
    address: tuple[str, int]
    pid: int


@contextmanager
def serving(cache: Path) -> Iterator[Server]:
    words = [str(BUILD / "cluegraph"), "serve", "-q", "--offline", "--port", "0", "--cache"]
    with subprocess.Popen([*words, str(cache)], stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            url = urlsplit(process.stdout.readline().strip())
            yield Server((url.hostname or "", url.port or 0), process.pid)
        finally:
            process.terminate()


def get(route: str, **parameters: object) -> bytes:
    target = f"/api/v1/{route}?{urlencode(parameters)}"
    return f"GET {target} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode()


class Connection:
    def __init__(self, server: Server) -> None:
        self.socket = socket.create_connection(server.address)
        self.sent_at = 0.0
        self.awaited: int | None = None  # bytes of the body, once the headers are in

    def send(self, request: bytes) -> None:
        self.sent_at, self.awaited = time.perf_counter(), None
        self.socket.sendall(request)

    def has_answer(self) -> bool:
        """Reads what has come. Loopback delivers the headers in one piece."""
        data = self.socket.recv(1 << 18)
        if self.awaited is None:
            head, _, data = data.partition(b"\r\n\r\n")
            if not head.startswith(b"HTTP/1.1 200"):
                raise SystemExit(f"the server answered {head!r} {data!r}")
            self.awaited = int(head.split(b"Content-Length: ")[1].split(b"\r")[0])
        self.awaited -= len(data)
        return self.awaited == 0


def load(server: Server, requests: Iterable[bytes], connections: int) -> list[float]:
    """Keeps each connection busy until the requests run out, and gives the time of each."""
    pending, times = iter(requests), []
    with selectors.DefaultSelector() as selector:
        for request in itertools.islice(pending, connections):
            connection = Connection(server)
            selector.register(connection.socket, selectors.EVENT_READ, connection)
            connection.send(request)
        while selector.get_map():
            for ready in (key.data for key, _ in selector.select() if key.data.has_answer()):
                times.append(time.perf_counter() - ready.sent_at)
                if request := next(pending, b""):
                    ready.send(request)
                else:
                    selector.unregister(ready.socket)
                    ready.socket.close()
    return times


def percentile_95(times: list[float]) -> float:
    return statistics.quantiles(times, n=20)[-1]


def path_requests(graphs: Graphs, name: str) -> list[bytes]:
    return [get("path", **{"from": a, "to": b}) for a, b in graphs.pairs(name, ALL_PAIRS)]


def throughput(graphs: Graphs) -> Iterator[Row]:
    """Each side answers every pair twice, the batch on all cores; the best of three turns."""
    cache, requests = graphs.cache("dbpedia"), path_requests(graphs, "dbpedia") * 2
    pairs = graphs.write_pairs(graphs.pairs("dbpedia", ALL_PAIRS) * 2)
    served, batched = [], []
    for _ in range(ROUNDS):
        batched.append(cluegraph("path", "--pairs", pairs, "--cache", cache, "-f", "json").seconds)
        with serving(cache) as server:
            began = time.perf_counter()
            load(server, requests, CONNECTIONS)
            served.append(time.perf_counter() - began)
    ours, theirs = len(requests) / min(served), len(requests) / min(batched)
    yield (f"path questions a second, {CONNECTIONS} connections / --pairs: dbpedia",
           f"{ours / theirs:.2f} × ({ours:,.0f} / {theirs:,.0f})", "≥ 0.5")


def keystrokes(graphs: Graphs, name: str) -> list[bytes]:
    """What the explorer asks as each well-known name is typed."""
    return [get("search", text=person[:length], limit=8, offline=1)
            for person in graphs.people(name) for length in range(2, len(person) + 1)]


def completion(graphs: Graphs) -> Iterator[Row]:
    for name in ("dbpedia", "50M"):
        with serving(graphs.cache(name)) as server:
            times = load(server, keystrokes(graphs, name), 1)
        yield (f"completing a name, 95th percentile: {name}",
               f"{duration(percentile_95(times))} (median {duration(statistics.median(times))})",
               "< 20 ms")


def mixed_requests(graphs: Graphs) -> Iterator[bytes]:
    people, chance = graphs.people("dbpedia"), random.Random(3)
    kinds = [path_requests(graphs, "dbpedia"), keystrokes(graphs, "dbpedia"),
             [get("show", name=name) for name in people],
             [get("network", name=name) for name in people],
             [get("suspects", victim=name, **{"allow-living": 1}) for name in people],
             [get("plot", kind="mystery", victim="Marie Curie", seed=seed) for seed in range(20)]]
    while True:
        yield chance.choice(chance.choices(kinds, [200, 500, 250, 40, 9, 1])[0])


def memory(graphs: Graphs) -> Iterator[Row]:
    requests, sizes = mixed_requests(graphs), []
    with serving(graphs.cache("dbpedia")) as server:
        for _ in range(5):
            load(server, itertools.islice(requests, 20_000), CONNECTIONS)
            sizes.append(f"{heap_of(server.pid) / 1e6:.0f}")
    yield "memory after each 20,000 of 100,000 mixed requests", f"{', '.join(sizes)} MB", "level"


def beside_long_search(graphs: Graphs) -> Iterator[Row]:
    short = [get("show", name=name) for name in graphs.people("50M")] * 3
    search = {"from": "Person 0", "to": "Person 1", "max-edges": 7, "budget": 10**9}
    with serving(graphs.cache("50M")) as server:
        load(server, short, 1)
        alone = load(server, short, 1)
        long = Connection(server)
        long.send(get("path", **search))
        beside = load(server, short, 1)
        with selectors.DefaultSelector() as selector, long.socket:
            selector.register(long.socket, selectors.EVENT_READ)
            if selector.select(0):
                raise SystemExit("the long search ended before the short requests did")
    yield ("short requests beside a long search / alone, 95th percentile: 50M",
           f"{duration(percentile_95(beside))} / {duration(percentile_95(alone))}", "not held up")


def server_rows(graphs: Graphs) -> Iterator[Row]:
    for part in (throughput, completion, beside_long_search):
        yield from part(graphs)
