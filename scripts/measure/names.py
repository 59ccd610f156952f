#!/usr/bin/env python3
"""Times unknown names, with their suggestions, on a cache.

The names are those of its best known people, misspelt. Each figure is the CPU time that a `--pairs`
batch takes for each name after its first, the best of three runs.
"""

import argparse
import random
import resource
import subprocess
from pathlib import Path

COMMAND = Path(__file__).resolve().parents[2] / "build" / "cluegraph"


def cluegraph(cache: Path, *words: str, given: str = "") -> tuple[str, float]:
    """Its output and its CPU seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([str(COMMAND), "--offline", "--cache", str(cache), *words], input=given,
                          capture_output=True, encoding="utf-8", check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def misspell(name: str, slips: int, chance: random.Random) -> str:
    letters = list(name)
    for at in chance.sample([i for i, letter in enumerate(name) if letter.isalpha()], slips):
        letters[at] = "x" if name[at].lower() == "q" else "q"
    return "".join(letters)


def seconds_each(cache: Path, names: list[str]) -> float:
    def batch(some: list[str]) -> float:
        rows = "".join(f"{name}\t{name}\n" for name in some)
        runs = [cluegraph(cache, "path", "--pairs", "-", "--threads", "1", "-f", "json", given=rows)
                for _ in range(3)]
        if runs[0][0].count("unknown name") != len(some):
            raise SystemExit("some misspelt name was not reported as unknown")
        return min(seconds for _, seconds in runs)

    return (batch(names) - batch(names[:1])) / (len(names) - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path)
    parser.add_argument("--names", type=int, default=200)
    given = parser.parse_args()
    people = cluegraph(given.cache, "people", "--limit", str(given.names))[0].splitlines()
    people = [name for name in people if len(name) >= 8 and ":" not in name]
    chance = random.Random(1)
    batches = {"one slip": [misspell(name, 1, chance) for name in people],
               "two slips": [misspell(name, 2, chance) for name in people],
               "the same name again": [misspell(people[0], 1, chance)] * 2000}
    for title, names in batches.items():
        print(f"{title:22}{1000 * seconds_each(given.cache, names):7.3f} ms")


if __name__ == "__main__":
    main()
