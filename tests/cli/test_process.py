"""The command among other programs: files, pipes, terminals and signals."""

import contextlib
import os
import pty
import resource
import select
import signal
import subprocess

from tests.support.command import COMMAND, CommandTest

PATH = ("path", "--sample", "Kurt Gödel", "Margaret Thatcher")
LABEL = "http://www.w3.org/2000/01/rdf-schema#label"


def read_to_end(terminal):
    screen = b""
    with contextlib.suppress(OSError):  # which is how a terminal ends
        while chunk := os.read(terminal, 65536):
            screen += chunk
    return screen.decode()


class ProcessTest(CommandTest):
    def start(self, *words, names=None, **streams):
        names = {**self.environment(words), **(names or {})}
        process = subprocess.Popen([COMMAND, *words], cwd=self.folder, env=names, **streams)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def on_terminal(self, *words, **names):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.start(*words, names={"TERM": "xterm", "NO_COLOR": "", **names},
                   stdout=theirs, stderr=theirs)
        os.close(theirs)
        return read_to_end(ours)

    def test_colour_needs_a_terminal_and_honours_no_color(self):
        self.assertIn("\033[", self.on_terminal("pth"))
        self.assertNotIn("\033", self.on_terminal("pth", NO_COLOR="1"))
        self.assertNotIn("\033", self.on_terminal("pth", TERM="dumb"))
        self.assertNotIn("\033", self.cluegraph("pth", status=2).stderr)

    def test_a_person_is_told_of_the_file_and_a_script_is_not(self):
        self.assertEqual(self.on_terminal(*PATH, "-o", "a.html"), "Wrote a.html.\r\n")
        self.assertEqual(self.cluegraph(*PATH, "-o", "a.html").stderr, "")

    def test_progress_is_drawn_on_a_terminal_and_then_erased(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = self.start("import", "-", names={"TERM": "xterm", "NO_COLOR": "1"},
                             stdin=subprocess.PIPE, stdout=theirs, stderr=theirs)
        os.close(theirs)
        for _ in range(3000):
            process.stdin.write(b"<x:a> <x:p> <x:b> .\n" * 5000)
            if select.select([ours], [], [], 0.02)[0]:
                break
        process.stdin.close()
        self.assertRegex(read_to_end(ours),
                         r"^\r\033\[Kreading.*\r\033\[K[^\r\033]*1 new\r\nThe cache holds")

    def test_control_characters_never_reach_the_terminal(self):
        self.cluegraph("import", "--profile", "none", self.write("a.nt", (
            f'<x:a> <x:p> <x:b> .\n<x:a> <{LABEL}> "Ann\\u001B[2J\\u009B1m\\u0007"@en .\n')))
        for words in (["path", "x:a", "x:b"], ["path", "x:a", "x:b", "-f", "csv"], ["dump"],
                      ["path", "x:a", "x:b", "-f", "json"], ["path", "x:a", "Ann\033[2Jx y z"]):
            with self.subTest(words):
                screen = self.on_terminal(*words, NO_COLOR="1")
                self.assertIn("Ann", screen)
                self.assertNotRegex(screen, "[\033\x9b\a]")

    def test_a_closed_pipe_ends_it_quietly(self):
        pairs = self.write("pairs.tsv", "Albert Einstein\tMargaret Thatcher\n" * 50)
        for words in (["dump", "--sample"], PATH, ["path", "--sample", "--pairs", str(pairs)]):
            reading, writing = os.pipe()
            os.close(reading)
            process = self.start(*words, stdout=writing, stderr=subprocess.PIPE)
            os.close(writing)
            self.assertEqual((process.communicate()[1], process.returncode), (b"", 0))

    def test_a_failed_write_is_an_error(self):
        for words in (["dump", "--sample"], PATH, ["--help"]):
            with open("/dev/full", "wb") as full:
                process = self.start(*words, stdout=full, stderr=subprocess.PIPE)
            self.assertIn(b"No space left", process.communicate()[1])
            self.assertEqual(process.returncode, 2)
        self.assertIn("no/x.json", self.cluegraph(*PATH, "-o", "no/x.json", status=2).stderr)

    def test_a_file_is_replaced_only_by_a_whole_one(self):
        kept = self.write("kept.txt", "old")
        self.cluegraph("path", "--sample", "Nobody At All", PATH[2], "-o", kept, status=2)
        done = self.cluegraph("help", "-f", "man", "-o", kept, status=2,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)))
        self.assertIn("cannot write", done.stderr)
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()],
                         [("kept.txt", "old")])

    def test_a_replaced_file_keeps_its_mode_and_its_links(self):
        kept = self.write("kept.txt", "old")
        kept.chmod(0o600)
        (self.folder / "link.txt").symlink_to(kept)
        self.cluegraph(*PATH, "-o", "link.txt")
        self.assertEqual(kept.read_text(), self.cluegraph(*PATH).stdout)
        self.assertEqual(kept.stat().st_mode & 0o777, 0o600)

    def test_dev_stdout_appends_where_the_shell_does(self):
        log = self.write("log", "old\n")
        with log.open("ab") as stream:
            self.assertEqual(self.start(*PATH, "-o", "/dev/stdout", stdout=stream).wait(), 0)
        self.assertEqual(log.read_text(), "old\n" + self.cluegraph(*PATH).stdout)

    def test_ctrl_c_stops_an_import_and_keeps_the_cache(self):
        self.cluegraph("import", self.write("a.nt", "<x:a> <x:p> <x:b> .\n"))
        process = self.start("import", "-", stdin=subprocess.PIPE, stderr=subprocess.PIPE)
        # More than a pipe holds, so the command is reading by the time that this returns.
        process.stdin.write(b"<x:c> <x:p> <x:d> .\n" * 50000)
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), -signal.SIGINT)
        self.assertEqual(self.cluegraph("dump").stdout, "<x:a> <x:p> <x:b> .\n")
