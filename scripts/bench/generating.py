"""The row about the whodunit generator."""

import statistics
from typing import Iterator

from graphs import Graphs
from timing import Row, cluegraph, duration


def whodunit(graphs: Graphs) -> Iterator[Row]:
    plot = graphs.folder / "plot.json"
    cluegraph("plot", "mystery", "--sample", "Albert Einstein", "-o", plot)
    times = [cluegraph("whodunit", plot, "--seed", seed, "-o", graphs.folder / "case").seconds
             for seed in range(100)]
    yield ("`whodunit` with its proof, 100 seeds: median, longest",
           f"{duration(statistics.median(times))}, {duration(max(times))}",
           "< 1 s (published: 14 s)")
