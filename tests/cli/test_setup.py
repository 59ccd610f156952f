"""scripts/setup.sh, on a system whose package tools are stand-ins that only log their calls."""

import os
import shutil
import subprocess

from tests.support.command import ROOT, CommandTest


class SetupTest(CommandTest):
    def setUp(self):
        super().setUp()
        (self.folder / "scripts/packages").mkdir(parents=True)
        (self.folder / "bin").mkdir()
        shutil.copy(ROOT / "scripts/setup.sh", self.folder / "scripts")
        self.write("scripts/packages/build.txt",
                   "# a comment\nbash command bash\nlibwanted command wanted\n")
        for tool in ("bash", "dirname", "env"):
            (self.folder / "bin" / tool).symlink_to(shutil.which(tool))

    def provide(self, tool, script):
        self.write(f"bin/{tool}", f"#!/bin/sh\n{script}\n").chmod(0o755)

    def set_up(self):
        return subprocess.run(["scripts/setup.sh"], cwd=self.folder, capture_output=True, text=True,
                              env={"PATH": str(self.folder / "bin")}, check=False)

    def test_it_installs_only_what_is_missing(self):
        self.provide("apt-get", 'echo "apt-get $*" >>log')
        self.provide("sudo", 'echo sudo >>log; exec "$@"')
        done = self.set_up()
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        log = (self.folder / "log").read_text()
        self.assertTrue(log.endswith("--no-install-recommends libwanted\n"), log)
        self.assertEqual("sudo" in log, os.geteuid() != 0)

        self.provide("wanted", "")
        self.assertEqual(self.set_up().stderr, "")
        self.assertEqual((self.folder / "log").read_text(), log)

    def test_without_apt_it_lists_what_is_needed(self):
        done = self.set_up()
        self.assertEqual(done.returncode, 3)
        self.assertTrue(done.stderr.endswith(":\n  libwanted\n"), done.stderr)
