"""The cache under kills, full disks, other processes and damaged files.

FAULT_KILLS and FAULT_DISKS in the environment set how many of each are tried.
"""

import os
import random
import resource
import shutil
import subprocess
import time
import unittest

from tests.support.command import COMMAND, CommandTest

KILLS = int(os.environ.get("FAULT_KILLS", "6"))
DISKS = int(os.environ.get("FAULT_DISKS", "3"))
IN_NAMESPACE = ["unshare", "--map-root-user", "--mount", "sh", "-ec"]
A, B = "http://x/0", "http://x/1"


def can_mount():
    return shutil.which("unshare") and subprocess.run(
        [*IN_NAMESPACE, "mount -t tmpfs none /tmp"], capture_output=True).returncode == 0


needs_mounts = unittest.skipUnless(can_mount(), "this user cannot mount a small disk")


def triples(seed, count):
    draw = random.Random(seed)
    lines = {f"<{A}> <http://x/p> <{B}> ."}
    while len(lines) < count:
        subject = f"<http://x/{int(draw.random() ** 3 * count / 4)}>"
        lines.add(f'{subject} <http://x/label> "name {draw.random()}"@en .' if len(lines) % 4 == 0
                  else f"{subject} <http://x/p{draw.randrange(5)}> "
                       f"<http://x/{draw.randrange(count // 4)}> .")
    return lines


class FilledCache(CommandTest):
    def setUp(self):
        super().setUp()
        self.old = triples(1, 2000)
        self.new = triples(2, 20000)
        self.file = self.write("new.nt", "\n".join(sorted(self.new)))
        self.cluegraph("import", self.write("old.nt", "\n".join(self.old)), "--profile", "none")
        self.base = shutil.copytree(self.cache, self.folder / "base")
        self.data = self.cache / "data.mdb"

    def start(self, *words, **options):
        process = subprocess.Popen([COMMAND, *map(str, words)], env=self.environment(words),
                                   **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE,
                                      **options})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def restore(self, filled=True):
        shutil.rmtree(self.cache, ignore_errors=True)
        if filled:
            shutil.copytree(self.base, self.cache)

    def held(self):
        self.cluegraph("verify")
        return set(self.cluegraph("dump").stdout.splitlines())

    def assert_recovers(self, before):
        """All of the file was stored or none of it, and the same command finishes the job."""
        held = self.held()
        self.assertTrue(held in (before, before | self.new))
        self.cluegraph("import", self.file)
        self.assertTrue(self.held() == before | self.new)
        return held == before

    def in_namespace(self, script, *words):
        return subprocess.run([*IN_NAMESPACE, script, "sh", *map(str, words)], cwd=self.folder,
                              env={**self.environment([]), "COMMAND": COMMAND},
                              capture_output=True, text=True)


class Kills(FilledCache):
    def test_a_kill_at_any_moment_loses_nothing(self):
        began = time.monotonic()
        self.cluegraph("import", self.file)
        whole = time.monotonic() - began
        draw = random.Random(3)
        undone = 0
        for trial in range(KILLS):
            filled = trial % 4 != 3  # now and then, the kill meets the making of a cache
            self.restore(filled)
            process = self.start("import", self.file)
            time.sleep((trial + draw.random()) / KILLS * whole * 1.1)
            process.kill()
            process.communicate()
            if filled or self.data.exists():
                undone += self.assert_recovers(self.old if filled else set())
            else:
                self.cluegraph("import", self.file)
                self.assertTrue(self.held() == self.new)
        print(f"{KILLS} kills; {undone} left a cache without the new file")
        self.assertGreater(undone, 0)

    def test_a_killed_reader_does_not_keep_old_pages_in_use(self):
        def size_after_writes():
            for number in range(12):
                self.cluegraph("import", "-", input=f"<{A}> <http://x/q> <http://x/{number}> .")
            return self.data.stat().st_size

        unhindered = size_after_writes()
        self.restore()
        keeper = self.start("import", "-", stdin=subprocess.PIPE)  # keeps the lock file alive
        reader = self.start("dump", pipesize=4096)
        reader.stdout.read(1)
        reader.kill()
        reader.wait()
        self.assertLessEqual(size_after_writes(), unhindered + 16 * 4096)
        self.assertIsNone(keeper.poll())


class FullDisks(FilledCache):
    def assert_refused(self, status, message):
        self.assertEqual(status, 3, message)
        self.assertIn("full", message)
        self.assertIn("Nothing of", message)

    @needs_mounts
    def test_a_full_disk_loses_nothing(self):
        least = sum(path.stat().st_size + 4096 for path in self.base.iterdir())
        self.cluegraph("import", self.file)
        growth = self.data.stat().st_size - (self.base / "data.mdb").stat().st_size
        for trial in range(DISKS):
            self.restore(filled=False)
            done = self.in_namespace(
                'mkdir -p disk; mount -t tmpfs -o "size=$1" none disk; cp base/* disk\n'
                '"$COMMAND" import new.nt --cache disk || status=$?\n'
                '"$COMMAND" verify --cache disk; cp -r disk cache; exit "${status:-0}"',
                least + growth * trial // (DISKS + 1))
            self.assert_refused(done.returncode, done.stderr)
            self.assertTrue(self.assert_recovers(self.old))

    def test_a_limit_on_file_size_loses_nothing(self):
        limit = self.data.stat().st_size + 100_000
        done = self.cluegraph("import", self.file, status=None, preexec_fn=lambda:
                              resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
        self.assert_refused(done.returncode, done.stderr)
        self.assertTrue(self.assert_recovers(self.old))


class Sharing(FilledCache):
    def test_a_second_writer_waits_and_says_so_while_queries_go_on(self):
        first = self.start("import", "-", stdin=subprocess.PIPE)
        lines = triples(4, 60000)
        first.stdin.write("".join(line + "\n" for line in lines).encode())
        first.stdin.flush()
        while subprocess.run(["flock", "--nonblock", self.cache, "true"]).returncode == 0:
            time.sleep(0.01)
        second = self.start("import", self.file)
        self.assertIn(b"waiting for another process", second.stderr.readline())
        self.cluegraph("path", A, B)
        first.communicate()
        second.communicate()
        self.assertEqual((first.returncode, second.returncode), (0, 0))
        self.assertTrue(self.held() == self.old | self.new | lines)

    @needs_mounts
    def test_a_read_only_disk_can_be_queried_and_refuses_an_import(self):
        wanted = self.cluegraph("path", A, B).stdout
        for has_lock_file in True, False:
            if not has_lock_file:
                (self.cache / "lock.mdb").unlink()
            script = 'mount --bind cache cache; mount -o remount,bind,ro cache; "$COMMAND" "$@"'
            self.assertEqual(self.in_namespace(script, "path", A, B).stdout, wanted)
            done = self.in_namespace(script, "import", self.file)
            self.assertEqual(done.returncode, 3)
            self.assertIn("Read-only", done.stderr)


class DamagedFiles(FilledCache):
    def assert_left_alone(self, content, cause):
        self.data.write_bytes(content)
        for words in ["stats"], ["path", A, B], ["import", self.file]:
            self.assertRegex(self.cluegraph(*words, status=3).stderr, cause)
        self.assertTrue(self.data.read_bytes() == content)

    def test_empty_and_truncated_files(self):
        whole = self.data.read_bytes()
        for length in 0, 100, 4096, 8192, len(whole) // 2, len(whole) - 1:
            with self.subTest(length=length):
                self.assert_left_alone(whole[:length], "truncated|not a cluegraph cache")

    def test_foreign_files(self):
        self.assert_left_alone(random.Random(1).randbytes(50000), "not a cluegraph cache")
        self.restore(filled=False)
        self.cache.mkdir()
        subprocess.run(["mdb_load", "-T", self.cache], input=b"key\nvalue\n", check=True)
        self.assert_left_alone(self.data.read_bytes(), "not a cluegraph cache")

    def test_a_newer_format(self):
        subprocess.run(["mdb_load", "-T", "-s", "meta", self.cache], check=True,
                       input=b"cluegraph\n\\00\\00\\00\\03\n")
        self.assert_left_alone(self.data.read_bytes(), "newer format.*Upgrade")
