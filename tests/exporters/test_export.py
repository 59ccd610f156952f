"""The command export: its choice of format, its refusals, and the published schemas."""

import json

import jsonschema

from tests.support.command import ROOT
from tests.support.documents import FIXTURES, DocumentTest, documents, fixture

EXTENSIONS = {
    "paths": {"txt": "text", "dot": "dot", "graphml": "graphml", "CSV": "csv", "ttl": "turtle",
              "geojson": "geojson", "json": "json"},
    "agent": {"ink": "ink", "twee": "twee", "tracery": "tracery", "gv": "dot"},
}
GONE = object()


def schema_of(kind):
    return json.loads((ROOT / "data" / "schemas" / f"{kind}.schema.json").read_bytes())


def changed(name, place, value):
    document = owner = fixture(name)
    *way, last = [int(key) if key.isdigit() else key for key in place.split("/")]
    for key in way:
        owner = owner[key]
    if value is GONE:
        del owner[last]
    else:
        owner[last] = value
    return document


class ExportTest(DocumentTest):
    def refusal(self, path, format_name="dot"):
        done = self.cluegraph("export", path, "--format", format_name, status=2)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def test_the_extension_implies_the_format_and_no_cache_is_made(self):
        for name, formats in EXTENSIONS.items():
            for extension, format_name in formats.items():
                self.cluegraph("export", FIXTURES / f"{name}.json", "-o", f"out.{extension}")
                self.assertEqual((self.folder / f"out.{extension}").read_bytes(),
                                 self.export(fixture(name), format_name).read_bytes())
        self.assertFalse(self.cache.exists())

    def test_another_tools_extension_is_refused_unless_a_format_is_given(self):
        plot = FIXTURES / "mystery.json"
        for name in ("case.yarn", "case.YARN", "case.rpy", "case.pdf", "case.docx", "case.png"):
            done = self.cluegraph("export", plot, "-o", name, status=2)
            self.assertIn("another tool's format", done.stderr)
            self.assertIn("ink", done.stderr)
            self.assertFalse((self.folder / name).exists())
        self.cluegraph("export", plot, "-o", "case.yarn", "--format", "text")
        self.assertIn("--format", self.cluegraph("export", plot, "-o", "case.v2").stderr)

    def test_plots_of_format_version_1_still_open(self):
        """The files were written by the first release. Never make them again."""
        for kind in ("adventure", "mystery", "agent"):
            path = FIXTURES / f"version-1-{kind}.json"
            self.assertIn("Passed", self.cluegraph("check", path).stdout)
            self.assertIn("Albert Einstein", self.cluegraph("export", path).stdout)

    def test_a_file_may_be_utf16_or_have_a_byte_order_mark(self):
        text = (FIXTURES / "awkward.json").read_text(encoding="utf-8")
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be"):
            done = self.cluegraph("export", self.write("plot.json", text.encode(encoding)),
                                  "--format", "json")
            self.assertEqual(json.loads(done.stdout), json.loads(text))

    def test_control_characters_become_spaces(self):
        plot = changed("mystery", "objects/0/name", "One\n:: two\x1b\x01three")
        for format_name in ("text", "ink", "twee", "dot", "graphml"):
            text = self.export(plot, format_name).read_text(encoding="utf-8")
            self.assertRegex(text, r"One (::|&#58;:) two +three")

    def test_a_format_that_does_not_suit(self):
        self.assertRegex(self.refusal(FIXTURES / "paths.json", "ink"), "does not suit.*turtle")
        self.assertRegex(self.refusal(FIXTURES / "mystery.json", "csv"), "does not suit.*ink")

    def test_a_file_that_is_no_document(self):
        for content, cause in [(b"", "empty"), (b'{\n"a": }', "line 2"), (b'["\xe9"]', "UTF-8"),
                               (b"[]", '"format" is missing'), (b"[" * 9999, "too deeply")]:
            self.assertIn(cause, self.refusal(self.write("bad.json", content)))
        self.assertIn("absent.json", self.refusal("absent.json"))

    def test_a_document_that_is_too_new_or_inconsistent(self):
        for name, place, value, cause in [
            ("mystery", "version", 2, "upgrade"),
            ("paths", "version", 2, "upgrade"),
            ("paths", "paths/0/links/1", GONE, "paths[0].nodes must hold one more"),
            ("paths", "to/iri", "urn:other", "does not lead"),
            ("mystery", "objects/1/id", "c1", 'objects[1].id repeats "c1"'),
            ("mystery", "objects/1/in", "b1", "objects[1].in"),
            ("mystery", "objects/1/reveals/0", "ghost", 'objects[1].reveals names "ghost"'),
            ("mystery", "objects/4/locked_by", "p1", "objects[4].locked_by"),
            ("mystery", "evidence/0/fact", 10, "evidence[0].fact"),
            ("mystery", "culprit", "urn:other", "culprit is not among"),
            ("agent", "claims/0/suspect", "urn:other", "claims[0].suspect"),
            ("adventure", "start/0", "ghost", "start[0]"),
        ]:
            with self.subTest(place):
                self.assertIn(cause, self.refusal(self.save(changed(name, place, value))))

    def test_a_plot_that_cannot_be_won_is_drawn_but_not_played(self):
        plot = changed("mystery", "start", [])
        self.assertIn("fails its check", self.refusal(self.save(plot), "ink"))
        self.assertIn("digraph", self.export(plot, "dot").read_text(encoding="utf-8"))

    def test_a_failure_leaves_the_old_file_and_no_other(self):
        old = self.write("story.ink", "old")
        self.cluegraph("export", self.save(changed("mystery", "start", [])), "-o", old, status=2)
        self.assertEqual(old.read_text(), "old")
        self.assertCountEqual([path.name for path in self.folder.iterdir()],
                              ["story.ink", "document.json"])

    def test_the_text_of_paths(self):
        def text(**fields):
            return self.export({**fixture("paths"), **fields}, "text").read_text(encoding="utf-8")

        self.assertRegex(text(), r"1,204 paths of up to 4 links(.|\n)*Einstein died in Princeton\.")
        self.assertIn("about 1,204", text(exact=False))
        self.assertIn("1,204 shortest paths of 4 links", text(shortest=True))
        self.assertIn("--max-edges 5", text(paths=[]))
        self.assertNotIn("--shortest", text(paths=[], shortest=True))
        self.assertIn("lacks some links of Ulm and 2 other nodes", text(
            complete=False, incomplete_count=3, incomplete_nodes=[{"iri": "u:u", "label": "Ulm"}]))


class SchemaTest(DocumentTest):
    def test_the_documents_are_valid(self):
        for kind in ("paths", "plot"):
            validator = jsonschema.Draft202012Validator(schema_of(kind))
            validator.check_schema(validator.schema)
            for document in documents(kind).values():
                validator.validate(document)

    def test_the_commands_write_valid_documents(self):
        ends = ["Albert Einstein", "Margaret Thatcher"]
        for kind, words in [("paths", ["path", *ends, "--expand"]),
                            ("paths", ["path", *ends, "--shortest"]),
                            ("paths", ["path", *ends, "--max-edges", "1"]),
                            ("plot", ["plot", "adventure", *ends]),
                            ("plot", ["plot", "mystery", ends[0]]),
                            ("plot", ["plot", "agent", ends[0]])]:
            done = self.cluegraph(*words, "--sample", "--format", "json", status=None)
            jsonschema.Draft202012Validator(schema_of(kind)).validate(json.loads(done.stdout))

    def test_the_command_refuses_what_the_schemas_do(self):
        for name, place, value, key in [
            ("paths", "paths/0/links/0/forward", "yes", "paths[0].links[0].forward"),
            ("paths", "paths/0/nodes/1/lat", 139.7, "paths[0].nodes[1].lat"),
            ("paths", "from", GONE, "from is missing"),
            ("mystery", "kind", "romance", "kind must be one of"),
            ("mystery", "evidence", GONE, "evidence is missing"),
            ("mystery", "evidence/0/fact", -1, "evidence[0].fact"),
            ("mystery", "evidence/0/fact", 0.5, "evidence[0].fact"),
            ("mystery", "objects/2/dialogue/choices/0/ask", GONE, "choices[0].ask is missing"),
            ("mystery", "suspects", [f"urn:{number}" for number in range(101)], "limit of 100"),
            ("agent", "claims/0/true", GONE, "claims[0].true is missing"),
            ("adventure", "to", "", "to must have a length"),
        ]:
            with self.subTest(place):
                document = changed(name, place, value)
                schema = schema_of("paths" if name == "paths" else "plot")
                self.assertFalse(jsonschema.Draft202012Validator(schema).is_valid(document))
                self.assertIn(key, self.cluegraph("export", self.save(document), status=2).stderr)
