"""The rows about import, and about how work grows with the graph."""

import json
import os
import shutil
from pathlib import Path
from typing import Iterator

from fetching import virtuoso
from graphs import RESOURCE, Graphs
from timing import Row, Run, cluegraph, fastest, in_turns, ratio, run

ONTOLOGY = "http://dbpedia.org/ontology/"
TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"


def fresh_import(file: Path, cache: Path) -> Run:
    shutil.rmtree(cache, ignore_errors=True)
    os.sync()
    return cluegraph("import", file, "--cache", cache, "--format", "json", watch_heap=True)


def virtuoso_seconds(file: Path, state: Path) -> float:
    with virtuoso(file, state):
        return float((state / "load-seconds").read_text(encoding="utf-8"))


def importing(graphs: Graphs) -> Iterator[Row]:
    file = graphs.file("dbpedia")
    cache = graphs.folder / "dbpedia"
    ours, rapper = in_turns(lambda: fresh_import(file, cache),
                            lambda: run("rapper", "--count", "--input", "ntriples", file))
    loader = min(virtuoso_seconds(file, graphs.folder / "virtuoso") for _ in range(3))
    yield "Virtuoso's bulk loader / `import` of dbpedia", ratio(loader, ours.seconds), "≥ 4"
    yield "`import` of dbpedia / `rapper -c`", ratio(ours.seconds, rapper.seconds, 2), "≤ 1.2"
    size = sum(path.stat().st_size for path in cache.iterdir())
    yield "bytes a triple, dbpedia", f"{size / json.loads(ours.output)['total']:.1f}", "≤ 58"


def write_addition(path: Path, batch: int) -> Path:
    """1,000 triples: a tenth on the biggest hub, the rest between new and well-spread old nodes."""
    lines = []
    for i in range(1000):
        predicate, other = f"{ONTOLOGY}birthPlace", f"{RESOURCE}City_{i * 97}>"
        if i % 10 == 0:
            predicate, other = TYPE, "<http://www.w3.org/2002/07/owl#Thing>"
        lines.append(f"{RESOURCE}Added_{batch}_{i // 10}> <{predicate}> {other} .\n")
    path.write_text("".join(lines), encoding="utf-8")
    return path


def island_path(cache: Path, folder: Path) -> Run:
    """The same question in each graph: no link leads out of its part."""
    file = folder / "island.nt"
    file.write_text("".join(f"{RESOURCE}Isle_{i}> <{TYPE}> <{ONTOLOGY}Person> .\n"
                            f"{RESOURCE}Isle_{i}> <{ONTOLOGY}influencedBy> "
                            f"{RESOURCE}Isle_{(i * step + 1) % 50}> .\n"
                            for i in range(50) for step in (1, 3, 7)), encoding="utf-8")
    cluegraph("import", file, "--cache", cache)
    return fastest(lambda: cluegraph("path", "Isle 1", "Isle 30", "--cache", cache), 9)


def growth(graphs: Graphs) -> Iterator[Row]:
    imports, additions, paths = [], [], []
    for name in "5M", "50M":
        cache = graphs.folder / "growing"
        imports.append(fastest(lambda: fresh_import(graphs.file(name), cache), 2))
        files = (write_addition(graphs.folder / "added.nt", batch) for batch in range(9))
        additions.append(fastest(lambda: cluegraph("import", next(files), "--cache", cache), 9))
        paths.append(island_path(cache, graphs.folder))
    yield "`import`, 50M / 5M", ratio(imports[1].seconds, imports[0].seconds), "≤ 13"
    yield "heap of the 50M import", f"{imports[1].heap / 2 ** 30:.2f} GiB", "< 2 GiB"
    yield "adding 1,000 triples, 50M / 5M", ratio(additions[1].seconds, additions[0].seconds), "≤ 3"
    yield ("one `path` command, 50M / 5M", f"{ratio(paths[1].seconds, paths[0].seconds, 2)}; "
           f"{paths[1].page_faults:,} and {paths[0].page_faults:,} page faults", "no growth")
