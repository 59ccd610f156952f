#!/usr/bin/env python3
"""Checks that C files include only what their folder may. See docs/architecture.md.

usage: scripts/check_includes.py FILE...    with paths from the root of the tree
"""

import re
import sys
from pathlib import Path

LAYERS = ["base", "language", "crawler", "graph", "queries", "cache", "service", "documents",
          "plots", "generators", "exporters", "cli"]
STORE = {"graph", "queries", "cache", "service", "plots"}
# Folders that come earlier, and are barred all the same.
BARRED = {"graph": {"crawler"}, "queries": {"crawler"},
          "documents": STORE, "generators": STORE, "exporters": STORE}
CLIENTS = {"cli", "examples", "include"}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def objection(folder: str, header: str) -> str | None:
    target = header.split("/")[0]
    if ".." in header.split("/"):
        return "name it from the root of the tree"
    if header == "lmdb.h" and folder not in ("graph", "tests"):
        return "only graph/ sees LMDB"
    if target == folder or target not in LAYERS:
        return None
    if folder in CLIENTS:
        return f"{folder}/ uses the public API alone"
    if folder in LAYERS and (LAYERS.index(target) > LAYERS.index(folder)
                             or target in BARRED.get(folder, set())):
        return f"{folder}/ may not include {target}/"
    return None


def main(files: list[str]) -> int:
    faults = 0
    for path in map(Path, files):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            include = INCLUDE.match(line)
            if include and (reason := objection(path.parts[0], include[1])):
                print(f"{path}:{number}: {include[1]}: {reason}")
                faults += 1
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
