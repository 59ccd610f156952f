#!/usr/bin/env python3
"""Imports generated tables, family trees and JSON at three sizes, and prints time and memory.

usage: scripts/measure/own_files.py    needs build/cluegraph, and about 1 GB of disk
"""

import json
import os
import random
import subprocess
import tempfile
from pathlib import Path
from typing import Callable, Iterator

from w3c import COMMAND


def links(rows: int, rng: random.Random) -> Iterator[str]:
    yield "from,relation,to"
    for _ in range(rows):
        relation = rng.choice(("knows", "teacher of", "friend of", "owes money to"))
        yield f"Person {rng.randrange(rows // 5)},{relation},Person {rng.randrange(rows // 5)}"


def people(rows: int, rng: random.Random) -> Iterator[str]:
    yield "name,born,birthplace,occupation,friend"
    for i in range(rows):
        yield (f"Person {i},{rng.randrange(1800, 1900)},Town {rng.randrange(rows // 100)},"
               f"trade {rng.randrange(200)},Person {rng.randrange(rows)}")


def tree(count: int, rng: random.Random) -> Iterator[str]:
    yield "0 HEAD\n1 CHAR UTF-8"
    for i in range(count):
        yield (f"0 @I{i}@ INDI\n1 NAME Given{i} /Family{i // 50}/\n1 BIRT\n"
               f"2 DATE 2 JAN {rng.randrange(1800, 1900)}\n"
               f"2 PLAC Town {rng.randrange(count // 100)}, County\n1 FAMC @F{i // 4}@")
    for i in range(1, count // 4):
        yield f"0 @F{i}@ FAM\n1 HUSB @I{2 * i - 2}@\n1 WIFE @I{rng.randrange(4 * i)}@"
    yield "0 TRLR"


def json_ld(count: int, rng: random.Random) -> Iterator[str]:
    yield '{"@context": "https://schema.org", "@graph": ['
    for i in range(count):
        yield "," * (i > 0) + json.dumps({"@id": f"x:{i}", "@type": "Person", "name": f"Person {i}",
                                          "knows": {"@id": f"x:{rng.randrange(count)}"}})
    yield "]}"


def measure(make: Callable[[int, random.Random], Iterator[str]], size: int) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "file"
        with path.open("w") as file:
            file.writelines(line + "\n" for line in make(size, random.Random(1)))
        words = [COMMAND, "import", "--offline", "-q", "--cache", scratch + "/cache", str(path)]
        _, status, usage = os.wait4(subprocess.Popen(words).pid, 0)
    if status:
        raise SystemExit(f"the import of {make.__name__} failed")
    return f"{size:,}: {usage.ru_utime + usage.ru_stime:.1f} s, {usage.ru_maxrss >> 10} MiB"


def main() -> None:
    for make, full in ((links, 10**6), (people, 10**6), (tree, 10**5), (json_ld, 10**6)):
        sizes = (full // 4, full // 2, full)
        print(f"| {make.__name__} |", " | ".join(measure(make, size) for size in sizes), "|")


if __name__ == "__main__":
    main()
