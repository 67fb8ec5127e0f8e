"""Files of other writers through the command line: lookups, readings, messages and dumps."""
import unittest

from program import ROOT, ProgramTest

SAMPLES = ROOT / "tests/samples/coil"


class Samples(ProgramTest):
    def findings(self, *arguments, status):
        return self.report("--strict", *arguments, status=status)["files"][0]["findings"]

    def assert_lookups(self, table, *arguments):
        self.assert_answers(SAMPLES / f"{table}.lookup.tsv", *arguments)

    def test_lookups_equal_what_the_writer_recorded(self):
        for name in ("tiny", "doc-example", "plain", "zlib", "casm-debug-requested"):
            self.assert_lookups(name, SAMPLES / f"{name}.coil")
        for name in ("lz4", "lz4-frame"):
            self.assert_lookups("plain", SAMPLES / f"{name}.coil")

    def test_an_optional_reading_is_named_and_then_passes(self):
        for name in ("base-file", "base-tables", "raw-deflate"):
            with self.subTest(name):
                path = SAMPLES / f"{name}.coil"
                [finding] = self.findings(path, status=1)
                self.assertIn(f"--reading coil.{name}", finding["cause"])
                self.assertEqual(self.findings("--reading", f"coil.{name}", path, status=0), [])
                self.assert_lookups("plain", "--reading", f"coil.{name}", path)

    def test_raw_deflate_leaves_other_sections_alone(self):
        self.dbgcheck("--strict", "--reading", "coil.raw-deflate", SAMPLES / "plain.coil",
                      SAMPLES / "zlib.coil")

    def test_code_offsets_can_be_bounded_by_the_file(self):
        content = bytearray((SAMPLES / "tiny.coil").read_bytes())
        end_marker = 0xF8
        for offset, status in ((len(content), 0), (len(content) + 1, 1)):
            content[end_marker:end_marker + 4] = offset.to_bytes(4, "little")
            path = self.write("moved.coil", content)
            [finding] = self.findings(path, status=1)
            self.assertEqual(finding["rule"], "coil.range.code")
            self.dbgcheck("--reading", "coil.code-in-file", path, status=status)

    def test_overlapping_section_data_cannot_be_allowed(self):
        path = ROOT / "corpus/coil/invalid/flat-sections-share-a-byte.coil"
        self.dbgcheck("--allow", "coil.container.overlap", path, status=1)

    def test_upstream_bugs_get_their_causes(self):
        for name, words in (("rewrite-drops-debug", "the debug section was dropped"),
                            ("big-endian-flag-ignored", "without swapping bytes"),
                            ("header-24-bytes", "the header has 24 bytes")):
            [finding] = self.findings(SAMPLES / f"{name}.coil", status=1)
            self.assertIn(words, finding["cause"])

    def test_an_object_without_debug_info_says_so(self):
        path = SAMPLES / "casm-debug-requested.coil"
        self.assertIn("no debug info", self.dbgcheck(path).out)
        self.dbgcheck("--require-debug-info", path, status=1)

    def test_prose_about_coil_is_not_claimed(self):
        self.write("tree/README", "COIL is a low-level intermediate language.\n")
        self.write("tree/object", (SAMPLES / "tiny.coil").read_bytes())
        self.assertEqual([file["path"] for file in self.report("tree")["files"]], ["tree/object"])

    def test_the_dump_decodes_every_structure(self):
        structure = self.report("dump", SAMPLES / "zlib.coil")["structures"]
        debug = structure["debug"]
        self.assertEqual((debug["compression"], debug["size"]), ("zlib", 9431))
        self.assertEqual(structure["symbols"][0]["name"], ".text")
        self.assertEqual([field["name"] for field in debug["fields"][:2]], ["x", "y"])
        self.assertEqual(debug["types"][debug["fields"][0]["type"]]["name"], "point")
        self.assertIsNone(debug["scopes"][0]["parent_index"])
        on_stack = [v["location_data"] for v in debug["variables"] if v["location_type"] == 2]
        self.assertLess(max(on_stack), 0)

    def test_the_tables_before_a_cut_are_still_listed(self):
        cut = self.write("cut.coil", (SAMPLES / "tiny.coil").read_bytes()[:-10])
        self.assertEqual([f["rule"] for f in self.findings(cut, status=1)],
                         ["coil.header.file-size"])
        dump = self.report("dump", cut, status=1)
        self.assertEqual([row["line"] for row in dump["structures"]["debug"]["lines"]],
                         [2, 3, 4, 5, 5])


if __name__ == "__main__":
    unittest.main()
