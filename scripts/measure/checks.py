#!/usr/bin/env python3
"""Samples, with perf, the share of processor time that goes into checking pages and checksums.

It runs an import of the DBpedia extract, and path questions on it. The shares are upper bounds: the
check is often the first to touch a page, and pays for what the reader would have had to load.
"""

import argparse
import itertools
import lzma
import random
import re
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CHECKS = re.compile("XXH|checksum_of|cg_record_unwrap|read_checked|cg_page_is_sound|guard|"
                    "leaf_is_in_bounds|cg_cursor_check_siblings|cg_free_pages_read|cg_audit")


def share_of_checks(command: list[str], rounds: int, folder: Path) -> str:
    samples = folder / "perf.data"
    repeat = ["sh", "-ec", f'for _ in $(seq {rounds}); do "$@"; done', "sh"]
    subprocess.run(["perf", "record", "--quiet", "--event=cpu-clock", "--freq=5000",
                    f"--output={samples}", *repeat, *command], check=True,
                   stdout=subprocess.DEVNULL)
    table = subprocess.run(["perf", "report", "--stdio", "--fields=sample,symbol",
                            f"--input={samples}"],
                           check=True, capture_output=True, text=True).stdout
    functions = re.findall(r"^ *(\d+) +\[.\] (\S+)", table, re.M)
    total = sum(int(count) for count, _ in functions)
    checks = sum(int(count) for count, name in functions if CHECKS.match(name))
    if not checks:
        raise SystemExit("no check was seen; the command needs its symbols")
    return f"{checks / total:.1%} of {total:,} samples"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--command", default=str(ROOT / "build/cluegraph"))
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared/data")
    arguments = parser.parse_args()
    people = (arguments.data / "people.txt").read_text(encoding="utf-8").strip().splitlines()
    pairs = list(itertools.combinations(people, 2))
    random.Random(2).shuffle(pairs)
    with tempfile.TemporaryDirectory(prefix="cluegraph-checks-") as scratch:
        folder = Path(scratch)
        (folder / "graph.nt").write_bytes(
            lzma.decompress((arguments.data / "dbpedia.nt.xz").read_bytes()))
        (folder / "pairs.tsv").write_text("".join(f"{a}\t{b}\n" for a, b in pairs), "utf-8")
        command = [arguments.command, "--offline", "--quiet", "--cache", str(folder / "cache")]
        path = ["path", "--format", "json", "--threads", "1"]
        batch = [*path, "--pairs", str(folder / "pairs.tsv")]
        for name, rounds, words in [
                ("import", 1, ["import", str(folder / "graph.nt")]),
                (f"{len(pairs)} pairs", 2, batch),
                (f"{len(pairs)} pairs, --rank unusual", 8, [*batch, "--rank", "unusual"]),
                (f"{len(pairs)} pairs, --profile none", 1, [*batch, "--profile", "none"]),
                ("one pair", 40, [*path, *pairs[0]])]:
            print(f"{name}: {share_of_checks(command + words, rounds, folder)}", flush=True)


if __name__ == "__main__":
    main()
