"""The graphs of the benchmark, each with its cache and its pairs, made on first use."""

import itertools
import lzma
import random
import shutil
import subprocess
from collections import Counter
from pathlib import Path

from timing import BUILD, ROOT, cluegraph

SHARED = ROOT.parent / "shared/data"
# The arguments of bench_generate.
GENERATED = {"5M": ["5000000"], "50M": ["50000000"], "hub": ["10000000", "0.85"]}
RESOURCE = "<http://dbpedia.org/resource/"
HUMAN = "<http://www.wikidata.org/entity/Q5>"
Pair = tuple[str, str]


class Graphs:
    def __init__(self, folder: Path, short: bool = False) -> None:
        self.folder = folder
        self.short = short  # rows that need the largest graphs are left out

    def file(self, name: str) -> Path:
        """The graph called resources is DBpedia's links between resources."""
        path = self.folder / f"{name}.nt"
        if path.exists():
            return path
        draft = path.with_suffix(".part")
        with draft.open("wb") as out:
            if name in GENERATED:
                subprocess.run([str(BUILD / "bench_generate"), *GENERATED[name]], stdout=out,
                               check=True)
            elif name == "resources":
                out.writelines(f"{s} {p} {o} .\n".encode() for s, p, o in self.links("dbpedia")
                               if s.startswith(RESOURCE) and o.startswith(RESOURCE))
            else:
                with lzma.open(SHARED / f"{name}.nt.xz") as packed:
                    shutil.copyfileobj(packed, out)
        return draft.rename(path)

    def links(self, name: str) -> list[list[str]]:
        with self.file(name).open(encoding="utf-8") as lines:
            triples = (line.split(" ", 3)[:3] for line in lines)
            return [triple for triple in triples if triple[2].startswith("<")]

    def cache(self, name: str) -> Path:
        path = self.folder / name
        if not path.exists():
            cluegraph("import", self.file(name), "--cache", path,
                      "--profile", "wikidata" if name == "wikidata" else "dbpedia")
        return path

    def people(self, name: str) -> list[str]:
        """people.txt, or as many drawn from the thousand with the most links."""
        if name in ("dbpedia", "resources"):
            return (SHARED / "people.txt").read_text(encoding="utf-8").strip().splitlines()
        if name in GENERATED:
            known = [f"Person {number}" for number in range(1000)]
        else:
            links = self.links(name)
            humans = {s for s, _, o in links if o == HUMAN or name == "pagelinks"}
            counts = Counter(s[1:-1] for s, _, _ in links if s in humans)
            known = [iri for iri, _ in counts.most_common(1000)]
        return random.Random(1).sample(known, 32)

    def pairs(self, name: str, count: int) -> list[Pair]:
        everyone = list(itertools.combinations(self.people(name), 2))
        return random.Random(2).sample(everyone, min(count, len(everyone)))

    def write_pairs(self, pairs: list[Pair]) -> Path:
        path = self.folder / "pairs.tsv"
        path.write_text("".join(f"{a}\t{b}\n" for a, b in pairs), encoding="utf-8")
        return path
