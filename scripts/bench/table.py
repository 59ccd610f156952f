"""Prints the benchmark's table. Start it through scripts/bench.sh."""

import argparse
import tempfile
from pathlib import Path

import fetching
import generating
import hubs
import searching
import serving
import storing
from graphs import SHARED, Graphs

PARTS = {"import": storing.importing, "growth": storing.growth, "four": searching.four_links,
         "five": searching.five_links, "six": searching.six_links, "seven": searching.seven_links,
         "both": searching.both_rankings, "diverse": searching.diverse_at_a_hub,
         "igraph": searching.beside_igraph, "cores": searching.two_cores,
         "estimates": searching.estimates, "samples": searching.samples, "cold": fetching.cold,
         "whodunit": generating.whodunit, "hubs": hubs.first_questions,
         "server": serving.server_rows, "server-memory": serving.memory}
SHORT = ["import", "four", "five", "six", "seven", "both", "diverse"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench.sh", description="Needs 10 GB of disk.")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the graphs")
    parser.add_argument("--short", action="store_true", help="the main rows, in a few minutes")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no part is called {unknown.pop()}; choose from {', '.join(PARTS)}")
    if not SHARED.is_dir():
        parser.error("the real graphs are needed, in ../shared/data")
    with tempfile.TemporaryDirectory(prefix="cluegraph-bench-") as scratch:
        graphs = Graphs(arguments.keep or Path(scratch), arguments.short)
        graphs.folder.mkdir(parents=True, exist_ok=True)
        print("| what | measured | target |\n|---|---|---|")
        for part in arguments.parts or (SHORT if arguments.short else PARTS):
            for row in PARTS[part](graphs):
                print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main()
