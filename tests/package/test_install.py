"""What `cmake --install` and `cpack` make of the release build, used as others would use it."""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.command import ROOT, CommandTest

PAIR = ("Albert Einstein", "Margaret Thatcher")
RELEASED = ROOT / "tests/fixtures/release-0.1"
# Turkish has a decimal comma, and an I that is not the capital of i.
TAKE_UP_LOCALE = """#include <locale.h>
#include <stdlib.h>
__attribute__((constructor)) static void start(void) { if (!setlocale(LC_ALL, "")) abort(); }
"""


def run(*words, cwd=None, **names):
    done = subprocess.run(words, cwd=cwd, env={**os.environ, **names}, capture_output=True,
                          encoding="utf-8", check=False)
    assert done.returncode == 0, f"{words}\n{done.stdout}{done.stderr}"
    return done.stdout


def fields_of(headers):
    """The declarations of each public struct."""
    text = "".join(header.read_text() for header in headers.glob("cluegraph/*.h"))
    code = re.sub(r"(?s)/\*.*?\*/", "", text)
    structs = re.findall(r"typedef struct \{(.*?)\} (\w+);", code, re.S)
    return {name: [" ".join(field.split()) for field in body.split(";")[:-1]]
            for body, name in structs}


class InstallTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="cluegraph-prefix-")
        cls.addClassCleanup(scratch.cleanup)
        cls.prefix = Path(scratch.name)
        run(ROOT / "scripts/run.sh", "--version")
        run("cmake", "--install", ROOT / "build", "--prefix", cls.prefix)
        cls.library = next(cls.prefix.rglob("libcluegraph.so"))
        cls.headers = sorted((cls.prefix / "include/cluegraph").glob("*.h"))

    def assert_makes_a_game(self, program):
        chain = run(program, *PAIR, "game.html", cwd=self.folder,
                    LD_LIBRARY_PATH=str(self.library.parent))
        self.assertRegex(chain, rf"(?s)^{PAIR[0]} .* {PAIR[1]}\n$")
        self.assertIn(PAIR[1], (self.folder / "game.html").read_text())

    def test_the_command_needs_nothing_from_the_checkout(self):
        command = self.prefix / "bin/cluegraph"
        plot = run(command, "plot", "adventure", "--sample", *PAIR, cwd=self.folder)
        self.assertIn(PAIR[1], plot)
        self.assertFalse(f"{ROOT}/data".encode() in command.read_bytes())

    def test_the_man_page_and_completion_are_the_commands_own(self):
        for form, path in (("man", "share/man/man1/cluegraph.1"),
                           ("bash", "share/bash-completion/completions/cluegraph")):
            self.assertEqual((self.prefix / path).read_text(),
                             self.cluegraph("help", "--format", form).stdout)

    def test_only_the_listed_functions_are_exported(self):
        listed = (ROOT / "tests/package/exports.txt").read_text().split()
        exported = run("nm", "--dynamic", "--defined-only", "--just-symbols", self.library).split()
        declared = [name for header in self.headers
                    for name in re.findall(r"^CG_API [^(]*?(\w+)\(", header.read_text(), re.M)]
        self.assertCountEqual(exported, listed)
        self.assertCountEqual(declared, listed)
        self.assertRegex(run("objdump", "-p", self.library), r"SONAME +libcluegraph\.so\.0\n")

    def test_the_static_library_keeps_to_its_prefix(self):
        symbols = run("nm", "--extern-only", "--defined-only", "--just-symbols",
                      self.library.with_suffix(".a")).split()
        self.assertEqual([name for name in symbols if not name.startswith("cg_")], [])

    def test_each_header_stands_alone_in_c_and_cpp(self):
        umbrella = (self.prefix / "include/cluegraph/cluegraph.h").read_text()
        for header in self.headers:
            self.assertTrue(header.name == "cluegraph.h" or f'"{header.name}"' in umbrella, header)
        for compiler, language, standard in (("cc", "c", "c99"), ("c++", "c++", "c++11")):
            run(compiler, "-x", language, f"-std={standard}", "-fsyntax-only", "-pedantic", "-Wall",
                "-Werror", *self.headers)

    def test_the_c_example_builds_with_pkg_config(self):
        flags = run("pkg-config", "--cflags", "--libs", "cluegraph",
                    PKG_CONFIG_PATH=str(self.library.parent / "pkgconfig")).split()
        run("cc", "-Wall", "-Wextra", "-Wconversion", "-Werror", ROOT / "examples/adventure.c",
            *flags, "-o", self.folder / "adventure")
        self.assert_makes_a_game("./adventure")

    def test_a_program_built_against_the_first_release_still_runs(self):
        run("cc", "-I", RELEASED, ROOT / "examples/adventure.c", self.library,
            "-o", self.folder / "adventure")
        self.assert_makes_a_game("./adventure")

    def test_option_structs_only_grow_and_have_no_new_padding(self):
        """An old caller's padding holds garbage, which a new field in its place would read."""
        def padding(headers):
            done = subprocess.run(
                ["cc", "-fsyntax-only", "-Wpadded", "-x", "c", "-I", headers, "-"],
                input="#include <cluegraph/cluegraph.h>", encoding="utf-8", capture_output=True,
                env={**os.environ, "LC_ALL": "C"}, check=True)
            return set(re.findall(r"(\w+\.h):\d+:\d+: warning: padding struct (.*) \[",
                                  done.stderr))
        inner = {place for place in padding(RELEASED) if place[1].startswith("to align")}
        self.assertEqual(padding(self.prefix / "include"), inner)

        before, now = fields_of(RELEASED), fields_of(self.prefix / "include")
        self.assertGreater(len(before), 10)
        for name, fields in before.items():
            added = now[name][len(fields):]
            self.assertEqual(now[name][:len(fields)], fields, name)
            if added and re.match("bool|unsigned|int", fields[-1]) and name != "cg_error":
                self.assertIn("reserved", added[0], name)

    def test_the_c_example_builds_with_find_package(self):
        run("cmake", "-S", ROOT / "examples", "-B", self.folder, "-G", "Ninja",
            f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run("ninja", cwd=self.folder)
        self.assert_makes_a_game("./adventure")
        self.assert_makes_a_game("./adventure_static")

    def test_the_python_example_gives_the_commands_plot(self):
        story = run(sys.executable, ROOT / "examples/adventure.py", *PAIR,
                    LD_LIBRARY_PATH=str(self.library.parent))
        done = self.cluegraph("plot", "adventure", "--sample", "--seed", 7, *PAIR)
        plot = json.loads(done.stdout)
        for text in (plot["intro"], *(fact["text"] for fact in plot["facts"])):
            self.assertIn(text, story)

    def test_the_locale_changes_no_output(self):
        """Not the user's, nor one that a program which links the library has taken up."""
        run("localedef", "-i", "tr_TR", "-f", "ISO-8859-9", self.folder / "tr_TR")
        run("cc", "-shared", "-fPIC", self.write("host.c", TAKE_UP_LOCALE), "-o", "host.so",
            cwd=self.folder)
        turkish = {"LOCPATH": str(self.folder), "LC_ALL": "tr_TR"}
        hosted = {**turkish, "LD_PRELOAD": str(self.folder / "host.so")}
        command = self.prefix / "bin/cluegraph"
        plot = ROOT / "tests/fixtures/mystery.json"
        jobs = [["path", "--sample", "ALBERT EINSTEIN", "kurt gödel", "-f", form]
                for form in "text json csv dot graphml geojson turtle html".split()]
        jobs += [["plot", "mystery", "--sample", PAIR[0]], ["dump", "--sample"],
                 ["map", plot, "-f", "svg"], ["export", plot, "-f", "atlas"]]
        for words in jobs:
            with self.subTest(words):
                expected = run(command, *words, LC_ALL="C")
                self.assertTrue(run(command, *words, **turkish) == expected)
                self.assertTrue(run(command, *words, **hosted) == expected)

    def test_the_debian_package_names_what_it_needs(self):
        run("cpack", "--config", ROOT / "build/CPackConfig.cmake", "-B", self.folder,
            cwd=self.folder)
        package = next(self.folder.glob("cluegraph_*.deb"))
        needs = run("dpkg-deb", "--field", package, "Depends")
        for library in "libarchive libcurl libjansson liblmdb libraptor2 libutf8proc".split():
            self.assertIn(library, needs)
        self.assertIn("./usr/bin/cluegraph\n", run("dpkg-deb", "--contents", package))
