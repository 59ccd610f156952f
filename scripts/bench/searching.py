"""The rows about path search."""

import json
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import Any, Callable, Iterator

import igraph

from graphs import Graphs, Pair
from timing import BUILD, Row, Run, cluegraph, duration, fastest, in_turns, ratio, run

ALL = 496
# A graph, a profile, and the number of pairs at four links and at five.
BATCHES = [("dbpedia", "none", ALL, 120), ("dbpedia", "dbpedia", ALL, ALL),
           ("resources", "none", ALL, ALL), ("wikidata", "none", ALL, 120),
           ("wikidata", "wikidata", ALL, ALL), ("pagelinks", "none", ALL, ALL),
           ("5M", "none", 120, 20), ("5M", "dbpedia", ALL, 120),
           ("50M", "none", 40, 5), ("50M", "dbpedia", ALL, 40)]


def batch(graphs: Graphs, name: str, pairs: list[Pair], *options: object, threads: int = 1) -> Run:
    return cluegraph("path", "--pairs", graphs.write_pairs(pairs), "--cache", graphs.cache(name),
                     "--format", "json", "--threads", threads, *options)


def results(done: Run) -> list[Any]:
    return [json.loads(line) for line in done.output.splitlines()]


def floor(graphs: Graphs, name: str, pairs: list[Pair], profile: str, links: int) -> Run:
    done = run(BUILD / "bench_floor", graphs.cache(name), profile, graphs.write_pairs(pairs),
               links - 2)
    return replace(done, seconds=float(done.output.split()[0]))


def beside_floor(graphs: Graphs, links: int) -> Iterator[Row]:
    for name, profile, *counts in BATCHES:
        pairs = graphs.pairs(name, counts[links - 4])
        ours, *floors = in_turns(
            partial(batch, graphs, name, pairs, "--profile", profile, "--max-edges", links),
            *(partial(floor, graphs, name, pairs, lists, links)
              for lists in dict.fromkeys([profile, "none"])))
        measured = ratio(ours.seconds / len(pairs), floors[0].seconds / len(pairs))
        if profile != "none":
            measured += f"; unfiltered {ours.seconds / floors[1].seconds:.2g} ×"
        yield f"{links} links / floor: {name}, profile {profile}", measured, "≤ 15"


def four_links(graphs: Graphs) -> Iterator[Row]:
    return beside_floor(graphs, 4)


def five_links(graphs: Graphs) -> Iterator[Row]:
    return beside_floor(graphs, 5)


def beside_igraph(graphs: Graphs) -> Iterator[Row]:
    """igraph only lists the routes, on a graph that it has already loaded."""
    pairs = graphs.pairs("resources", 100)
    ours = fastest(lambda: batch(graphs, "resources", pairs, "--profile", "none"))
    graph = igraph.Graph.TupleList((s, o) for s, _, o in graphs.links("resources")).simplify()
    theirs = 0.0
    for result in results(ours):
        ends = [graph.vs.find(f"<{result[end]['iri']}>").index for end in ("from", "to")]
        began = time.perf_counter()
        routes = graph.get_all_simple_paths(ends[0], to=ends[1], cutoff=4)
        theirs += time.perf_counter() - began
        if len(routes) > result["path_count"] or bool(routes) != bool(result["paths"]):
            raise SystemExit(f"igraph disagrees about {result['from']} and {result['to']}")
    yield ("igraph / 4 links, resources", ratio(theirs / len(pairs), ours.seconds / len(pairs), 0),
           "≥ 2,000")


def seven_links(graphs: Graphs) -> Iterator[Row]:
    for name, profile in (("dbpedia", "dbpedia"), ("dbpedia", "none"), ("5M", "dbpedia"),
                          ("50M", "dbpedia")):
        times = [cluegraph("path", *pair, "--cache", graphs.cache(name), "--profile", profile,
                           "--max-edges", 7).seconds for pair in graphs.pairs(name, 9)]
        yield (f"7 links, {name}, profile {profile}: median, longest",
               f"{duration(statistics.median(times))}, {duration(max(times))}", "about 1 s")


def two_at_once(attempt: Callable[[], Run]) -> Run:
    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(lambda _: attempt(), range(2)), key=lambda done: done.seconds)


def two_cores(graphs: Graphs) -> Iterator[Row]:
    """Two processes that share nothing show how much a second core can give on this machine."""
    pairs = graphs.write_pairs(graphs.pairs("dbpedia", ALL))
    for profile, links in ("none", 4), ("dbpedia", 5):
        search = partial(cluegraph, "path", "--pairs", pairs, "--cache", graphs.cache("dbpedia"),
                         "--format", "json", "--profile", profile, "--max-edges", links,
                         "--threads")
        one, two, apart = in_turns(partial(search, 1), partial(search, 2),
                                   partial(two_at_once, partial(search, 1)), rounds=7)
        if one.output != two.output:
            raise SystemExit("two threads gave other output than one")
        yield (f"`--pairs`, one core / two: {links} links, profile {profile}",
               f"{ratio(one.seconds, two.seconds, 2)}; "
               f"two processes {2 * one.seconds / apart.seconds:.2f} ×", "≥ 1.8")


def routes_of(result: Any) -> list[tuple[str, ...]]:
    return [tuple(node["iri"] for node in path["nodes"]) for path in result["paths"]]


def estimates(graphs: Graphs) -> Iterator[Row]:
    """Forces estimates with a budget of 1, and compares them with exact answers."""
    for links, count in (6, 100), (7, 30):
        pairs = graphs.pairs("dbpedia", count)
        exact, rough = (results(batch(graphs, "dbpedia", pairs, "--max-edges", links,
                                      "--budget", budget, threads=2)) for budget in (10 ** 10, 1))
        both = [(a, b) for a, b in zip(exact, rough) if a["exact"] and not b["exact"]]
        same_best = statistics.mean(routes_of(a)[0] == routes_of(b)[0] for a, b in both)
        shared = statistics.mean(len(set(routes_of(a)) & set(routes_of(b))) / len(a["paths"])
                                 for a, b in both)
        excess = statistics.median(b["path_count"] / a["path_count"] - 1 for a, b in both)
        yield (f"estimates at {links} links, {len(both)} pairs: same best route, shared of the "
               "top 5, median excess of the count", f"{same_best:.0%}, {shared:.0%}, {excess:.1%}",
               "")
