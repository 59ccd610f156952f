"""The rows about first questions on a graph with vast hubs, beside the first release."""

import json
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

from fetching import virtuoso
from graphs import Graphs
from timing import BUILD, ROOT, Row, cluegraph, duration, run

sys.path.insert(0, str(ROOT))
from tests.support.proxy import Proxy  # noqa: E402

RELEASE = "1ce6282"
DELAY = 0.15
CAPITAL = 0.08  # which gives the largest city 100,000 links
RANDOM_PAIRS = 4
HUB_PAIRS = 2
MYSTERIES = 2


class Distant(Proxy):
    def answer(self, *arguments: Any) -> Any:
        time.sleep(DELAY)
        return super().answer(*arguments)


@dataclass
class Cost:
    requests: int
    sent: int
    received: int
    seconds: float
    result: Any


def released() -> Path:
    """CLUEGRAPH_RELEASED names the first release's command; otherwise it is built from git."""
    if "CLUEGRAPH_RELEASED" in os.environ:
        return Path(os.environ["CLUEGRAPH_RELEASED"])
    source = BUILD / "released"
    source.mkdir(exist_ok=True)
    archive = run("git", "-C", ROOT, "archive", RELEASE).output
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    run("cmake", "-S", source, "-B", source / "build", "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Release")
    run("cmake", "--build", source / "build", "--target", "cluegraph")
    return source / "build/cluegraph"


def graph_with_hubs(graphs: Graphs) -> Path:
    path = graphs.folder / "hubs.nt"
    if not path.exists():
        draft = path.with_suffix(".part")
        with draft.open("wb") as out:
            subprocess.run([BUILD / "bench_generate", "5000000", str(CAPITAL)], stdout=out,
                           check=True)
        draft.rename(path)
    return path


def cold(command: Path, url: str, cache: Path, words: list[str]) -> Cost:
    shutil.rmtree(cache, ignore_errors=True)
    with Distant(url) as proxy:
        done = run(command, *words, "--cache", cache, "--endpoint", proxy.url, "--format", "json",
                   codes=(0, 1))
    return Cost(len(proxy.requests), proxy.bytes_sent, proxy.bytes_back, done.seconds,
                json.loads(done.output or "null"))


def summary(costs: list[Cost]) -> str:
    def mean(field: str) -> float:
        return float(statistics.mean(getattr(cost, field) for cost in costs))
    return (f"{mean('requests'):.0f} requests (at most {max(cost.requests for cost in costs)}), "
            f"{mean('sent') / 1e6:.2f} MB sent, {mean('received') / 1e6:.1f} MB received, "
            f"{duration(mean('seconds'))}")


def path_rows(costs: dict[str, list[Cost]], whole: list[int]) -> Iterator[Row]:
    for name, target in ("now", "≤ 30 requests"), ("first release", ""):
        found = [cost.result["path_count"] for cost in costs[name]]
        same = sum(a == b for a, b in zip(found, whole))
        yield (f"a cold `path` past hubs, {name}",
               f"{summary(costs[name])}; {same} of {len(whole)} counts as imported", target)


def mystery_rows(costs: dict[str, list[Cost]]) -> Iterator[Row]:
    for name, target in ("now", "≤ 80 requests"), ("first release", ""):
        made = sum(cost.result is not None for cost in costs[name])
        yield (f"a cold mystery, {name}", f"{summary(costs[name])}; {made} of {MYSTERIES} made",
               target)
    ours, theirs = (sum(cost.sent for cost in costs[name]) for name in ("now", "first release"))
    yield "its bytes sent, now / first release", f"{ours / theirs:.2f}", "≤ 0.2"


def questions(graphs: Graphs, imported: Path) -> tuple[list[list[str]], list[list[str]]]:
    """Paths between random people and between those of the two largest cities, and mysteries."""
    shown = {name: cluegraph("show", name, "--cache", imported).output.decode()
             for name in graphs.people("5M")}

    def matching(pattern: str) -> list[str]:
        return [name for name, facts in shown.items() if re.search(pattern, facts)]
    across = [(a, b) for a, b in zip(matching(r"City 0\b"), matching(r"City 1\b")) if a != b]
    pairs = graphs.pairs("5M", RANDOM_PAIRS) + across[:HUB_PAIRS]
    victims = random.Random(3).sample(matching("died in"), MYSTERIES)
    return [["path", *pair] for pair in pairs], [["plot", "mystery", name] for name in victims]


def first_questions(graphs: Graphs) -> Iterator[Row]:
    commands = {"now": BUILD / "cluegraph", "first release": released()}
    file, imported = graph_with_hubs(graphs), graphs.folder / "hubs"
    if not imported.exists():
        cluegraph("import", file, "--cache", imported, "--profile", "dbpedia")
    paths, mysteries = questions(graphs, imported)
    whole = [json.loads(cluegraph(*words, "--cache", imported, "--format", "json").output)
             ["path_count"] for words in paths]
    with virtuoso(file, graphs.folder / "virtuoso") as url:
        def costs(asked: list[list[str]]) -> dict[str, list[Cost]]:
            return {name: [cold(command, url, graphs.folder / "cold", words) for words in asked]
                    for name, command in commands.items()}
        yield from path_rows(costs(paths), whole)
        yield from mystery_rows(costs(mysteries))
