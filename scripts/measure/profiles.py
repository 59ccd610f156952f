#!/usr/bin/env python3
"""Prints how many pairs of well-known people the dbpedia profile links, and how many of the
sample's people give all three plot kinds. With --show, it also prints paths to read."""

import argparse
import itertools
import json
import random
import re
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared" / "data"


def cluegraph(*words: object, text: str = "") -> subprocess.CompletedProcess[str]:
    command = [ROOT / "build" / "cluegraph", "--offline", *words]
    return subprocess.run(list(map(str, command)), input=text, capture_output=True,
                          encoding="utf-8", check=False)


def report(what: str, count: int, total: int) -> None:
    print(f"{what}: {count} of {total} ({count / total:.1%})")


def measure_pairs(folder: Path, shown: int) -> None:
    cache = ["--cache", folder / "cache"]
    cluegraph(*cache, "import", SHARED / "dbpedia.nt.xz").check_returncode()
    people = (SHARED / "people.txt").read_text("utf-8").splitlines()
    pairs = list(itertools.combinations(people, 2))
    listed = folder / "pairs.tsv"
    listed.write_text("".join(f"{a}\t{b}\n" for a, b in pairs), "utf-8")
    results = cluegraph(*cache, "path", "--pairs", listed, "--format", "json").stdout.splitlines()
    for pair in random.Random(1).sample(pairs, shown):
        print(cluegraph(*cache, "path", *pair, "--top", 1).stdout)
    report("pairs with a path", sum(bool(json.loads(line).get("paths")) for line in results),
           len(pairs))


def has_plot(*words: str) -> bool:
    plot = cluegraph("--sample", "plot", *words, "--seed", 1)
    return plot.returncode == 0 and cluegraph("check", "-", text=plot.stdout).returncode == 0


def measure_sample() -> None:
    """Each person's adventure leads to Albert Einstein, and his own to Margaret Thatcher."""
    people = re.findall(r"^<(\S+)> \S+ <\S+/Person>", cluegraph("--sample", "dump").stdout, re.M)
    count = 0
    for person in sorted(people):
        goal = "Margaret Thatcher" if person.endswith("/Albert_Einstein") else "Albert Einstein"
        plots = [("adventure", person, goal), ("mystery", person), ("agent", person)]
        lacking = [words[0] for words in plots if not has_plot(*words)]
        if lacking:
            print(f"  {person} lacks: {', '.join(lacking)}")
        count += not lacking
    report("people of the sample with all three plot kinds", count, len(people))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--show", type=int, default=0, metavar="PAIRS")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure_pairs(Path(scratch), options.show)
    measure_sample()


if __name__ == "__main__":
    main()
