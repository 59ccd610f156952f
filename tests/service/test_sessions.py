"""A public function that used a cache without borrowing a session would race with other threads,
and pass every test that has only one."""

import re
import unittest

from tests.support.command import ROOT

FOLDERS = ("cache", "service", "plots", "generators", "exporters")
# These take the cache's lock themselves.
HANDLE_FUNCTIONS = {"cg_cache_close", "cg_cache_share", "cg_cache_fetches", "cg_cache_tidy"}


def read_all(paths):
    return "".join(path.read_text(encoding="utf-8") for path in paths)


class SessionsTest(unittest.TestCase):
    def test_every_public_function_on_a_cache_borrows_a_session_first(self):
        headers = read_all(ROOT.glob("include/cluegraph/*.h"))
        sources = read_all(path for folder in FOLDERS for path in (ROOT / folder).rglob("*.c"))

        def first_use(name):
            """The call in which the function's body first names the cache."""
            body = re.search(rf"^\w.* \*?{name}\([^;{{]*\)\n{{\n((?s:.*?))^}}", sources, re.M)[1]
            use = re.search(r"(?:(\w+)\()?\bcache\b", body)[1]
            hands_it_on = use and body.lstrip().startswith("return") and body.count(";") == 1
            return first_use(use) if hands_it_on else use

        names = set(re.findall(r"CG_API[^;(]*?(\w+)\([^;]*cg_cache \*\w", headers))
        self.assertLessEqual({"cg_find_paths", "cg_plot_mystery", *HANDLE_FUNCTIONS}, names)
        for name in sorted(names - HANDLE_FUNCTIONS):
            with self.subTest(name):
                self.assertEqual(first_use(name), "CG_CACHE_ENTER")
