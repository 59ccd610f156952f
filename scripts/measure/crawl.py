#!/usr/bin/python3 -B
"""Crawls ../shared/data through real engines on loopback, and compares the results with imports.

usage: scripts/measure/crawl.py [PART...]    where a part is exact, faults, kills, oxigraph,
plots or wikidata; all of them by default. It exits with 1 if a part misses its target.
"""

import functools
import itertools
import lzma
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.support.command import ROOT, SHARED  # noqa: E402
from tests.support.endpoints import Cache, Oxigraph, Virtuoso  # noqa: E402
from tests.support.proxy import FAULTS, MAX_REPLY, Proxy  # noqa: E402

RESOURCE = "http://dbpedia.org/resource/"
PEOPLE = (SHARED / "people.txt").read_text(encoding="utf-8").splitlines()
FEW = ["Alan Turing", "Kurt Gödel", "Lech Wałęsa"]
ALL_LINKS = ("--hub-limit", 0)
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
def capped(name: str) -> str:
    return str(STACK.enter_context(Virtuoso(data(name), max_rows=1000)).url)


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


def oxigraph() -> bool:
    with Oxigraph(data("links")) as engine:
        return crawl_agrees("oxigraph", "links", FEW, engine.url)


def plots_of(cache: Cache, person: str, others: list[str]) -> list[bool]:
    def works(*words: str) -> bool:
        plot = cache.run("plot", *words, status=None)
        return plot.returncode == 0 and \
            cache.run("check", "-", input=plot.stdout, status=None).returncode == 0
    return [any(works("adventure", person, other) for other in others if other != person),
            works("mystery", person), works("agent", person)]


def plots() -> bool:
    living = {"Britney Spears", "Lech Wałęsa", "Oprah Winfrey"}
    cache = new_cache("dbpedia")
    with Virtuoso(data("dbpedia"), max_rows=10000) as engine:
        print(f"plots, default settings: {prefetch(cache, PEOPLE, engine.url)}")
    dead = [person for person in PEOPLE if person not in living]
    shares = []
    for title, source in (("prefetched", cache), ("imported", imported("dbpedia"))):
        lacking = [person for person in dead if not all(plots_of(source, person, dead))]
        shares.append(1 - len(lacking) / len(dead))
        print(f"plots, {title}: {len(dead) - len(lacking)} of {len(dead)} dead people give all "
              f"three kinds; not {lacking}", flush=True)
    return shares[0] >= 0.9


def wikidata() -> bool:
    people = ["Albert Einstein", "Q7251", "Winston Churchill", "Sigmund Freud", "John Lennon"]
    cache = new_cache("wikidata", *ALL_LINKS)
    note = prefetch(cache, people, capped("wikidata"))
    same = agrees("wikidata", cache, "wikidata", people, note)
    print(cache.run("path", people[0], people[4], "--top", 2).stdout)
    plot = cache.json("plot", "mystery", people[0])
    print("".join(f"  {plot['facts'][clue['fact']]['text']}\n" for clue in plot["evidence"]))
    return same


PARTS = (exact, faults, kills, oxigraph, plots, wikidata)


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
