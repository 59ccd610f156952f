"""Runs the browser tests, which are in JavaScript because Playwright is."""

import subprocess
import unittest
from pathlib import Path


class PagesTest(unittest.TestCase):
    def test_in_chromium(self):
        script = Path(__file__).with_name("pages.test.mjs")
        self.assertEqual(subprocess.run(["node", script], check=False).returncode, 0)
