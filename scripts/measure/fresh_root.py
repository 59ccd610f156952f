#!/usr/bin/env python3
"""Runs the README's two commands in a fresh minimal Debian root, on the last commit.

That shows that the scripts install all that they need. It needs root and about 4 GB of disk, and
takes as long as the whole of CI. The Debian release and mirror are this machine's.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The mounts are private to this command and end with it, as does all that it starts.
ENTER = """mount --rbind /dev "$0/dev" && mount -t proc proc "$0/proc" &&
           mount -t sysfs -o ro sysfs "$0/sys" && exec chroot "$0" "$@" """


def output_of(*words: str) -> str:
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def debian_source() -> tuple[str, str]:
    """The release and the mirror that apt uses here."""
    targets = output_of("apt-get", "indextargets", "--format", "$(CODENAME) $(REPO_URI)",
                        "Created-By: Packages", "Label: Debian", "Component: main")
    for release, mirror in map(str.split, targets.splitlines()):
        if "-" not in release:
            return release, mirror
    sys.exit("apt knows no Debian mirror here; run apt-get update")


def make_root(root: Path) -> None:
    release, mirror = debian_source()
    subprocess.run(["debootstrap", "--variant=minbase", release, root, mirror], check=True,
                   stdout=subprocess.DEVNULL)
    shutil.copy("/etc/hosts", root / "etc/hosts")
    subprocess.run(["git", "clone", "--quiet", "--no-local", ROOT, root / "srv/cluegraph"],
                   check=True)
    if (ROOT.parent / "shared").is_dir():
        shutil.copytree(ROOT.parent / "shared", root / "srv/shared")


def environment_for(root: Path) -> dict[str, str]:
    """Nothing but this machine's way to the package registries."""
    names = {name: value for name, value in os.environ.items() if name.lower().endswith("_proxy")}
    names.update(PATH="/usr/sbin:/usr/bin:/sbin:/bin", HOME="/root", CLUEGRAPH_OFFLINE="1")
    if shutil.which("npm"):
        names["npm_config_registry"] = output_of("npm", "config", "get", "registry").strip()
    if authorities := os.environ.get("NODE_EXTRA_CA_CERTS"):
        shutil.copy(authorities, root / "etc/authorities.pem")
        names["NODE_EXTRA_CA_CERTS"] = "/etc/authorities.pem"
    return names


def passes(root: Path, script: str) -> bool:
    began = time.monotonic()
    inside = ["unshare", "--mount", "--pid", "--fork", "--kill-child", "sh", "-c", ENTER, str(root)]
    done = subprocess.run([*inside, "env", "--chdir=/srv/cluegraph", *script.split()],
                          env=environment_for(root), stdin=subprocess.DEVNULL, check=False)
    seconds = time.monotonic() - began
    print(f"{script}: exit code {done.returncode} after {seconds:.0f} s", flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scripts", nargs="*", default=["scripts/run.sh", "scripts/test.sh"],
                        help="commands to run in place of the two")
    scripts = parser.parse_args().scripts
    if os.geteuid() != 0:
        sys.exit("debootstrap and chroot need root")
    subprocess.run([ROOT / "scripts/setup.sh", "measure"], check=True)
    with tempfile.TemporaryDirectory(prefix="cluegraph-root-") as folder:
        root = Path(folder) / "debian"
        make_root(root)
        return 0 if all(passes(root, script) for script in scripts) else 1


if __name__ == "__main__":
    sys.exit(main())
