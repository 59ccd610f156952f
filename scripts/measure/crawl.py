#!/usr/bin/python3 -B
"""Crawls ../shared/data through real engines on loopback, and compares the results with imports.

usage: scripts/measure/crawl.py [PART...]    where a part is hubs, cold, engines, readme, exact,
faults, kills, plots or wikidata; all of them by default. It exits with 1 if a part misses its
target.
"""

import functools
import itertools
import json
import lzma
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.support.command import COMMAND, ROOT, SHARED  # noqa: E402
from tests.support.endpoints import Cache, Oxigraph, Virtuoso, essence  # noqa: E402
from tests.support.proxy import FAULTS, MAX_REPLY, Proxy  # noqa: E402

RESOURCE = "http://dbpedia.org/resource/"
PEOPLE = (SHARED / "people.txt").read_text(encoding="utf-8").splitlines()
FEW = ["Alan Turing", "Kurt Gödel", "Lech Wałęsa"]
ALL_LINKS = ("--hub-limit", 0)
LOW_LIMIT = ("--hub-limit", 300)  # at which the extract's cities are hubs, as they are live
SAMPLE = 12
KILLS = 20
STACK = ExitStack()
SCRATCH = Path(STACK.enter_context(tempfile.TemporaryDirectory(prefix="cluegraph-crawl-")))
NUMBERS = itertools.count()


@functools.cache
def data(name: str) -> Path:
    """dbpedia, wikidata, or links: the triples of dbpedia that join two resources."""
    path = SCRATCH / f"{name}.nt"
    link = re.compile(rf"<{RESOURCE}[^>]*> <[^>]*> <{RESOURCE}".encode())
    with lzma.open(SHARED / f"{'dbpedia' if name == 'links' else name}.nt.xz") as lines:
        with path.open("wb") as out:
            out.writelines(filter(link.match, lines) if name == "links" else lines)
    return path


def new_cache(name: str, *options: object) -> Cache:
    profile = "none" if name == "links" else name
    return Cache(SCRATCH / f"cache{next(NUMBERS)}", "--profile", profile, *options)


@functools.cache
def imported(name: str) -> Cache:
    cache = new_cache(name)
    cache.run("import", data(name))
    return cache


@functools.cache
def served(name: str, max_rows: int = 10000) -> str:
    return str(STACK.enter_context(Virtuoso(data(name), max_rows=max_rows)).url)


def capped(name: str) -> str:
    return served(name, 1000)


def agrees(title: str, cache: Cache, name: str, people: list[str], note: str) -> bool:
    ours, theirs = cache.all_pairs(people), imported(name).all_pairs(people)
    same = sum(a == b for a, b in zip(ours, theirs))
    print(f"{title}: {same} of {len(theirs)} pairs as imported "
          f"({sum(count > 0 for count, _, _ in theirs)} have a path); {note}", flush=True)
    return same == len(theirs)


def prefetch(cache: Cache, people: list[str], url: str) -> str:
    began = time.monotonic()
    report = cache.json("prefetch", *people, endpoint=url)
    return (f"{report['requests']:,} requests, {report['bytes'] / 1e6:.1f} MB, "
            f"{report['added']:,} triples, {time.monotonic() - began:.0f} s")


def crawl_agrees(title: str, name: str, people: list[str], url: str) -> bool:
    cache = new_cache(name, *ALL_LINKS)
    return agrees(f"{title}, {name}", cache, name, people, prefetch(cache, people, url))


@functools.cache
def linked_pairs(name: str) -> dict[tuple[str, str], Any]:
    answers = zip(itertools.combinations(PEOPLE, 2), imported(name).all_pairs(PEOPLE))
    return {pair: answer for pair, answer in answers if answer[0]}


def mostly_agrees(title: str, name: str, ours: dict[tuple[str, str], Any], note: str) -> bool:
    """95% of the pairs must be as imported, and the rest must say that they are incomplete."""
    wrong = {pair: answer for pair, answer in ours.items() if answer != linked_pairs(name)[pair]}
    silent = [pair for pair, (_, complete, _) in wrong.items() if complete]
    print(f"{title}: {len(ours) - len(wrong)} of {len(ours)} linked pairs as imported; of the rest,"
          f" {len(silent)} say that they are complete {silent}; {note}", flush=True)
    return len(wrong) <= 0.05 * len(ours) and not silent


@functools.cache
def prefetched() -> tuple[Cache, str]:
    cache = new_cache("dbpedia", *LOW_LIMIT)
    return cache, prefetch(cache, PEOPLE, served("dbpedia"))


def hubs() -> bool:
    cache, note = prefetched()
    answers = dict(zip(itertools.combinations(PEOPLE, 2), cache.all_pairs(PEOPLE)))
    return mostly_agrees("hubs, offline", "dbpedia",
                         {pair: answers[pair] for pair in linked_pairs("dbpedia")}, note)


def ask_cold(title: str, name: str, url: str, count: int, *options: object) -> bool:
    pairs = list(linked_pairs(name))
    answers, requests = {}, []
    for pair in random.Random(1).sample(pairs, min(count, len(pairs))):
        cache = new_cache(name, *LOW_LIMIT, *options)
        done = cache.run("path", *pair, "--format", "json", "--verbose", endpoint=url, status=None)
        answers[pair] = essence(json.loads(done.stdout))
        requests.append(int(re.findall(r"in all: (\d+) requests", done.stderr)[0]))
        shutil.rmtree(cache.folder)
    note = f"{sum(requests) / len(requests):.0f} requests a pair, at most {max(requests)}"
    return mostly_agrees(title, name, answers, note)


def cold() -> bool:
    return ask_cold("hubs, cold", "dbpedia", served("dbpedia"), len(PEOPLE) ** 2)


def engines() -> bool:
    with Proxy(served("dbpedia"), [fault for fault in FAULTS if fault != "stall"]) as proxy:
        spoilt = ask_cold("hubs, cold, a fifth of the replies spoiled", "dbpedia", proxy.url,
                          SAMPLE, "--max-reply", MAX_REPLY)
    with Oxigraph(data("dbpedia")) as engine:
        return ask_cold("hubs, cold, Oxigraph", "dbpedia", engine.url, SAMPLE) and spoilt


def readme() -> bool:
    """Each of the README's commands that would ask a public endpoint asks the extract instead."""
    text = (ROOT / "README.md").read_text(encoding="utf-8")
    lines = re.findall(r"^(?:\$ )?cluegraph ((?:path|prefetch|plot mystery) .*)", text, re.M)
    asked, failed = set(), False
    for words in (shlex.split(line, comments=True) for line in lines):
        name = "wikidata" if {"wikidata", "wd"} & set(words) else "dbpedia"
        if "--sample" in words or (name == "dbpedia" and "--cache" in words):
            continue
        own_cache = [] if "--cache" in words else ["--cache", name]
        done = subprocess.run([COMMAND, *words, *own_cache, "--endpoint", served(name)],
                              cwd=SCRATCH, capture_output=True, text=True, check=False)
        print(f"readme, {name}: exit {done.returncode} from {shlex.join(words)}\n{done.stderr}",
              end="", flush=True)
        asked.add((name, words[0]))
        failed |= done.returncode != 0
    return not failed and len(asked - {("wikidata", "plot")}) == 5


def exact() -> bool:
    return all([crawl_agrees("exact", name, PEOPLE, capped(name)) for name in ("links", "dbpedia")])


def spoiled(name: str, kinds: list[str]) -> bool:
    cache = new_cache(name, *ALL_LINKS, "--max-reply", MAX_REPLY)
    with Proxy(capped(name), kinds, seed=next(NUMBERS)) as proxy:
        note = f"{prefetch(cache, FEW, proxy.url)}, {proxy.spoiled} spoiled"
    title = kinds[0] if len(kinds) == 1 else "all faults"
    return agrees(f"{title}, {name}", cache, name, FEW, note)


def killed(name: str) -> bool:
    cache, chance, stops = new_cache(name, *ALL_LINKS), random.Random(1), 0
    held: set[str] = set()
    with Proxy(capped(name)) as proxy:
        for _ in range(KILLS):
            mark, delay = len(proxy.times) + chance.randint(1, 16), chance.uniform(0, 0.2)
            stops += cache.interrupt(
                "prefetch", *FEW, endpoint=proxy.url,
                when=lambda: any(time.monotonic() > sent + delay for sent in proxy.times[mark:]))
            held, before = cache.triples(), held
            if not before <= held:
                print(f"kills, {name}: triples were lost")
                return False
    note = f"{stops} kills, then {prefetch(cache, FEW, capped(name))}"
    cache.run("verify")
    return agrees(f"kills, {name}", cache, name, FEW, note)


def kills() -> bool:
    return all([killed("links"), killed("dbpedia")])


def faults() -> bool:
    results: list[bool] = []
    for name in ("dbpedia", "links"):
        imported(name)
        capped(name)
        with ThreadPoolExecutor(4) as pool:
            results += pool.map(functools.partial(spoiled, name),
                                [list(FAULTS), *([kind] for kind in reversed(FAULTS))])
    return all(results)


def has_all_plots(cache: Cache, person: str, url: str | None) -> bool:
    def works(*words: str) -> bool:
        plot = cache.run("plot", *words, endpoint=url, status=None)
        return plot.returncode == 0 and \
            cache.run("check", "-", input=plot.stdout, status=None).returncode == 0
    return works("mystery", person) and works("agent", person) and \
        any(works("adventure", person, other) for other in PEOPLE if other != person)


def plots() -> bool:
    possible = [person for person in PEOPLE if has_all_plots(imported("dbpedia"), person, None)]
    with Proxy(served("dbpedia")) as proxy:
        lacking = [name for name in possible if not has_all_plots(prefetched()[0], name, proxy.url)]
    print(f"plots: {len(possible)} people give all three kinds after an import, and all but "
          f"{lacking} after a prefetch, with {len(proxy.requests)} more requests", flush=True)
    return not lacking and not proxy.requests


def wikidata() -> bool:
    people = ["Albert Einstein", "Q7251", "Winston Churchill", "Sigmund Freud", "John Lennon"]
    cache = new_cache("wikidata", *ALL_LINKS)
    note = prefetch(cache, people, capped("wikidata"))
    same = agrees("wikidata", cache, "wikidata", people, note)
    print(cache.run("path", people[0], people[4], "--top", 2).stdout)
    plot = cache.json("plot", "mystery", people[0])
    print("".join(f"  {plot['facts'][clue['fact']]['text']}\n" for clue in plot["evidence"]))
    return same


PARTS = (hubs, cold, engines, readme, exact, faults, kills, plots, wikidata)


def main() -> int:
    parts = {part.__name__: part for part in PARTS}
    chosen = sys.argv[1:] or list(parts)
    if not set(chosen) <= set(parts):
        print(__doc__, file=sys.stderr)
        return 2
    subprocess.run([ROOT / "scripts/setup.sh", "build", "test"], check=True)
    if "CLUEGRAPH" not in os.environ:
        subprocess.run([ROOT / "scripts/run.sh", "--version"], check=True)
    missed = [name for name in chosen if not parts[name]()]
    print(f"missed: {', '.join(missed)}" if missed else "all targets met")
    return bool(missed)


if __name__ == "__main__":
    with STACK:
        sys.exit(main())
