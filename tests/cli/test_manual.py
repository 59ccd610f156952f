"""Runs the commands of the README and the recipes, in order, in an empty folder.

A block marked `sh` must succeed, and one marked `console` must also print what it shows, where a
line "..." stands for any lines. The sample stands in for a dump and, served by Virtuoso on
loopback, for the public endpoint.
"""

import lzma
import os
import re
import shlex
import socket
import subprocess
from pathlib import Path

from tests.support.command import COMMAND, ROOT, CommandTest

BLOCK = re.compile(r"^```(sh|console)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# The first is what runs this test. tests/package covers installing, tests/cli/test_serve.py the
# server, and `scripts/measure/crawl.py readme` Wikidata, which the sample is not.
NOT_HERE = re.compile(r"^(scripts/test\.sh|sudo cmake --install|scripts/run\.sh serve"
                      r"|.* --profile wikidata).*$", re.MULTILINE)


def free_ports():
    any_port = ("127.0.0.1", 0)
    with socket.create_server(any_port) as one, socket.create_server(any_port) as two:
        return str(one.getsockname()[1]), str(two.getsockname()[1])


class ManualTest(CommandTest):
    def setUp(self):
        super().setUp()
        sample = self.cluegraph("dump", "--sample").stdout.encode()
        self.dump = self.write("dbpedia.nt.xz", lzma.compress(sample, preset=0))
        (self.folder / "scripts").symlink_to(ROOT / "scripts")
        self.names = self.environment([])
        self.names["PATH"] = f"{Path(COMMAND).parent}:{os.environ['PATH']}"

    def shell(self, script):
        done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], cwd=self.folder,
                              env=self.names, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(done.returncode, 0, f"{script}\n{done.stderr}")
        return done.stdout

    def serve_the_sample(self):
        self.names["CLUEGRAPH_ENDPOINT_STATE"] = str(self.folder / "virtuoso")
        self.addCleanup(self.shell, "scripts/endpoint.sh stop")
        port, sql_port = free_ports()
        address = self.shell(f"scripts/endpoint.sh start --port {port} --sql-port {sql_port} "
                             + shlex.quote(str(self.dump))).strip()
        self.assertEqual(address, f"http://127.0.0.1:{port}/sparql")
        self.names["CLUEGRAPH_ENDPOINT"] = address
        del self.names["CLUEGRAPH_OFFLINE"]

    def follow(self, page):
        blocks = BLOCK.findall((ROOT / page).read_text())
        self.assertGreater(len(blocks), 2)
        self.serve_the_sample()
        for kind, text in blocks:
            if kind == "sh":
                self.assertNotIn("--endpoint", text, "a test must stay on loopback")
                self.shell(NOT_HERE.sub("", text))
                continue
            command, shown = text.removeprefix("$ ").split("\n", 1)
            self.assertNotIn("--endpoint", command, "a test must stay on loopback")
            pattern = "(?:.*\n)*".join(map(re.escape, re.split(r"(?m)^\.\.\.\n", shown)))
            printed = self.shell(command)
            self.assertTrue(re.fullmatch(pattern, printed), f"{page}: {command} prints\n{printed}")

    def test_readme(self):
        self.follow("README.md")

    def test_recipes(self):
        self.follow("docs/recipes.md")


class LinksTest(CommandTest):
    def test_links_lead_somewhere_and_the_readme_lists_every_page(self):
        pages = sorted(ROOT.glob("docs/*.md"))
        for page in [ROOT / "README.md", *pages]:
            for target in re.findall(r"\]\((?!\w+:)([^)#]+)", page.read_text()):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())
        readme = (ROOT / "README.md").read_text()
        self.assertEqual([page.name for page in pages if f"(docs/{page.name})" not in readme], [])
