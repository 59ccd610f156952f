"""Plays a scenario on Debian's freeciv-server, on loopback, and reads saved games."""

import lzma
import os
import re
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

SERVER = shutil.which("freeciv-server", path=f"{os.environ['PATH']}:/usr/games")
NOBODY = 65534


def play(scenario, turns):
    """Gives the server's log and the text of its first and final saves. Only AIs play."""
    with tempfile.TemporaryDirectory(prefix="cluegraph-freeciv-") as name:
        folder = Path(name)
        shutil.copy(scenario, folder / "scenario.sav")
        (folder / "run.serv").write_text("set minplayers 0\nset timeout -1\nset gameseed 1\n"
                                         f"set endturn {turns}\nstart\n")
        as_nobody = {}
        if os.geteuid() == 0:  # the server refuses to run as root
            as_nobody = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
            for path in (folder, *folder.iterdir()):
                os.chown(path, NOBODY, NOBODY)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        done = subprocess.run(
            [SERVER, "--bind", "127.0.0.1", "--port", str(port), "--Announce", "none",
             "--exit-on-end", "--saves", ".", "--file", "scenario.sav", "--read", "run.serv"],
            cwd=folder, env={"HOME": name, "LANG": "C.UTF-8"}, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=300,
            check=True, **as_nobody)
        final, = folder.glob("*-final.sav.xz")
        first = min(folder.glob("*-auto.sav.xz"))
        return done.stdout, *(lzma.decompress(it.read_bytes()).decode() for it in (first, final))


def rows(save, key):
    return re.findall(rf'^{key}\d{{4}}="(.*)"$', save, re.M)


def terrain(save):
    """Freeciv's names, as tiles[y][x]."""
    table = re.search(r"^terrident=\{.*?\n(.*?)\n\}", save, re.M | re.S)[1]
    names = {letter: name for name, letter in re.findall(r'"(.*)","(.)"', table)}
    return [[names[letter] for letter in row] for row in rows(save, "t")]


def extras(save):
    """A set of (x, y, name)."""
    names = re.findall(r'"([^"]*)"', re.search(r"^extras_vector=(.*)", save, re.M)[1])
    return {(x, y, name) for number, name in enumerate(names)
            for y, row in enumerate(rows(save, f"e{number // 4:02}_"))
            for x, digit in enumerate(row) if int(digit, 16) >> number % 4 & 1}


def labels(save):
    return {(int(x), int(y)): re.sub(r"\\(.)", r"\1", text)
            for x, y, text in re.findall(r'^label_(\d+)_(\d+)="(.*)"$', save, re.M)}
