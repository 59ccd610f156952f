"""Runs voyage.test.mjs in Chromium."""

import subprocess
import unittest
from pathlib import Path


class BrowserTest(unittest.TestCase):
    def test_in_chromium(self):
        script = Path(__file__).with_name("voyage.test.mjs")
        self.assertEqual(subprocess.run(["node", script], check=False).returncode, 0)
