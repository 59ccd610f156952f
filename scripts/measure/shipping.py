#!/usr/bin/env python3
"""Takes the last commit as a stranger would, and does the main job with each result.

An ordinary user builds it from a git URL. Its .deb is installed, used by that user from an empty
folder, and removed. A separate CMake project links it by find_package and by FetchContent.
It needs root, and ../shared/data.
"""

import json
import os
import pwd
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Union

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared/data/dbpedia.nt.xz"
PAIR = ("Albert Einstein", "Margaret Thatcher")
USER = pwd.getpwnam("nobody")


def new_folder(path: Path) -> Path:
    path.mkdir()
    os.chown(path, USER.pw_uid, USER.pw_gid)
    return path


def as_user(home: Path, *words: Union[str, Path]) -> str:
    names = {"PATH": "/usr/bin:/bin", "HOME": str(home), "CLUEGRAPH_OFFLINE": "1"}
    return subprocess.run(words, cwd=home, env=names, user=USER.pw_uid, group=USER.pw_gid,
                          extra_groups=[], check=True, stdout=subprocess.PIPE, text=True).stdout


def main_job(home: Path, command: Union[str, Path]) -> str:
    as_user(home, command, "import", home.parent / DATA.name)
    paths = json.loads(as_user(home, command, "path", *PAIR, "--format", "json"))
    as_user(home, command, "plot", "adventure", *PAIR, "-o", "plot.json")
    as_user(home, command, "check", "plot.json")
    return f"imported, {paths['path_count']} paths, an adventure that passes check"


def linked_example(home: Path, examples: Path, *options: str) -> str:
    as_user(home, "cmake", "-S", examples, "-B", ".", "-G", "Ninja", *options)
    as_user(home, "ninja", "adventure", "adventure_static")
    chain = as_user(home, "./adventure", *PAIR, "shared.html")
    if not chain or chain != as_user(home, "./adventure_static", *PAIR, "static.html"):
        sys.exit("the shared and the static library disagree")
    return f"shared and static, a game of {(home / 'shared.html').stat().st_size} bytes"


def apt(*words: Union[str, Path]) -> None:
    subprocess.run(["apt-get", "-qq", "-y", "--no-install-recommends", *words], check=True,
                   stdout=subprocess.DEVNULL)


def try_package(top: Path, package: Path) -> None:
    apt("install", package)
    try:
        print(f"{package.name}:", main_job(new_folder(top / "deb"), "cluegraph"))
        print("find_package:",
              linked_example(new_folder(top / "found"), Path("/usr/share/doc/cluegraph/examples")))
    finally:
        apt("purge", "cluegraph")


def try_all(top: Path) -> None:
    origin, clone = top / "cluegraph.git", top / "clone"
    subprocess.run(["git", "clone", "--quiet", "--bare", "--no-local", ROOT, origin], check=True)
    shutil.copy(DATA, top)
    subprocess.run(["chown", "-R", f"{USER.pw_uid}:{USER.pw_gid}", top], check=True)
    as_user(top, "git", "clone", "--quiet", origin.as_uri(), clone)
    print("git URL:", main_job(new_folder(top / "git"), clone / "scripts/run.sh"))
    print("FetchContent:", linked_example(new_folder(top / "fetched"), clone / "examples",
                                          f"-DCLUEGRAPH_GIT={origin.as_uri()}"))
    as_user(clone / "build", "cpack")
    package = Path(shutil.copy(next(clone.glob("build/*.deb")), top))
    shutil.rmtree(clone)  # what is installed must need nothing from it
    try_package(top, package)


def main() -> None:
    if os.geteuid() != 0 or shutil.which("cluegraph"):
        sys.exit("this needs root, and a machine where cluegraph is not installed")
    subprocess.run([ROOT / "scripts/setup.sh", "build", "test"], check=True)
    with tempfile.TemporaryDirectory(prefix="cluegraph-shipping-") as folder:
        os.chmod(folder, 0o755)
        try_all(Path(folder))


if __name__ == "__main__":
    main()
