"""The row about a first question to an endpoint."""

import itertools
import json
import re
import shutil
import statistics
import time
import urllib.parse
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from graphs import Graphs
from timing import BUILD, ROOT, Row, ratio, run

PORT = 18990
PAIRS = 20
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@contextmanager
def virtuoso(file: Path, state: Path, *options: object) -> Iterator[str]:
    script = ROOT / "scripts/endpoint.sh"
    started = run(script, "start", "--state", state, "--port", PORT, *options, file)
    try:
        yield started.output.decode().strip()
    finally:
        run(script, "stop", "--state", state)


def published_queries(a: str, b: str) -> Iterator[str]:
    """One query for each length up to 4 and each pattern of directions."""
    for length in range(1, 5):
        nodes = [f"<{a}>", *(f"?n{i}" for i in range(1, length)), f"<{b}>"]
        distinct = "".join(f" FILTER({x} != {y})" for x, y in itertools.combinations(nodes, 2)
                           if "?" in (x[0], y[0]))
        for directions in itertools.product((1, -1), repeat=length):
            steps = (f" ?p{i} ".join(nodes[i:i + 2][::way]) for i, way in enumerate(directions))
            yield f"SELECT * WHERE {{ {' . '.join(steps)} .{distinct} }}"


def published_method(url: str, a: str, b: str) -> tuple[float, int, int]:
    """The seconds, the bytes and the paths. Parsing the replies is not timed."""
    seconds, size, paths = 0.0, 0, 0
    for query in published_queries(a, b):
        request = urllib.request.Request(url, urllib.parse.urlencode({"query": query}).encode(),
                                         {"Accept": "application/sparql-results+json"})
        began = time.perf_counter()
        with DIRECT.open(request) as response:
            body = response.read()
        seconds += time.perf_counter() - began
        size += len(body)
        paths += len(json.loads(body)["results"]["bindings"])
    return seconds, size, paths


def cold_pair(url: str, cache: Path, a: str, b: str) -> tuple[float, ...]:
    shutil.rmtree(cache, ignore_errors=True)
    ours = run(BUILD / "cluegraph", "path", a, b, "--cache", cache, "--endpoint", url, "--verbose",
               "--profile", "none", "--hub-limit", 0, "--format", "json", codes=(0, 1))
    result = json.loads(ours.output)
    requests, received = re.findall(r"in all: (\d+) requests, (\d+) bytes", ours.errors)[0]
    seconds, size, paths = published_method(url, result["from"]["iri"], result["to"]["iri"])
    if paths != result["path_count"]:
        raise SystemExit(f"the published method disagrees about {a} and {b}")
    return ours.seconds, int(requests), int(received), seconds, size


def cold(graphs: Graphs) -> Iterator[Row]:
    """With no row cap to speak of, or else the published method would miss paths."""
    with virtuoso(graphs.file("resources"), graphs.folder / "virtuoso",
                  "--max-rows", 1_000_000, "--max-seconds", 3600) as url:
        pairs = [cold_pair(url, graphs.folder / "cold", *pair)
                 for pair in graphs.pairs("resources", PAIRS)]
    ours, requests, received, theirs, size = (sum(column) / PAIRS for column in zip(*pairs))
    median = statistics.median(pair[3] / pair[0] for pair in pairs)
    yield ("the published method / a cold `path`, resources",
           f"{ratio(theirs, ours)}; the median pair {median:.1f} ×", "≥ 10")
    yield ("their requests and bytes, and ours",
           f"30 and {size / 1e6:.1f} MB; {requests:.0f} and {received / 1e6:.1f} MB", "")
