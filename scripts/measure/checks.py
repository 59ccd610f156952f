#!/usr/bin/env python3
"""Counts the share of instructions that go into checking the cache's pages and checksums.

Runs an import of the DBpedia extract and batches of path questions under callgrind, so the figures
do not depend on the machine's load. It takes about three minutes.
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
# All of XXH3 is counted, though hash tables use it too.
CHECKS = re.compile(r":(XXH|checksum_of|cg_record_unwrap|read_checked|cg_page_is_sound|guard|"
                    r"leaf_is_in_bounds|cg_cursor_check_siblings|cg_free_pages_read|cg_audit)")


def share_of_checks(command: list[str], folder: Path) -> str:
    counts = folder / "callgrind.out"
    subprocess.run(["valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={counts}",
                    *command], check=True, stdout=subprocess.DEVNULL)
    table = subprocess.run(["callgrind_annotate", "--threshold=100", "--auto=no", counts],
                           check=True, capture_output=True, text=True).stdout
    total, *functions = [(int(row[1].replace(",", "")), row[2])
                         for row in re.finditer(r"^ *([\d,]+) \(.*?\) +(.*)$", table, re.M)]
    checks = sum(count for count, name in functions if CHECKS.search(name))
    if not checks:
        raise SystemExit("no check was seen; the command needs its symbols")
    return f"{checks / total[0]:.1%} of {total[0] / 1e6:,.0f} million"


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
        for name, words in [("import", ["import", str(folder / "graph.nt")]),
                            (f"{len(pairs)} pairs", batch),
                            (f"{len(pairs)} pairs, profile none", [*batch, "--profile", "none"]),
                            ("one pair", [*path, *pairs[0]])]:
            print(f"{name}: {share_of_checks(command + words, folder)}", flush=True)


if __name__ == "__main__":
    main()
