#!/usr/bin/env python3
"""Measures what `path` says first, on pairs drawn from the best known people of a cache.

It prints how many pairs are linked and how many first routes pass through a place. With --sheet it
also writes each pair's closest and most unusual route, shuffled and unmarked, for a reader to
label, and the key beside it. With --direct it checks every pair of people who are linked directly.
"""

import argparse
import json
import random
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

COMMAND = Path(__file__).resolve().parents[2] / "build" / "cluegraph"
PLACES = {"city", "country", "place"}
Pair = tuple[str, str]


def ask(cache: Path, *words: object, given: str = "") -> str:
    done = subprocess.run([str(word) for word in (COMMAND, "--offline", "--cache", cache, *words)],
                          input=given, capture_output=True, encoding="utf-8", check=False)
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    return done.stdout


def answers(cache: Path, pairs: list[Pair], *options: object) -> list[Any]:
    rows = "".join(f"{a}\t{b}\n" for a, b in pairs)
    lines = ask(cache, "path", "--pairs", "-", "--top", 1, "-f", "json", *options, given=rows)
    return [json.loads(line) for line in lines.split("\n") if line]


def sentences(cache: Path, result: Any, ranking: str) -> str:
    alone = {**result, "closest": [], "paths": [], ranking: result[ranking]}
    text = ask(cache, "export", "-", "-f", "text", given=json.dumps(alone))
    return " ".join(re.findall(r"^   (\S.*)$", text, re.MULTILINE))


def write_sheet(cache: Path, results: list[Any], sheet: Path, seed: int) -> None:
    entries = [(ranking, sentences(cache, result, ranking))
               for result in results for ranking in ("closest", "paths") if result[ranking]]
    random.Random(seed).shuffle(entries)
    sheet.write_text("".join(f"{i}. {text}\n" for i, (_, text) in enumerate(entries, 1)), "utf-8")
    key = "".join(f"{i} {ranking}\n" for i, (ranking, _) in enumerate(entries, 1))
    sheet.with_suffix(".key").write_text(key, "utf-8")


def leans_on_place(route: Any, groups: dict[str, str]) -> bool:
    return (any(node["kind"] in PLACES for node in route["nodes"][1:-1])
            or any(groups[link["relation"]] == "places" for link in route["links"]))


def check_direct_links(cache: Path, relations: list[Any]) -> None:
    """The candidates come from the stored triples, and their relations from --max-edges 1."""
    weights = {relation["id"]: relation["weight"] for relation in relations}
    people = {person["iri"] for person in json.loads(ask(cache, "people", "-n", 100000,
                                                         "-f", "json"))["people"]}
    triples = re.findall(r"^<([^>]*)> <[^>]*> <([^>]*)> \.$", ask(cache, "dump"), re.MULTILINE)
    pairs = sorted({(min(s, o), max(s, o)) for s, o in triples if s != o and {s, o} <= people})
    least: dict[Pair, float] = defaultdict(lambda: float("inf"))
    for name in sorted(weights, key=lambda name: weights[name]):
        left = [pair for pair in pairs if pair not in least]
        found = answers(cache, left, "--max-edges", 1, "--rank", "unusual", "--only", name)
        least.update({pair: weights[name] for pair, one in zip(left, found) if one["paths"]})
    linked = sorted(least)
    firsts = [one["closest"][0]["links"] for one in answers(cache, linked, "--rank", "closest")]
    right = sum(len(links) == 1 and weights[links[0]["relation"]] == least[pair]
                for pair, links in zip(linked, firsts))
    print(f"{right:,} of {len(linked):,} directly linked pairs get their strongest link first")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path)
    parser.add_argument("--pairs", type=int, default=100)
    parser.add_argument("--among", type=int, default=500, help="how many of the best known")
    parser.add_argument("--names", type=Path, help="draw from this list instead")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--sheet", type=Path)
    parser.add_argument("--direct", action="store_true")
    given = parser.parse_args()
    relations = json.loads(ask(given.cache, "relations", "-f", "json"))["relations"]
    if given.direct:
        check_direct_links(given.cache, relations)
        return
    names = (given.names.read_text("utf-8") if given.names
             else ask(given.cache, "people", "--limit", given.among)).strip().split("\n")
    draw = random.Random(given.seed)
    pairs = [(a, b) for a, b in (draw.sample(names, 2) for _ in range(given.pairs))]
    results = answers(given.cache, pairs)
    groups = {relation["id"]: relation.get("group", "") for relation in relations}
    for ranking, title in ("closest", "closest"), ("paths", "most unusual"):
        firsts = [result[ranking][0] for result in results if result[ranking]]
        placed = sum(leans_on_place(route, groups) for route in firsts)
        print(f"{title}: {len(firsts)} of {len(pairs)} pairs linked, {placed} through a place")
    if given.sheet:
        write_sheet(given.cache, results, given.sheet, given.seed)


if __name__ == "__main__":
    main()
