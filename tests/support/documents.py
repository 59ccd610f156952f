"""Plots and path results for the tests of the checker and the exporters."""

import functools
import json
import os
import string
import subprocess
from pathlib import Path

from tests.support.command import ROOT, CommandTest

FIXTURES = ROOT / "tests" / "fixtures"

SEQUENCES = [*string.punctuation, "->", "<-", "<>", "//", "/*", "*/", "::", "[[", "]]", "<<", ">>",
             "''", '""', "--", "\\\\", "\\N", "\\n", "&amp;", "&#35;", "</script>", "<!--", "]]>",
             "===", "=1+1", "TODO", "VAR", "INCLUDE", "$x", "_y", "?z", "#tag#", "((a))", "%s",
             "javascript:alert(1)", "http://a.b/c", "李白", "ابن سينا", "🕵️‍♀️"]
AWKWARD_NAMES = [f"{text} a{text}b {text}" for text in SEQUENCES]


def fixture(name):
    return json.loads((FIXTURES / f"{name}.json").read_text(encoding="utf-8"))


def awkward_plot():
    """An agent plot with an item for each awkward name, which also tells it as a fact."""
    plot = fixture("awkward-agent")
    for number, name in enumerate(AWKWARD_NAMES):
        plot["objects"].append({"id": f"x{number}", "type": "item", "name": name, "in": "b1",
                                "iri": f"urn:x:{number}", "tells": [len(plot["facts"])]})
        plot["facts"].append({"subject": "urn:x:a", "predicate": "urn:x:b", "object": name,
                              "text": name})
        plot["start"].append(f"x{number}")
    return plot


def awkward_paths():
    """A path result with a route through a node of each awkward name."""
    result = fixture("awkward-paths")
    for number, name in enumerate(AWKWARD_NAMES):
        node = {"iri": f"http://example.org/{number}", "label": name, "kind": "city",
                "lat": number / 2, "lon": -number}
        links = [{"predicate": "http://example.org/p", "label": name, "phrase": name,
                  "forward": forward} for forward in (True, False)]
        result["paths"].append({"nodes": [result["from"], node, result["to"]], "links": links})
    return result


@functools.cache
def documents(kind):
    """By name: the fixtures of a kind and an awkward document or, in their place, the files of the
    folder $TEST_DOCUMENTS."""
    folder = Path(os.environ.get("TEST_DOCUMENTS", FIXTURES))
    found = {path.stem: json.loads(path.read_bytes()) for path in sorted(folder.glob("*.json"))}
    if folder == FIXTURES:
        found.update({"awkward-names": awkward_plot(), "awkward-routes": awkward_paths()})
    return {name: one for name, one in found.items() if one.get("format") == f"cluegraph-{kind}"}


def lines_of(dialogue):
    yield dialogue
    for choice in dialogue.get("choices", []):
        yield from lines_of(choice)


def usable_objects(plot, without=()):
    """The ids that the rules of play let a player use, who never touches those in `without`."""
    usable = {}
    while True:
        known = {*plot["start"], *(id for one in usable.values() for id in one.get("reveals", []))}
        new = {one["id"]: one for one in plot["objects"]
               if one["id"] in known and one["id"] not in usable and one["id"] not in without
               and all(one[key] in usable for key in ("in", "locked_by") if key in one)}
        if not new:
            return usable
        usable.update(new)


class DocumentTest(CommandTest):
    def save(self, document, name="document"):
        return self.write(f"{name}.json", json.dumps(document))

    def export(self, document, format_name, name="document"):
        """The path of the document in a format."""
        path = self.folder / f"{name}-{format_name}.json"
        self.cluegraph("export", self.save(document, name), "--format", format_name, "-o", path)
        return path

    def tool(self, *words):
        """The output of a program that must succeed with no warning."""
        done = subprocess.run(words, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def read_back(self, script, format_name, named):
        """Exports documents, and gives each with its name and what a Node script made of it."""
        files = [self.export(document, format_name, name) for name, document in named.items()]
        output = self.tool("node", ROOT / "tests" / "exporters" / script, format_name, *files)
        return zip(named, named.values(), json.loads(output), strict=True)
