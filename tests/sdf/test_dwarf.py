"""--deep on what gcc and clang really write: right rows are clean, and planted faults are found."""
import os
import random
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from program import ROOT, ProgramTest

sys.path.append(str(ROOT / "bench"))
from sdf_writer import FAULTS, Row, build, encode, planted  # noqa: E402

CASES = ROOT / "tests/truth/sdf"
FOLDER = CASES / "gcc-O0"
SOURCES = ["ring/main.c", "ring/ring.c", "ring/io/port.c"]
STYLES = [(compiler, level, version) for compiler in ("gcc", "clang") for level in ("-O0", "-O2")
          for version in ("-gdwarf-4", "-gdwarf-5")]


def sections(data):
    """Where each section header of an ELF64 file is, by name."""
    table, count, names = struct.unpack_from("<Q12x2H", data, 40)
    (start,) = struct.unpack_from("<Q", data, table + 64 * names + 24)
    headers = range(table, table + 64 * count, 64)
    return {bytes(data[start + struct.unpack_from("<I", data, at)[0]:].partition(b"\0")[0]): at
            for at in headers}


class Compilers(ProgramTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.builds = {}
        for style in STYLES:
            elf = Path(scratch.name, "".join(style))
            cls.builds[elf] = build(elf, FOLDER, *style, *SOURCES)

    def check(self, elf, rows, *options, status=0):
        return self.report("--strict", "--deep", "--executable", elf, *options,
                           self.write("a.sdf", encode(rows)), status=status)["files"][0]["findings"]

    def test_the_writer_answers_as_llvm_symbolizer_does(self):
        for elf, rows in self.builds.items():
            queries = [hex(address) for address in range(rows[0].address, rows[-1].address)]
            theirs = subprocess.run(["llvm-symbolizer", "-f=short", "--obj", elf, *queries],
                                    stdout=subprocess.PIPE, text=True, check=True).stdout
            ours = self.dbgcheck("lookup", self.write("a.sdf", encode(rows)), *queries).out
            answers = theirs.strip().split("\n\n")
            self.assertEqual(len(answers), len(queries))
            for answer, frames in zip(ours.splitlines(), answers):
                name, place = frames.split("\n")[:2]
                path, line, column = place.rsplit(":", 2)
                found = answer.split("\t")[1:]
                if line == "0":
                    self.assertEqual(found[1], "-", (elf.name, answer))
                    continue
                self.assertEqual(
                    [os.path.realpath(FOLDER / found[0]), *found[1:]],
                    [os.path.realpath(path), line, "-" if column == "0" else column,
                     "-" if name == "??" else name], (elf.name, answer))

    def test_right_rows_are_clean(self):
        for elf, rows in self.builds.items():
            with self.subTest(elf.name):
                self.assertEqual(self.check(elf, rows, "--sources", FOLDER), [])
                bare = [row._replace(column=0, symbol=None) for row in rows]
                self.assertEqual(self.check(elf, bare), [])

    def test_planted_faults_are_found(self):
        chooser = random.Random(1)
        for elf, rows in self.builds.items():
            for fault in FAULTS:
                # In optimised code, another name may be that of a caller, which is right too.
                if fault == "symbol" and "-O2" in elf.name:
                    continue
                with self.subTest(elf.name, fault=fault):
                    found = self.check(elf, planted(rows, fault, chooser), status=1)
                    if fault != "shift":
                        self.assertEqual([finding["rule"] for finding in found],
                                         ["sdf.dwarf." + fault])

    def test_a_function_with_a_row_at_the_end_of_its_unit_is_compared(self):
        self.write("tail.c", "void g(int);\nstatic void h(int x)\n{\n    g(x);\n}\n"
                   "void f(int x)\n{\n    g(1);\n    h(x);\n}\n")
        elf = self.folder / "tail.elf"
        rows = build(elf, self.folder, "gcc", "-O2", "-g", "tail.c")
        self.assertEqual(self.check(elf, rows), [])
        found = self.check(elf, [rows[0]._replace(line=9), *rows[1:]], status=1)
        self.assertEqual([finding["rule"] for finding in found], ["sdf.dwarf.line"])

    def test_rows_that_stop_early_are_one_finding(self):
        elf, rows = next(iter(self.builds.items()))
        for kept in (rows[:10], [*rows[:10], Row(rows[10].address)]):
            found = self.check(elf, kept, status=1)
            self.assertEqual([finding["rule"] for finding in found
                              if finding["severity"] != "note"], ["sdf.dwarf.missing"])

    def test_either_kind_of_compression_is_read_within_the_limit(self):
        elf, rows = next(iter(self.builds.items()))
        for kind in ("zlib-gabi", "zlib-gnu"):
            subprocess.run(["objcopy", "--compress-debug-sections=" + kind, elf, "packed"],
                           cwd=self.folder, check=True)
            self.assertEqual(self.check("packed", rows), [])
            self.check("packed", rows[10:], status=1)
            self.dbgcheck("--deep", "--max-decompressed", "100", "--executable", "packed", "a.sdf",
                          status=2)


class Executables(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copy(CASES / "planted-constructor/sum.sdf", self.folder)
        self.elf = (CASES / "planted-constructor/sum.elf").read_bytes()

    def rules(self, elf):
        self.write("sum.elf", elf)
        found = self.report("--deep", "sum.sdf", status=1, timeout=20)["files"][0]["findings"]
        return [finding["rule"] for finding in found]

    def test_what_cannot_be_read_never_agrees(self):
        self.assertEqual(self.rules(self.elf), ["sdf.dwarf.symbol"])
        broken = {"empty": b"", "text": b"no ELF", "object": self.elf[:16] + b"\1" + self.elf[17:]}
        for name in (b".debug_info", b".debug_abbrev", b".debug_line", b".debug_str", b".symtab"):
            header = sections(self.elf)[name]
            start, size = struct.unpack_from("<2Q", self.elf, header + 24)
            broken[name + b" filled"] = self.elf[:start] + b"\xff" * size + self.elf[start + size:]
            broken[name + b" moved"] = self.elf[:header + 28] + b"\1" + self.elf[header + 29:]
        del broken[b".symtab filled"]  # That leaves no function symbol, which is no fault.
        for name, elf in broken.items():
            with self.subTest(name):
                self.assertEqual(self.rules(elf), ["sdf.dwarf.unreadable"])
                self.dbgcheck("--deep", "--allow", "sdf.*", "sum.sdf", status=1)

    def test_a_supplementary_file_is_not_opened(self):
        """Opening the pipe would block. The names move there by a change of their form."""
        os.mkfifo(self.folder / "pipe")
        data = bytearray(self.elf)
        header = sections(data)[b".debug_abbrev"]
        start, size = struct.unpack_from("<2Q", data, header + 24)
        self.write("abbrev", data[start:start + size].replace(b"\x03\x0e", b"\x03\xa1\x3e"))
        self.write("link", bytes(self.folder / "pipe") + b"\0" + b"\x5a" * 20)
        subprocess.run(["llvm-objcopy", "--add-section", ".gnu_debugaltlink=link",
                        "--update-section", ".debug_abbrev=abbrev", self.write("plain", data),
                        "sum.elf"], cwd=self.folder, check=True)
        found = self.report("--deep", "sum.sdf", timeout=20)["files"][0]["findings"]
        self.assertEqual([finding["rule"] for finding in found], ["sdf.dwarf.external"])


if __name__ == "__main__":
    unittest.main()
