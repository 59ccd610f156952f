"""Runs programs and times them, start to exit."""

import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build-bench"
Row = tuple[str, str, str]  # what, measured, target


@dataclass
class Run:
    seconds: float
    output: bytes
    errors: str
    page_faults: int
    heap: int  # the most anonymous memory seen, in bytes, if it was watched


def heap_of(pid: int) -> int:
    for line in Path(f"/proc/{pid}/status").read_text(encoding="utf-8").splitlines():
        if line.startswith("RssAnon:"):
            return int(line.split()[1]) * 1024
    return 0


def run(*words: object, watch_heap: bool = False, codes: tuple[int, ...] = (0,)) -> Run:
    heap = 0
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        process = subprocess.Popen([str(word) for word in words], stdout=out, stderr=errors)
        while not (ended := os.wait4(process.pid, os.WNOHANG if watch_heap else 0))[0]:
            heap = max(heap, heap_of(process.pid))
            time.sleep(0.005)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(ended[1])
        out.seek(0)
        errors.seek(0)
        messages = errors.read().decode()
        if process.returncode not in codes:
            raise SystemExit(f"{words} failed:\n{messages}")
        return Run(seconds, out.read(), messages, ended[2].ru_minflt + ended[2].ru_majflt, heap)


def cluegraph(*words: object, watch_heap: bool = False) -> Run:
    return run(BUILD / "cluegraph", "--offline", *words, watch_heap=watch_heap)


def in_turns(*attempts: Callable[[], Run], rounds: int = 3) -> list[Run]:
    """The fastest run of each. Taking turns lets a slow spell of the machine fall on all alike."""
    turns = [[attempt() for attempt in attempts] for _ in range(rounds)]
    return [min(runs, key=lambda done: done.seconds) for runs in zip(*turns)]


def fastest(attempt: Callable[[], Run], rounds: int = 3) -> Run:
    return in_turns(attempt, rounds=rounds)[0]


def duration(seconds: float) -> str:
    if seconds >= 0.9995:
        return f"{seconds:.1f} s"
    return f"{seconds * 1e3:.3g} ms" if seconds >= 1e-3 else f"{seconds * 1e6:.3g} µs"


def ratio(ours: float, theirs: float, digits: int = 1) -> str:
    return f"{ours / theirs:,.{digits}f} × ({duration(ours)} / {duration(theirs)})"
