#!/usr/bin/env python3
"""Checks that each of the library's and the command's type names means one thing.

usage: scripts/check_names.py FILE...    C files, with paths from the root of the tree
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

NAME = r"(?:cg|cli)_\w+"
TYPE = re.compile(rf"^(?:\}} |typedef .*[ *])({NAME});|^typedef .*\(\*({NAME})\)\(", re.MULTILINE)
# Names a struct that is defined elsewhere, and may be repeated.
DECLARATION = re.compile(rf"^typedef struct ({NAME}) \1;", re.MULTILINE)
FUNCTION = re.compile(rf"^(?!typedef|static)\w[^(;=\n]*[ *]({NAME})\([^;{{]*\)\n\{{", re.MULTILINE)


def main(files: list[str]) -> int:
    places = defaultdict(list)
    for path in map(Path, files):
        if path.parts[0] == "tests":
            continue
        text = DECLARATION.sub("", path.read_text(encoding="utf-8"))
        for name in ["".join(found) for found in TYPE.findall(text)] + FUNCTION.findall(text):
            places[name].append(str(path))
    repeated = {name: where for name, where in places.items() if len(where) > 1}
    for name, where in sorted(repeated.items()):
        print(f"{name} is defined more than once: {', '.join(where)}")
    return 1 if repeated else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
