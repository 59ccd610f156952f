"""RDF files as people bring them, through import and dump."""

import bz2
import gzip
import io
import json
import lzma
import os
import resource
import subprocess
import tarfile
import zipfile
from pathlib import Path

from tests.support.command import COMMAND, SHARED, CommandTest, needs_shared

LINES = [f'<http://e/s{i}> <http://e/p> "Gödel {i * 7919 % 1000} 😀"@de .\n' for i in range(300)]
TEXT = "".join(LINES)
DATA = TEXT.encode()
PREFIX = "@prefix : <http://e/> .\n"
MIB = 1 << 20


def zstd(data):
    return subprocess.run(["zstd", "-c"], input=data, capture_output=True, check=True).stdout


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def tarred(data):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        member = tarfile.TarInfo("folder/data.nt")
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return out.getvalue()


def xml(body, prolog=""):
    return (f'{prolog}<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
            f'xmlns="http://e/">\n<r:Description r:about="http://e/s">\n{body}\n'
            "</r:Description></r:RDF>")


PACKERS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress, "zstd": zstd}


class FileTest(CommandTest):
    def load(self, *files, **options):
        return json.loads(self.cluegraph("import", "-f", "json", *files, **options).stdout)

    def dump(self):
        return sorted(self.cluegraph("dump").stdout.splitlines(keepends=True))

    def assert_all_load(self, variants, lines):
        files = [self.write(name, data) for name, data in variants.items()]
        report = self.load("--strict", *files)
        self.assertEqual([entry["triples"] for entry in report["files"]], [len(lines)] * len(files))
        self.assertEqual(self.dump(), sorted(lines))

    def refusal(self, content, **options):
        return self.cluegraph("import", self.write("bad", content), status=2, **options).stderr


class Forms(FileTest):
    def test_encodings_line_ends_and_names(self):
        variants = {name: TEXT.encode(name) for name in
                    ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")}
        variants.update({"crlf.NT": TEXT.replace("\n", "\r\n"), "cr.rdf": TEXT.replace("\n", "\r"),
                         "unended.gz": TEXT.rstrip(),
                         "escaped.json": TEXT.replace("/s", r"/\u0073"),
                         "dump.ttl": f"# started\n{TEXT}# completed\n",
                         "joined": "".join("\ufeff" + line for line in LINES)})
        self.assert_all_load(variants, LINES)

    def test_other_syntaxes_in_other_encodings(self):
        declared = '<?xml version="1.0" encoding="{}"?>'
        texts = {"ttl": PREFIX + ':s :p "ö" .', "xml": xml("<p>ö</p>", declared.format("UTF-16")),
                 "json": '{"http://e/s": {"http://e/p": [{"type": "literal", "value": "ö"}]}}'}
        variants = {f"{name}-{code}": text.encode(code) for name, text in texts.items()
                    for code in ("utf-8", "utf-8-sig", "utf-16")}
        variants["latin"] = xml("<p>ö</p>", declared.format("ISO-8859-1")).encode("latin-1")
        self.assert_all_load(variants, ['<http://e/s> <http://e/p> "ö" .\n'])

    def test_packings_and_joined_streams(self):
        variants = {}
        for name, pack in PACKERS.items():
            variants[name] = pack(DATA)
            variants[name + "-joined.nt"] = pack(DATA[:1001]) + pack(b"") + pack(DATA[1001:])
        variants.update(tar=gzip.compress(tarred(DATA)), padded=gzip.compress(DATA) + bytes(99),
                        wide=bz2.compress(TEXT.encode("utf-16")),
                        twice=gzip.compress(bz2.compress(DATA)))
        self.assert_all_load(variants, LINES)

    def test_a_zip_of_files_on_standard_input(self):
        data = zipped({"README.md": "# Data\n[Read me](x:y) first.\n", "folder/": "",
                       "folder/ö.nt": "".join(LINES[:100]) + "bad\n", "__MACOSX/._a.nt": b"\0\5",
                       "b.nt.gz": gzip.compress("".join(LINES[100:]).encode())})
        with self.write("all", data).open("rb") as source:
            messages = self.cluegraph("import", "-", stdin=source).stderr
        self.assertIn("README.md is not RDF, and was left out", messages)
        self.assertIn("folder/ö.nt, line 101", messages)
        self.assertEqual(self.dump(), sorted(LINES))

    def test_very_long_terms(self):
        iri, text = "http://e/" + "i" * MIB, "ö " * MIB
        self.assert_all_load({
            "nt": f'<http://e/s> <{iri}> "{text}" .', "ttl": f'{PREFIX}:s <{iri}> """{text}""" .',
            "xml": xml(f'<i xmlns="{iri[:-1]}">{text}</i>'),
            "json": json.dumps({"http://e/s": {iri: [{"type": "literal", "value": text}]}})},
            [f'<http://e/s> <{iri}> "{text}" .\n'])

    def test_line_numbers_hold_across_blocks(self):
        text = ((TEXT * 5 + "bad\n") * 8).replace("\n", "\r\n")
        for name in ("a.nt", "a.ttl"):
            messages = self.cluegraph("import", self.write(name, text)).stderr.splitlines()
            self.assertEqual([message.split(", ")[1].split(":")[0] for message in messages],
                             [f"line {1501 * i}" for i in range(1, 9)])

    def test_each_of_many_lines_with_no_dot_is_counted(self):
        report = self.load(self.write("a.ttl", TEXT.replace(" .", "") * 10 + TEXT))
        self.assertEqual((report["bad_lines"], report["triples"]), (3000, 300))

    def test_many_bad_lines_are_summed_up(self):
        done = self.cluegraph("import", self.write("a.nt", TEXT + "bad\n" * 250))
        self.assertEqual(done.stderr.count(", line "), 100)
        self.assertIn("has 250 bad lines", done.stderr)

    @needs_shared
    def test_documents_as_they_were_served(self):
        report = self.load("--strict", *sorted((SHARED / "documents").iterdir()))
        served = json.loads((SHARED / "documents/Albert_Einstein.2016.json").read_bytes())
        objects = sum(len(values) for subject in served.values() for values in subject.values())
        self.assertEqual([entry["triples"] for entry in report["files"]],
                         [380, objects, 4455, 1523, 5252])  # the others as rapper counts them


class BlankNodes(FileTest):
    def subjects(self):
        return {line.split()[0] for line in self.dump() if line.startswith("_:")}

    def test_those_of_different_files_stay_apart(self):
        start = TEXT * 70  # more than is read before the first triple is stored
        texts = ["_:b <x:p> 1, 2 . [] <x:p> 3 .", "_:b <x:p> 4 .",
                 start + "_:b <x:p> 5 .", start + "_:b <x:p> 6 ."]
        files = [self.write(f"{i}.ttl", text) for i, text in enumerate(texts)]
        files.append(self.write("z", zipped({"a.ttl": "_:b <x:p> 7 .", "b.ttl": "_:b <x:p> 8 ."})))
        self.load(*files)
        self.assertEqual(len(self.subjects()), 7)
        self.assertEqual(self.load(*files)["added"], 0)

    def test_a_dump_keeps_its_labels(self):
        self.load(self.write("a.ttl", "_:b <x:p> [ <x:q> _:b ] ."))
        self.assertEqual(self.load("-", input="".join(self.dump()))["added"], 0)


class Refusals(FileTest):
    def test_a_cut_archive_stores_nothing(self):
        self.load(self.write("kept", LINES[0]))
        packed = {name: pack(DATA) for name, pack in PACKERS.items()}
        cuts = [data + data[:9] for data in packed.values()]
        cuts += [tarred(DATA)[:5000], tarred(LINES[1].encode())[:1024]]
        for data in (*packed.values(), zipped({"a.nt": DATA})):
            cuts += [data[:9], data[:len(data) // 2], data[:-3]]
        for data in cuts:
            self.assertIn("cut short", self.refusal(data), data[:9])
        self.assertEqual(self.dump(), LINES[:1])

    def test_a_wrong_checksum(self):
        data = bytearray(gzip.compress(DATA))
        data[-6] ^= 1
        self.assertIn("is damaged", self.refusal(bytes(data)))

    def test_the_wrong_thing(self):
        page = b"<!DOCTYPE html><title>Not found</title>"
        self.assertIn("web page", self.refusal(gzip.compress(page)))
        self.assertIn("web page", self.refusal(zipped({"a.nt": page})))
        self.assertIn("no RDF in it", self.refusal(zipped({"a.txt": "Hello"})))
        self.assertIn("binary data", self.refusal(bytes(range(256))))
        self.assertIn("is a folder", self.cluegraph("import", self.folder, status=2).stderr)

    def test_no_file_that_a_document_names_is_opened(self):
        trap = self.folder / "trap"
        os.mkfifo(trap)  # opening it would block for ever
        prologs = [f'<!DOCTYPE r [<!ENTITY e SYSTEM "file://{trap}">]>',
                   f'<!DOCTYPE r [<!ENTITY % p SYSTEM "{trap}"> %p;]>',
                   f'<!DOCTYPE r SYSTEM "{trap}">']
        files = [self.write(f"{i}.rdf", xml("<p>&e;</p>\n<p>kept</p>", prolog))
                 for i, prolog in enumerate(prologs)]
        messages = self.cluegraph("import", *files, timeout=120).stderr
        self.assertEqual(messages.count("line 3: an entity's text is in another file"), 3)
        self.assertEqual(self.dump(), ['<http://e/s> <http://e/p> "kept" .\n'])


class Limits(FileTest):
    def capped(self, megabytes):
        """Options that cap a run's processor time and its memory."""
        sanitized = b"__asan_init" in Path(COMMAND).read_bytes()

        def cap():
            resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
            if not sanitized:
                resource.setrlimit(resource.RLIMIT_DATA, (megabytes * MIB, megabytes * MIB))
        sanitizer = f"hard_rss_limit_mb={2 * megabytes}:quarantine_size_mb=16"
        return {"preexec_fn": cap, "env": {**self.environment([]), "ASAN_OPTIONS": sanitizer}}

    def assert_limit(self, content, limit):
        self.assertIn(f"limit of {limit}", self.refusal(content, **self.capped(600)))

    def test_endless_terms(self):
        endless = gzip.compress(b"x" * 16 * MIB) * 200
        for start in ('<x:a> <x:p> "', '{"x:a": {"', xml("<p>").split("\n</")[0]):
            self.assert_limit(gzip.compress(start.encode()) + endless, "64 MiB")

    def test_turtle_statements(self):
        self.assert_limit(PREFIX + ":s :p " + "[ :p (" * 200, 256)
        self.assert_limit(f"@prefix : <x:{'x' * MIB}> . :s :p :o{', :o' * 99} .", "64 MiB")
        self.assert_limit(PREFIX + ":s :p (" + "1 " * 2000000, 2000000)

    def test_xml(self):
        self.assert_limit(xml('<p r:parseType="Resource">' * 300), 256)
        entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 9}">' for i in range(12))
        prolog = f'<!DOCTYPE r [<!ENTITY e0 "{"x" * 99}">{entities}]>'
        self.assert_limit(xml("<p>&e12;</p>", prolog), "100 times")
        chain = "".join(f'<!ENTITY e{i + 1} "&e{i};">' for i in range(5000))
        self.assert_limit(xml("", f"<!DOCTYPE r [{chain}]>"), 4096)

    def test_layers(self):
        data = DATA
        for _ in range(5):
            data = gzip.compress(data)
        self.assert_limit(data, "4 layers")

    def test_turtle_larger_than_memory_streams(self):
        block = gzip.compress(f"#{'x' * 8000}\n:s :p :o .\n".encode() * 1000)
        path = self.write("big", gzip.compress(PREFIX.encode()) + block * 20)
        self.assertEqual(self.load(path, **self.capped(128))["triples"], 20000)
