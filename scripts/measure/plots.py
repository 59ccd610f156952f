#!/usr/bin/env python3
"""Makes plots in bulk, checks each against its cache, and prints the figures of docs/plots.md."""

import argparse
import itertools
import json
import lzma
import os
import random
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import mean, median

from players import Json, Lost, lines_of, match_words, reason, tell_tales

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("CLUEGRAPH", str(ROOT / "build" / "cluegraph"))


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Graph:
    """The command, on one cache or on the sample."""

    def __init__(self, *options: str, plot_options: Sequence[str] = ()) -> None:
        self.options = options
        self.plot_options = plot_options

    def run(self, *words: str, given: str | None = None) -> subprocess.CompletedProcess[str]:
        done = subprocess.run([COMMAND, "--offline", "--quiet", *self.options, *words], input=given,
                              capture_output=True, encoding="utf-8", check=False)
        if done.returncode > 1:
            sys.exit(f"{words}: {done.stderr}")
        return done

    def plot(self, *words: str) -> Json | None:
        """A plot that `check` has passed, with the CPU time that it took; None if there is none."""
        start = cpu_seconds()
        made = self.run("plot", *words, *self.plot_options)
        seconds = cpu_seconds() - start
        if made.returncode:
            print(f"  no plot for {' '.join(words)}: {made.stderr.strip()[:160]}", file=sys.stderr)
            return None
        checked = self.run("check", "-", "--format", "json", given=made.stdout)
        if checked.returncode:
            sys.exit(f"{words} fails its check: {checked.stdout}{checked.stderr}")
        return {**json.loads(made.stdout), "seconds": seconds, "report": json.loads(checked.stdout)}


def all_lines(plot: Json) -> list[Json]:
    return [line for o in plot["objects"] if "dialogue" in o for line in lines_of(o["dialogue"])]


def print_averages(name: str, plots: Sequence[Json]) -> None:
    objects = [thing for plot in plots for thing in plot["objects"]]
    types = Counter(thing["type"] for thing in objects)
    real = sum(thing["type"] == "person" and "iri" in thing for thing in objects)
    paths = [path for plot in plots for path in plot["paths"]]
    seconds = [plot["seconds"] for plot in plots]
    print(f"{name}, {len(plots)} plots, all checked:",
          ", ".join(f"{types[kind] / len(plots):.1f} {kind}" for kind in sorted(types)),
          f"({real / types['person']:.0%} of people real),",
          f"{sum('locked_by' in thing for thing in objects) / len(plots):.1f} locks,",
          f"{mean(len(all_lines(plot)) for plot in plots):.0f} dialogue nodes,",
          f"{mean(len(path['nodes']) for path in paths):.1f} nodes a path,",
          f"{mean(plot['minutes'] for plot in plots):.0f} minutes;",
          f"CPU median {median(seconds):.3f} s, most {max(seconds):.3f} s")


def share(name: str, flags: Sequence[bool]) -> None:
    print(f"  {name}: {sum(flags)} of {len(flags)} ({mean(flags):.1%})")


def is_reasoned_out(plot: Json) -> bool:
    try:
        return reason(plot)
    except Lost as cause:
        print(f"  {plot['title']}: {cause}", file=sys.stderr)
        return False


def is_brisk(report: Json) -> bool:
    steps = report["walkthrough"]
    return bool(len(steps) <= 45 and 2 * sum(step["pays"] for step in steps[:-1]) >= len(steps)
                and report["counts"]["riddles"] >= 3)


def is_of_another_time(victim: Json, suspect: Json) -> bool:
    """Whether the known dates show that the two shared no adult years."""
    return any("born" in a and "died" in b and a["born"] + 18 > b["died"]
               for a, b in [(victim, suspect), (suspect, victim)])


def needs_both_clues(plot: Json, riddle: Json) -> bool:
    """Whether each clue fits a wrong choice too."""
    def fits_another(clue: Json) -> bool:
        own, via = (plot["facts"][clue.get(key, clue["fact"])] for key in ("fact", "via"))
        others = [plot["facts"][index] for index in riddle["contrast"]
                  if plot["facts"][index]["topic"] == own["topic"]]
        if clue["test"] == "same":
            return any(other["value"] == own["value"] for other in others)
        sign = 1 if clue["test"] == "after" else -1
        return any(sign * (other["year"] - via["year"]) > 0 for other in others)
    return all(map(fits_another, riddle["clues"]))


def print_play(plots: Sequence[Json]) -> None:
    print(f"  median steps: {median(len(plot['report']['walkthrough']) for plot in plots)}")
    share("at least three riddles", [plot["report"]["counts"]["riddles"] >= 3 for plot in plots])
    share("riddles that neither clue solves alone",
          [needs_both_clues(plot, riddle) for plot in plots for thing in plot["objects"]
           for riddle in thing.get("riddles", [])])
    share("won by reasoning", [is_reasoned_out(plot) for plot in plots])
    share("won by clicking everything and matching words", [match_words(plot) for plot in plots])
    share("the same with no clock", [match_words(plot, thorough=False) for plot in plots])


def print_cases(plots: Sequence[Json]) -> None:
    print("  suspects:", dict(sorted(Counter(len(plot["suspects"]) for plot in plots).items())))
    share("up to 45 steps, half of them paying, and three riddles",
          [is_brisk(plot["report"]) for plot in plots])
    share("evidence or claims that take two facts or more",
          [bool(one["needs"]) for plot in plots for one in plot.get("evidence") or plot["claims"]])
    motives = [motive for plot in plots for motive in plot["motives"]]
    share("motives from a specific tie", [motive["specific"] for motive in motives])
    share("motives from a direct link", [len(motive["facts"]) == 1 for motive in motives])
    share("suspects of another time", [is_of_another_time(plot["cast"][0], suspect)
                                       for plot in plots for suspect in plot["cast"][1:]])


def measure_adventures(graph: Graph, people: Sequence[str]) -> None:
    pairs = list(itertools.combinations(people, 2))
    linked = [pair for pair in pairs if graph.run("path", *pair).returncode == 0]
    plots = [plot for pair in linked if (plot := graph.plot("adventure", *pair))]
    print(f"{len(linked)} of {len(pairs)} pairs have a path ({len(linked) / len(pairs):.1%}),",
          f"and {len(plots)} of those an adventure")
    print_averages("adventure", plots)
    print_play(plots)


def is_dead(graph: Graph, name: str) -> bool:
    return "--allow-living" not in graph.run("suspects", name, "--top", "1").stderr


def dead_physicists(graph: Graph, dump: Path, count: int) -> list[str]:
    pattern = re.compile(r"<([^>]+)> <[^>]+/subject> <[^>]+Category:[^>]*[Pp]hysicists>")
    with lzma.open(dump, "rt", encoding="utf-8") as lines:
        everyone = sorted({found[1] for line in lines if (found := pattern.match(line))})
    random.Random(1).shuffle(everyone)
    return list(itertools.islice((iri for iri in everyone if is_dead(graph, iri)), count))


def measure_cases(graph: Graph, victims: Sequence[str]) -> None:
    made = {kind: [graph.plot(kind, name) for name in victims] for kind in ("mystery", "agent")}
    both = sum(all(plots) for plots in zip(*made.values()))
    print(f"{both} of {len(victims)} victims give both kinds of case ({both / len(victims):.1%})")
    for kind, attempts in made.items():
        plots = [plot for plot in attempts if plot]
        print_averages(kind, plots)
        print_play(plots)
        print_cases(plots)
        print_rules_of_thumb(plots)


def hit_rate(plots: Sequence[Json], sign: str, pick: Callable[[list[float]], float]) -> float:
    """How often accusing the suspect with the most, or least, is right. Ties are split."""
    hits = 0.0
    for plot in plots:
        values = tell_tales(plot)[sign]
        own = values[plot["suspects"].index(plot["culprit"])]
        hits += (own == pick(values)) / values.count(own)
    return hits / len(plots)


def print_rules_of_thumb(plots: Sequence[Json]) -> None:
    chance = mean(1 / len(plot["suspects"]) for plot in plots)
    spread = 1.96 * (chance * (1 - chance) / len(plots)) ** 0.5
    print(f"  rules of thumb, where chance is {chance:.1%} ± {spread:.1%}:")
    for sign in tell_tales(plots[0]):
        print(f"    {sign}: most {hit_rate(plots, sign, max):.1%},",
              f"least {hit_rate(plots, sign, min):.1%}")


def measure_fairness(graph: Graph, victims: Sequence[str], seeds: int) -> None:
    for kind in ("mystery", "agent"):
        plots = [plot for seed, victim in zip(range(seeds), itertools.cycle(victims))
                 if (plot := graph.plot(kind, victim, "--seed", str(seed)))]
        print(f"{kind}, {len(plots)} seeds:")
        print_rules_of_thumb(plots)


def measure_sample() -> None:
    graph = Graph("--sample")
    people = sorted(re.findall(r"^<(\S+)> \S+#type> \S+/Person>", graph.run("dump").stdout, re.M))
    partners = people[1:] + people[:1]
    whole = sum(all([graph.plot("mystery", one), graph.plot("agent", one),
                     graph.plot("adventure", one, other)]) for one, other in zip(people, partners))
    print(f"{whole} of the sample's {len(people)} people ({whole / len(people):.1%}) give",
          "a mystery, an agent case, and an adventure to the next person in the alphabet")


def main() -> None:
    parts = ["adventures", "cases", "fairness", "sample"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data",
                        help="the folder of dbpedia.nt.xz and people.txt")
    parser.add_argument("--cache", help="a cache that already holds dbpedia.nt.xz")
    parser.add_argument("plot_options", nargs="*", help="after --, such as --length long")
    given = parser.parse_args()
    wanted = set(given.only or parts)
    if "sample" in wanted:
        measure_sample()
    if wanted == {"sample"}:
        return
    dump = given.data / "dbpedia.nt.xz"
    people = (given.data / "people.txt").read_text(encoding="utf-8").splitlines()
    with tempfile.TemporaryDirectory() as scratch:
        graph = Graph("--cache", given.cache or scratch, plot_options=given.plot_options)
        if not given.cache:
            graph.run("import", str(dump))
        dead = [name for name in people if is_dead(graph, name)]
        if "adventures" in wanted:
            measure_adventures(graph, people)
        if "cases" in wanted:
            measure_cases(graph, dead_physicists(graph, dump, 100) + dead)
        if "fairness" in wanted:
            print(f"{len(dead)} victims in turn:")
            measure_fairness(graph, dead, 300)


if __name__ == "__main__":
    main()
