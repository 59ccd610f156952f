#!/usr/bin/env python3
"""Makes 100 whodunits of a plot, has the tests' checker confirm each, and times them.

usage: scripts/measure/whodunits.py [PLOT.json [OPTION...]]
The default plot is the sample's mystery of Albert Einstein. Options go to `cluegraph whodunit`.
"""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.generators.detective import Case  # noqa: E402
from tests.support.command import COMMAND  # noqa: E402

SEEDS = range(100)


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def report(cases: list[Case], times: dict[str, list[float]]) -> bool:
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
    for clock, seconds in times.items():
        print(f"{clock} time a case: median {statistics.median(seconds):.2f} s, "
              f"longest {max(seconds):.2f} s (published: 14 s)")
    return not failures


def measure(folder: Path, arguments: list[str]) -> bool:
    if not arguments:
        arguments = [str(folder / "plot.json")]
        subprocess.run([COMMAND, "plot", "mystery", "--sample", "Albert Einstein", "--quiet",
                        "-o", *arguments], check=True)
    cases = []
    times: dict[str, list[float]] = {"wall": [], "processor": []}
    for seed in SEEDS:
        started, used = time.monotonic(), processor_seconds()
        subprocess.run([COMMAND, "whodunit", *arguments, "--seed", str(seed), "--quiet",
                        "-o", folder / "case"], check=True)
        times["wall"].append(time.monotonic() - started)
        times["processor"].append(processor_seconds() - used)
        cases.append(Case(folder / "case"))
    return report(cases, times)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if measure(Path(scratch), sys.argv[1:]) else 1)
