#!/usr/bin/env python3
"""Runs the toRdf tests of W3C's JSON-LD 1.1 suite through `cluegraph import --strict` and `dump`.

usage: scripts/measure/jsonld.py FOLDER    tests/ of w3c/json-ld-api; needs build/cluegraph
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, Optional

from w3c import COMMAND, shape, triples

OTHER_MODES = ("rdfDirection", "produceGeneralizedRdf", "expandContext")
REMOTE = "needs a remote context"


def is_for_another_mode(test: dict[str, Any]) -> bool:
    options = test.get("option", {})
    versions = (options.get("specVersion"), options.get("processingMode"))
    return "json-ld-1.0" in versions or any(mode in options for mode in OTHER_MODES)


def fault(folder: Path, base: str, test: dict[str, Any]) -> Optional[str]:
    base = test.get("option", {}).get("base", base + test["input"])
    with tempfile.TemporaryDirectory() as scratch:
        common = ["--offline", "--cache", scratch + "/cache", "--profile", "none"]
        done = subprocess.run([COMMAND, "import", "--strict", "--base", base, *common,
                               folder / test["input"]], capture_output=True, text=True, check=False)
        if "never fetched" in done.stderr:
            return REMOTE
        if "expectErrorCode" in test:
            return None if done.returncode == 2 else f"accepted: {test['expectErrorCode']}"
        if done.returncode:
            return done.stderr.split("\n")[0]
        dump = subprocess.run([COMMAND, "dump", *common], capture_output=True, check=True).stdout
    expected = (folder / test["expect"]).read_bytes() if "expect" in test else dump
    return None if shape(triples(dump)) == shape(triples(expected)) else "other triples"


def main() -> None:
    folder = Path(sys.argv[1])
    manifest = json.loads((folder / "toRdf-manifest.jsonld").read_bytes())
    counts: Counter[tuple[str, str]] = Counter()
    for test in manifest["sequence"]:
        kind = "negative" if "expectErrorCode" in test else "positive"
        if is_for_another_mode(test):
            counts[kind, "for JSON-LD 1.0 or an optional mode"] += 1
            continue
        problem = fault(folder, manifest["baseIri"], test)
        if problem not in (None, REMOTE):
            print(f"{test['input']}: {problem}", file=sys.stderr)
        counts[kind, REMOTE if problem == REMOTE else "fails" if problem else "passes"] += 1
    for (kind, outcome), count in sorted(counts.items()):
        print(f"{kind}, {outcome}: {count}")


if __name__ == "__main__":
    main()
