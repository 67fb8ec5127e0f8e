"""dbgcheck and the example adapter as readers. test_corpus.py checks the scores in the docs."""
import io
import json
import os
import re
import subprocess
import sys
import unittest
from types import SimpleNamespace
from unittest import mock

from program import DBGCHECK, ROOT, SANITIZED, ProgramTest

FORMATS = ["sdf", "phobos", "parrot", "coil", "onramp"]
ADAPTER = ROOT / "examples/adapter/adapter.py"
PATIENT = ["--timeout", "120"]


class OwnSuite(ProgramTest):
    def passes(self, name, options, reader):
        # A sanitized program is slow to start, and the other build runs every case.
        some = ["--only", "shape-typical", "--only", "random-*"] if SANITIZED else []
        result = self.dbgcheck("conform", "--format", name, *PATIENT, *some, *options, "--",
                               DBGCHECK, *reader)
        self.assertRegex(result.out, r"\npassed: (\d+) of \1 cases")

    def test_verdicts(self):
        for name in FORMATS:
            self.passes(name, ["--random", 4], ["check", "--format", name])

    def test_lookups(self):
        for name in FORMATS:
            self.passes(name, ["--lookups", "--random", 10 if SANITIZED else 100, "--seed", 1,
                               "--mutants", 4 if SANITIZED else 40],
                        ["lookup", "--format", name])


def raw_name(field):
    """The bytes that a reader would hand to the adapter."""
    if field == "-":
        return None
    return re.sub(rb"\\x([01][0-9a-f]|23|7f|[89a-f][0-9a-f])",
                  lambda match: bytes([int(match[1], 16)]), field.encode())


def through_adapter(code, lines):
    """What the adapter prints, with a reader that knows these right answers."""
    table = {}
    for query, file, line, column, symbol in (line.split("\t") for line in lines):
        place = tuple(int(part, 16 if part.startswith("0x") else 10) for part in query.split(":"))
        table[place] = SimpleNamespace(file=raw_name(file), symbol=raw_name(symbol),
                                       line=0 if line == "-" else int(line),
                                       column=0 if column == "-" else int(column))
    reader = SimpleNamespace(find=lambda *place: table[place])
    library = SimpleNamespace(DebugInfo=lambda path: reader, FormatError=ValueError)
    stdin = io.StringIO("".join(line.split("\t")[0] + "\n" for line in lines))
    stdout = io.TextIOWrapper(io.BytesIO())
    with mock.patch.dict(sys.modules, od_reader=library), \
            mock.patch.multiple(sys, argv=["adapter.py", "case"], stdin=stdin, stdout=stdout):
        exec(code, {})
    return stdout.buffer.getvalue().decode().split("\n")[:-1]


class Adapter(ProgramTest):
    def test_it_prints_every_formats_answers(self):
        code = compile(ADAPTER.read_text(), ADAPTER, "exec")
        for name in FORMATS:
            cases = json.loads((ROOT / "corpus" / name / "manifest.json").read_bytes())["cases"]
            answered = [case for case in cases if "lookups" in case]
            self.assertGreater(len(answered), 20)
            for case in answered:
                self.assertEqual(through_adapter(code, case["lookups"]), case["lookups"],
                                 case["file"])

    def test_it_escapes_as_dbgcheck_does(self):
        name = "\x7f\x85\xa0\ufffd\uffff##[##vso[#[".encode() + b"\xff\xed\xa0\x80"
        self.write("a.od", b'#line 1 "' + name + b'"\n4\n')
        path = self.write(os.fsdecode(name), "4\n").name
        answer = subprocess.run([sys.executable, "-B", ADAPTER, self.folder / "a.od"], input=b"0",
                                capture_output=True, check=True).stdout.decode()
        self.assertEqual(answer.split("\t")[1],
                         self.report(path, "--format=onramp")["files"][0]["path"])

    def test_it_is_the_one_in_the_docs(self):
        self.assertIn(f"```python\n{ADAPTER.read_text()}```",
                      (ROOT / "docs/conformance.md").read_text())

    def test_it_reads_generated_files(self):
        self.dbgcheck("conform", "--format=onramp", *PATIENT, "--lookups", "--non-validating",
                      "--random=30", "--only=random-*", sys.executable, "-B", ADAPTER)

    def test_an_exception_is_not_taken_for_a_rejection(self):
        result = self.dbgcheck("conform", "--format=onramp", *PATIENT, "--only=break-text-blank",
                               sys.executable, "-B", ADAPTER, "{}.missing", status=1)
        self.assertIn("ended with status 2", result.out)


if __name__ == "__main__":
    unittest.main()
