#!/usr/bin/env python3
"""Makes 100 whodunits of a plot, and has the tests' checker confirm each.

usage: scripts/measure/whodunits.py [PLOT.json [OPTION...]]
The default plot is the sample's mystery of Albert Einstein. Options go to `cluegraph whodunit`.
"""

import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.generators.detective import Case  # noqa: E402
from tests.support.command import COMMAND  # noqa: E402

SEEDS = range(100)


def report(cases: list[Case]) -> bool:
    failures = {seed: faults for seed, case in zip(SEEDS, cases) if (faults := case.faults())}
    for seed, faults in failures.items():
        print(f"seed {seed}: {'; '.join(faults)}")
    print(f"confirmed: {len(cases) - len(failures)} of {len(cases)}, "
          f"with {len(cases[0].suspects)} suspects")
    for key in ("location", "time", "weapon"):
        counts = Counter(case.murder[key] for case in cases).values()
        print(f"{key}: {len(counts)} different, each in {min(counts)} to {max(counts)} cases")
    luck = statistics.mean((it.killer in it.loneliest()) / len(it.loneliest()) for it in cases)
    print(f"accusing whoever was most alone wins {luck:.0%}")
    return not failures


def measure(folder: Path, arguments: list[str]) -> bool:
    if not arguments:
        arguments = [str(folder / "plot.json")]
        subprocess.run([COMMAND, "plot", "mystery", "--sample", "Albert Einstein", "--quiet",
                        "-o", *arguments], check=True)
    cases = []
    for seed in SEEDS:
        subprocess.run([COMMAND, "whodunit", *arguments, "--seed", str(seed), "--quiet",
                        "-o", folder / "case"], check=True)
        cases.append(Case(folder / "case"))
    return report(cases)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if measure(Path(scratch), sys.argv[1:]) else 1)
