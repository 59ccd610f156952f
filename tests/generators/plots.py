"""The fixture plots, and changed copies of them."""

import json

from tests.support.command import ROOT

EXAMPLES = ROOT / "examples" / "generators"


def fixture(name):
    return ROOT / "tests" / "fixtures" / f"{name}.json"


def load(path):
    return json.loads(path.read_text(encoding="utf-8"))


def party(suspect_count):
    """A mystery with no optional field, whose suspects are Guest 0, Guest 1 and so on."""
    people = [f"http://example.org/Guest_{i}" for i in range(suspect_count)]
    return {"format": "cluegraph-plot", "version": 1, "kind": "mystery", "seed": 1,
            "victim": "http://example.org/The_host", "suspects": people, "culprit": people[1],
            "paths": [], "facts": [], "evidence": [], "start": [], "objects": []}


def journey(cities):
    """An adventure whose clues lead through cities, given as {name: (lat, lon) or None}."""
    objects = [{"id": f"c{i}", "type": "city", "name": name,
                "reveals": [f"c{i + 1}"] if i + 1 < len(cities) else [],
                **(dict(zip(("lat", "lon"), at)) if at else {})}
               for i, (name, at) in enumerate(cities.items())]
    return {"format": "cluegraph-plot", "version": 1, "kind": "adventure", "seed": 1,
            "from": "http://example.org/A", "to": "http://example.org/B",
            "paths": [], "facts": [], "start": ["c0"] if cities else [], "objects": objects}
