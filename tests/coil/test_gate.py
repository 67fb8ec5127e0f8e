"""Ways in which a broken COIL build could leave a gate green."""
import struct
import unittest

from program import ROOT, ProgramTest

CORPUS = ROOT / "corpus/coil"
TINY = (ROOT / "tests/samples/coil/tiny.coil").read_bytes()
ROW = struct.Struct("<IIIIB")
FIRST_ROW = TINY.index(ROW.pack(0, 1, 2, 1, 0x08))


def with_rows(change):
    """tiny.coil, with change applied to each of its five rows."""
    data = bytearray(TINY)
    for index in range(5):
        at = FIRST_ROW + index * ROW.size
        ROW.pack_into(data, at, *change(index, *ROW.unpack_from(data, at)))
    return data


def case(name):
    [path] = CORPUS.glob(f"*/{name}.coil*")
    return path


class Gate(ProgramTest):
    def findings(self, *arguments, status):
        return [finding for file in self.report("-v", *arguments, status=status)["files"]
                for finding in file["findings"]]

    def test_a_search_reports_a_cut_or_damaged_signature(self):
        self.write("out/good.coil", TINY)
        separate = case("shape-separate").read_bytes()
        for content in [*(file[:size] for file in (TINY, separate) for size in (1, 2, 3, 4, 5, 23)),
                        b"X" + TINY[1:], b"COI\0" + TINY[4:], b"CI\0D" + separate[4:]]:
            with self.subTest(content[:8]):
                self.write("out/program", content)
                [finding] = self.findings("out", status=1)
                self.assertIn(finding["rule"], ("coil.header.size", "coil.header.magic"))

    def test_a_search_leaves_text_alone(self):
        self.write("out/good.coil", TINY)
        for content in ("C\n", "CI\n", "COIL notes\n", "SOIL samples, " * 4):
            self.write("out/notes", content)
            self.assertEqual(self.findings("out", status=0), [])

    def test_required_debug_info_needs_a_known_line(self):
        self.write("zero.coil", with_rows(lambda _, at, file, line, *rest: (at, file, 0, *rest)))
        self.write("markers.coil", with_rows(lambda _, *row: (*row[:4], 0x10)))
        self.write("hidden.coil", with_rows(lambda _, at, *rest: (0, *rest)))
        for path in ("zero.coil", "markers.coil", "hidden.coil", case("shape-partially-stripped")):
            with self.subTest(path):
                self.dbgcheck(path)
                found = self.findings("--require-debug-info", path, status=1)
                self.assertIn("input.no-debug-info", [finding["rule"] for finding in found])
        self.write("one.coil", with_rows(
            lambda index, at, file, line, *rest: (at, file, line if index == 3 else 0, *rest)))
        for path in ("one.coil", case("shape-zlib"), case("shape-separate")):
            self.dbgcheck("--require-debug-info", path)


if __name__ == "__main__":
    unittest.main()
