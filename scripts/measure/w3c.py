#!/usr/bin/env python3
"""Runs the W3C RDF 1.1 test suites through `cluegraph import --strict` and `cluegraph dump`.

usage: scripts/measure/w3c.py [FOLDER]    rdf/rdf11 of w3c/rdf-tests; needs build/cluegraph
"""

import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from typing import Iterator, NamedTuple, Optional

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("CLUEGRAPH", str(ROOT / "build" / "cluegraph"))
BASE = "https://w3c.github.io/rdf-tests/rdf/rdf11/"
SUITES = {"rdf-n-triples": "ntriples", "rdf-n-quads": "nquads", "rdf-turtle": "turtle",
          "rdf-trig": "trig", "rdf-xml": "rdfxml"}
TERM = re.compile(r'<[^>]*>|_:\S*[^\s.]|"(?:[^"\\]|\\.)*"(?:@[\w-]+|\^\^<[^>]*>)?|#.*')
ESCAPE = re.compile(r"\\(u.{4}|U.{8}|.)")
NAMED_ESCAPES = dict(zip("tbnrf", "\t\b\n\r\f"))

Graph = set[tuple[str, ...]]


class Case(NamedTuple):
    action: str
    result: Optional[str]
    negative: bool


def decode(term: str) -> str:
    term = re.sub(r'"@[\w-]+$', lambda tag: tag[0].lower(), term)
    return ESCAPE.sub(lambda found: chr(int(found[1][1:], 16)) if len(found[1]) > 1
                      else NAMED_ESCAPES.get(found[1], found[1]), term)


def triples(text: bytes) -> Graph:
    """Reads N-Triples or N-Quads with no code of cluegraph's, and drops the graphs."""
    rows = ([decode(term) for term in TERM.findall(line) if term[0] != "#"]
            for line in text.decode().split("\n"))
    return {tuple(row[:3]) for row in rows if row}


def shape(graph: Graph) -> "Counter[tuple[object, ...]]":
    """The triples, with each blank node replaced by a hash of its surroundings."""
    colours = {term: 0 for triple in graph for term in triple if term.startswith("_:")}
    for _ in range(len(colours)):
        around = defaultdict(list)
        for triple in graph:
            for position, term in enumerate(triple):
                around[term].append(hash((position, *(colours.get(t, t) for t in triple))))
        colours = {node: hash(tuple(sorted(around[node]))) for node in colours}
    return Counter(tuple(colours.get(term, term) for term in triple) for triple in graph)


def cases(folder: Path) -> Iterator[Case]:
    manifest = subprocess.run(["rapper", "-q", "-i", "turtle", folder / "manifest.ttl", "x:/"],
                              capture_output=True, check=True).stdout
    facts: dict[str, dict[str, str]] = defaultdict(dict)
    for subject, predicate, value in triples(manifest):
        facts[subject][predicate[:-1].split("#")[-1]] = value[1:-1].removeprefix("x:/")
    for _, test in sorted(facts.items()):
        if "action" in test:
            yield Case(test["action"], test.get("result"), "Negative" in test["type"])


def fault(folder: Path, case: Case, options: list[str]) -> Optional[str]:
    with tempfile.TemporaryDirectory() as scratch:
        common = ["--offline", "--cache", scratch + "/cache", "--profile", "none"]
        if case.result:
            options = [*options, "--base", f"{BASE}{folder.name}/{case.action}"]
        done = subprocess.run([COMMAND, "import", "--strict", folder / case.action, *common,
                               *options], capture_output=True, encoding="utf-8", check=False)
        if case.negative:
            return None if done.returncode == 2 else f"exit code {done.returncode}"
        if done.returncode:
            return done.stderr.split("\n")[0]
        dump = subprocess.run([COMMAND, "dump", *common], capture_output=True, check=True).stdout
    if case.result and shape(triples(dump)) != shape(triples((folder / case.result).read_bytes())):
        return "other triples than expected"
    return None


def score(folder: Path, chosen: list[Case], options: list[str], listed: bool) -> str:
    faults = {case.action: fault(folder, case, options) for case in chosen}
    for action, problem in faults.items():
        if problem and listed:
            print(f"{folder.name}/{action}: {problem}", file=sys.stderr)
    return f"{sum(not problem for problem in faults.values())} of {len(faults)}"


def main() -> None:
    root = Path(sys.argv[1]) if sys.argv[1:] else ROOT.parent / "shared/data/w3c/rdf/rdf11"
    rows = ["| suite | positive | negative, with `--syntax` | negative, without |",
            "|---" * 4 + "|"]
    for suite, syntax in SUITES.items():
        folder = root / suite
        positive = [case for case in cases(folder) if not case.negative]
        negative = [case for case in cases(folder) if case.negative]
        rows.append(f"| {syntax} | {score(folder, positive, [], True)} "
                    f"| {score(folder, negative, ['--syntax', syntax], True)} "
                    f"| {score(folder, negative, [], False)} |")
    print("\n".join(rows))


if __name__ == "__main__":
    main()
