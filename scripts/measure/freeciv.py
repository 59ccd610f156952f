#!/usr/bin/env python3
"""Counts the seeds at which a scenario's evolved starts beat the best of 100 random placements.

usage: scripts/measure/freeciv.py [SEEDS [REGION...]]
Each fitness is compared with its own best among the 100. Times are the command's CPU seconds.
"""

import json
import resource
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.support.command import COMMAND  # noqa: E402

REGIONS = ["Denmark", "Europe", "Africa", "North America", "South America", "Japan"]


def cpu_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def scenario(region: str, side: int, players: int, seed: int) -> tuple[dict, float]:
    before = cpu_seconds()
    done = subprocess.run([COMMAND, "freeciv", "--region", region, "--size", f"{side}x{side}",
                           "--players", str(players), "--seed", str(seed), "--format", "json"],
                          capture_output=True, check=True)
    return json.loads(done.stdout), cpu_seconds() - before


def measure(region: str, players: int, seeds: int) -> int:
    runs = [scenario(region, 100, players, seed) for seed in range(seeds)]
    losses = [[name for name, value in it["fitness"].items()
               if value <= it["fairness"]["best_random"][name]] for it, _ in runs]
    lost = "".join(f"; seed {seed} lost on {', '.join(it)}" for seed, it in enumerate(losses) if it)
    print(f"{region}, {players} players: {losses.count([])} of {seeds}; "
          f"longest {max(seconds for _, seconds in runs):.2f} s{lost}", flush=True)
    return losses.count([])


def main(seeds: int, regions: list[str]) -> bool:
    wins = [measure(region, players, seeds) for region in regions for players in (5, 10)]
    print(f"100x100: better on all three in {sum(wins)} of {seeds * len(wins)}")
    longest = max(scenario(region, 250, 10, 0)[1] for region in regions)
    print(f"250x250, 10 players: longest {longest:.2f} s")
    return sum(wins) >= 0.9 * seeds * len(wins)


if __name__ == "__main__":
    sys.exit(0 if main(int(sys.argv[1]) if sys.argv[1:] else 10, sys.argv[2:] or REGIONS) else 1)
