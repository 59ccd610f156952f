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
# A graph, a profile, and the number of pairs at four links and at five. The target is the first's.
BATCHES = [("resources", "none", ALL, ALL), ("dbpedia", "none", ALL, 120),
           ("pagelinks", "none", ALL, ALL), ("5M", "dbpedia", ALL, 120)]
UNUSUAL = ("--rank", "unusual")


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
    for name, profile, *counts in BATCHES[:1] if graphs.short else BATCHES:
        pairs = graphs.pairs(name, counts[links - 4])
        ours, least = in_turns(
            partial(batch, graphs, name, pairs, "--profile", profile, "--max-edges", links,
                    *UNUSUAL),
            partial(floor, graphs, name, pairs, profile, links))
        yield (f"{links} links / floor: {name}, profile {profile}",
               ratio(ours.seconds / len(pairs), least.seconds / len(pairs)),
               "≤ 8" if name == "resources" else "")


def four_links(graphs: Graphs) -> Iterator[Row]:
    return beside_floor(graphs, 4)


def five_links(graphs: Graphs) -> Iterator[Row]:
    return beside_floor(graphs, 5)


def six_links(graphs: Graphs) -> Iterator[Row]:
    pairs = graphs.pairs("resources", 100)
    six, five = in_turns(*(partial(batch, graphs, "resources", pairs, "--profile", "none",
                                   "--max-edges", links, *UNUSUAL) for links in (6, 5)))
    exact = statistics.mean(result["exact"] for result in results(six))
    yield ("6 links / 5 links: resources, profile none",
           f"{ratio(six.seconds / len(pairs), five.seconds / len(pairs))}; {exact:.0%} exact",
           "≤ 8; all exact")


def both_rankings(graphs: Graphs) -> Iterator[Row]:
    for name, count in [("dbpedia", ALL)] + ([] if graphs.short else [("50M", 40)]):
        pairs = graphs.pairs(name, count)
        both, one = in_turns(partial(batch, graphs, name, pairs),
                             partial(batch, graphs, name, pairs, *UNUSUAL))
        yield (f"both rankings / `--rank unusual`: {name}",
               ratio(both.seconds / len(pairs), one.seconds / len(pairs)),
               "≤ 5" + ("; < 50 ms" if name == "50M" else ""))


def diverse_at_a_hub(graphs: Graphs) -> Iterator[Row]:
    """In that graph most people are linked to City 0, which has a million links."""
    for pair in ("Person 0", "Person 1"), ("City 0", "Person 0"):
        ask = partial(cluegraph, "path", *pair, "--cache", graphs.cache("hub"), "--diverse",
                      "--top", 1000)
        one, both = in_turns(partial(ask, *UNUSUAL), ask)
        where = "from" if pair[0] == "City 0" else "beside"
        yield (f"`--diverse --top 1000` {where} a hub: `--rank unusual`, both rankings",
               f"{duration(one.seconds)}, {duration(both.seconds)}", "≤ 2 s")


def beside_igraph(graphs: Graphs) -> Iterator[Row]:
    """igraph only lists the routes, on a graph that it has already loaded."""
    pairs = graphs.pairs("resources", 100)
    ours = fastest(lambda: batch(graphs, "resources", pairs, "--profile", "none", *UNUSUAL))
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
    for name in ["dbpedia"] + ([] if graphs.short else ["5M", "50M"]):
        times = [cluegraph("path", *pair, "--cache", graphs.cache(name), "--max-edges", 7).seconds
                 for pair in graphs.pairs(name, 9)]
        yield (f"7 links, one command, {name}: median, longest",
               f"{duration(statistics.median(times))}, {duration(max(times))}",
               "≤ 2 s" if name == "50M" else "")


def samples(graphs: Graphs) -> Iterator[Row]:
    """The count from a sample, beside one from a sample ten times as large."""
    pairs = graphs.pairs("50M", 5)
    small, large = (results(batch(graphs, "50M", pairs, "--max-edges", 7, *UNUSUAL, *budget))
                    for budget in ((), ("--budget", 8 * 10 ** 8)))
    ratios = sorted(a["path_count"] / b["path_count"] for a, b in zip(small, large))
    yield ("7 links, 50M, 5 pairs: the count / that from a sample ten times as large",
           f"{ratios[0]:.2f} to {ratios[-1]:.2f}", "")


def two_at_once(attempt: Callable[[], Run]) -> Run:
    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(lambda _: attempt(), range(2)), key=lambda done: done.seconds)


def two_cores(graphs: Graphs) -> Iterator[Row]:
    """Two processes that share nothing show how much a second core can give on this machine."""
    pairs = graphs.write_pairs(graphs.pairs("dbpedia", ALL))
    for profile, links in ("none", 4), ("dbpedia", 5):
        search = partial(cluegraph, "path", "--pairs", pairs, "--cache", graphs.cache("dbpedia"),
                         "--format", "json", "--profile", profile, "--max-edges", links,
                         *UNUSUAL, "--threads")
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
                                      "--budget", budget, *UNUSUAL, threads=2))
                        for budget in (10 ** 10, 1))
        both = [(a, b) for a, b in zip(exact, rough) if a["exact"] and not b["exact"]]
        same_best = statistics.mean(routes_of(a)[0] == routes_of(b)[0] for a, b in both)
        shared = statistics.mean(len(set(routes_of(a)) & set(routes_of(b))) / len(a["paths"])
                                 for a, b in both)
        excess = statistics.median(b["path_count"] / a["path_count"] - 1 for a, b in both)
        yield (f"estimates at {links} links, {len(both)} pairs: same best route, shared of the "
               "top 5, median excess of the count", f"{same_best:.0%}, {shared:.0%}, {excess:.1%}",
               "")
