#!/usr/bin/env python3
"""Has the tests' checker confirm voyages, and measures how often tuned ones meet their goal.

usage: scripts/measure/voyages.py [--seeds N] [--minutes A..B]... [PLOT.json...]
The shares are of each voyage's 200 fresh plays, which its tuning never saw.
"""

import argparse
import json
import statistics
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.generators.navigator import voyage_faults  # noqa: E402
from tests.support.command import COMMAND  # noqa: E402


def voyage(*words: str) -> dict:
    return json.loads(subprocess.run([COMMAND, "voyage", *words], capture_output=True,
                                     check=True).stdout)


def measure(plots: list[str], seeds: int, minutes: str) -> bool:
    sources = [[plot] for plot in plots] or [[]]
    goal = ["--minutes", minutes] if minutes else []
    runs = [[*source, *goal, "--seed", str(seed)] for source in sources for seed in range(seeds)]
    confirmed, plays = 0, []
    for words in runs:
        made = voyage(*words)
        faults = voyage_faults(made)
        confirmed += not faults
        plays.append(made["simulation"])
        if faults:
            print(f"{' '.join(words)}: {'; '.join(faults[:5])}")
    print(f"{minutes or 'untuned'}: {confirmed} of {len(runs)} confirmed; "
          f"{statistics.mean(it['won'] / it['plays'] for it in plays):.0%} of plays won, in a "
          f"median of {statistics.median(it['median_minutes'] for it in plays):.1f} minutes")
    if not minutes:
        return confirmed == len(runs)
    tuned = [it["met_goal"] / it["plays"] for it in plays]
    untuned = statistics.mean(it["untuned"]["met_goal"] / it["plays"] for it in plays)
    print(f"  {statistics.mean(tuned):.0%} met the goal, against {untuned:.0%} untuned; "
          f"{sum(share >= 0.7 for share in tuned)} reach 70%, and the worst {min(tuned):.0%}",
          flush=True)
    return confirmed == len(runs) and statistics.mean(tuned) >= 0.7


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plots", nargs="*")
    parser.add_argument("--seeds", type=int, default=100)
    parser.add_argument("--minutes", action="append")
    given = parser.parse_args()
    sys.exit(0 if all([measure(given.plots, given.seeds, minutes)
                       for minutes in given.minutes or ["", "5..10"]]) else 1)
