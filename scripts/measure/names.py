#!/usr/bin/env python3
"""Times name lookup, "did you mean" and search on a generated graph of millions of people.

The names are random pairs and triples of the words in real people's names, and every other person
has a label. Each figure is the best of three runs of the command, in CPU time from start to exit.
"""

import argparse
import lzma
import random
import re
import resource
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMAND = ROOT / "build" / "cluegraph"
GRAPH = ROOT.parent / "shared" / "data" / "dbpedia.nt.xz"
RESOURCE = "http://dbpedia.org/resource/"
PERSON = re.compile(rf"<{RESOURCE}(\w+)> <http://dbpedia.org/ontology/birthPlace>")
QUESTIONS = [
    ("a known name", "show", "lise meitner"),
    ("one slip", "show", "Lise Meitnre"),
    ("words swapped", "show", "Meitner, Lise"),
    ("two slips", "show", "Lisa Meitnr"),
    ("like nothing", "show", "Qxzwv Jkqqy"),
    ("search, a rare word", "search", "meitner"),
    ("search, a common word", "search", "john"),
]


def fill(cache: Path, count: int) -> None:
    with lzma.open(GRAPH, "rt", encoding="utf-8") as lines:
        names = sorted({found[1] for found in map(PERSON.match, lines) if found})
    words = [word for name in names for word in name.split("_") if word]
    chance = random.Random(1)
    command = [str(COMMAND), "--offline", "--cache", str(cache), "import", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, encoding="utf-8") as importer:
        assert importer.stdin
        for number in range(count):
            name = chance.choices(words, k=chance.choice((2, 3))) if number else ["Lise", "Meitner"]
            subject = f"<{RESOURCE}{'_'.join(name)}>"
            importer.stdin.write(f"{subject} <http://dbpedia.org/ontology/birthPlace> "
                                 f"<{RESOURCE}Town_{number // 50}> .\n")
            if number % 2:
                importer.stdin.write(f"{subject} <http://www.w3.org/2000/01/rdf-schema#label> "
                                     f"\"{' '.join(name)}\"@en .\n")


def cpu_seconds(*command: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, capture_output=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--names", type=int, default=5_000_000)
    parser.add_argument("--cache", type=Path, help="keep the graph here, or use the one kept")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        cache = options.cache or Path(scratch) / "cache"
        if not cache.exists():
            fill(cache, options.names)
        for title, *question in QUESTIONS:
            best = min(cpu_seconds(str(COMMAND), "--offline", "--cache", str(cache), *question)
                       for _ in range(3))
            print(f"{title:24}{best * 1000:7.0f} ms   {question[0]} '{question[1]}'")


if __name__ == "__main__":
    main()
