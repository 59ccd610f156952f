"""Runs the built command for the tests."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared" / "data"
COMMAND = os.environ.get("CLUEGRAPH", str(ROOT / "build" / "cluegraph"))

needs_shared = unittest.skipUnless(SHARED.is_dir(), "../shared/data is absent")


class CommandTest(unittest.TestCase):
    """Gives each test a scratch folder, self.folder, that holds its cache."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="cluegraph-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.cache = self.folder / "cache"

    def environment(self, arguments):
        """Offline unless the arguments name an endpoint, so that no test reaches a public one."""
        names = {k: v for k, v in os.environ.items() if not k.startswith("CLUEGRAPH")}
        names.update(CLUEGRAPH_CACHE=str(self.cache), XDG_CACHE_HOME=str(self.folder / "xdg"))
        if "--endpoint" not in arguments:
            names["CLUEGRAPH_OFFLINE"] = "1"
        return names

    def cluegraph(self, *arguments, status=0, **options):
        """Runs the command and, unless status is None, asserts its exit code."""
        words = [str(argument) for argument in arguments]
        options.setdefault("env", self.environment(words))
        done = subprocess.run([COMMAND, *words], capture_output=True, encoding="utf-8",
                              cwd=self.folder, check=False, **options)
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words}\n{done.stderr}")
        return done

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path
