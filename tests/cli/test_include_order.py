"""The checks that scripts/lint.sh makes of the order of the folders, and of names."""

import subprocess
import sys

from tests.support.command import ROOT, CommandTest


class IncludeOrderTest(CommandTest):
    def accepts(self, folder, header):
        (self.folder / folder).mkdir(exist_ok=True)
        self.write(f"{folder}/a.c", f"#include {header}\n")
        done = subprocess.run([sys.executable, ROOT / "scripts/check_includes.py", f"{folder}/a.c"],
                              cwd=self.folder, capture_output=True, check=False)
        self.assertEqual(done.stderr, b"")
        return done.returncode == 0

    def test_earlier_folders_may_be_included(self):
        for folder, header in (("cache", '"crawler/rdf.h"'), ("graph", "<lmdb.h>"),
                               ("cli", "<cluegraph/cluegraph.h>"), ("tests", '"plots/world.h"')):
            self.assertTrue(self.accepts(folder, header), (folder, header))

    def test_others_may_not(self):
        for folder, header in (("base", '"graph/store.h"'), ("queries", '"crawler/rdf.h"'),
                               ("cli", '"base/text.h"'), ("exporters", '"graph/view.h"'),
                               ("exporters", '"plots/plot.h"'), ("cache", '"service/paths.h"'),
                               ("documents", '"graph/view.h"'), ("language", '"graph/link.h"'),
                               ("cache", "<lmdb.h>"), ("base", '"../cli/call.h"')):
            self.assertFalse(self.accepts(folder, header), (folder, header))

    def test_a_name_may_not_mean_two_things(self):
        self.write("a.h", "typedef struct {\n    int x;\n} cg_cell;\n")
        for other, status in [("typedef int cg_cell;\n", 1), ("int cg_cell(void)\n{\n}\n", 1),
                              ("typedef struct cg_cell cg_cell;\ntypedef int cg_row;\n", 0)]:
            self.write("b.c", other)
            done = subprocess.run([sys.executable, ROOT / "scripts/check_names.py", "a.h", "b.c"],
                                  cwd=self.folder, capture_output=True, check=False)
            self.assertEqual((done.returncode, done.stderr), (status, b""), other)
