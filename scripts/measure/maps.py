#!/usr/bin/env python3
"""Makes maps of stories that can be satisfied, and has the tests' checker confirm each.

usage: scripts/measure/maps.py [PLOT.json...]
Each seed has a random story of its own. A plot is mapped with 100 seeds.
"""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.generators.stories import map_faults, satisfiable_story  # noqa: E402
from tests.support.command import COMMAND  # noqa: E402


def output_of(*words: str, given: str = "") -> dict:
    return json.loads(subprocess.run([COMMAND, *words], input=given, stdout=subprocess.PIPE,
                                     encoding="utf-8", check=True).stdout)


def measure(title: str, stories: list[dict]) -> bool:
    confirmed = 0
    seconds = []
    for seed, story in enumerate(stories):
        started = time.monotonic()
        world = output_of("map", "-", "--seed", str(seed), given=json.dumps(story))
        seconds.append(time.monotonic() - started)
        faults = map_faults(story, world)
        confirmed += not faults
        if faults:
            print(f"seed {seed}: {'; '.join(faults)}")
    links = [link for story in stories for link in story["restrictions"].values()]
    print(f"{title}: {confirmed} of {len(stories)} maps confirmed ({len(links)} distances, "
          f"{sum(link['typed'] for link in links)} ways); "
          f"median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s")
    return confirmed == len(stories)


if __name__ == "__main__":
    trials = {plot: [output_of("export", plot, "--format", "atlas")] * 100 for plot in sys.argv[1:]}
    trials = trials or {"3 to 24 places": [satisfiable_story(seed) for seed in range(100)],
                        "60 places": [satisfiable_story(seed, 60) for seed in range(20)],
                        "200 places": [satisfiable_story(seed, 200) for seed in range(10)]}
    sys.exit(0 if all([measure(*trial) for trial in trials.items()]) else 1)
