"""The real builder's files, through the command line."""
import struct
import unittest

from program import ROOT, ProgramTest

SAMPLES = ROOT / "tests/samples/sdf"


class Samples(ProgramTest):
    def findings(self, path, *options, status):
        return self.report(*options, path, status=status)["files"][0]["findings"]

    def only_error(self, name):
        found = self.findings(SAMPLES / name, status=1)
        errors = [finding for finding in found if finding["severity"] == "error"]
        self.assertEqual(len(errors), 1, errors)
        return errors[0]

    def test_lookups_equal_those_of_the_corrected_reader(self):
        tables = sorted(SAMPLES.glob("*.lookup.tsv"))
        self.assertEqual(len(tables), 9)
        for table in tables:
            with self.subTest(table.name):
                stem = table.name.removesuffix(".lookup.tsv")
                (path,) = [path for path in SAMPLES.glob(stem + ".*") if path != table]
                self.assert_answers(table, path)

    def test_only_strict_fails_the_builders_filler(self):
        self.dbgcheck(SAMPLES / "tiny.sdf")
        found = self.findings(SAMPLES / "tiny.sdf", "--strict", status=1)
        self.assertEqual([finding["offset"] for finding in found], [176, 184, 224, 232])
        self.assertEqual(found[1]["where"], "location_program_states[0].symbol_offset")
        self.assertIn("sdf_builder", found[1]["cause"])

    def test_zero_in_place_of_the_filler_is_an_error(self):
        found = self.findings(SAMPLES / "start_state_zero.sdf", status=1)
        self.assertEqual({finding["rule"] for finding in found}, {"sdf.state.replay"})
        self.assertIn("uninitialised", found[0]["cause"])

    def test_the_wrong_segment_is_named_with_both_offsets(self):
        error = self.only_error("wrong_segment.elf")
        self.assertEqual((error["offset"], error["where"]), (120, "elf.segments[1]"))
        self.assertRegex(error["message"], "offset 0x2000 .* offset 0x2648")
        self.assertIn("7de68499", error["cause"])

    def test_older_layouts_are_named(self):
        self.assertIn("88-byte header", self.only_error("header_88.sdf")["cause"])
        self.assertIn("February 2025", self.only_error("old_opcodes.sdf")["cause"])

    def test_a_wrong_state_gives_both_values_and_the_function(self):
        data = bytearray((SAMPLES / "tiny.sdf").read_bytes())
        # State 1 moves to the second row, where the run has 0x401000, 0, 12, 2, 1.
        struct.pack_into("<Q", data, 146, 0x401000)
        struct.pack_into("<6Q", data, 208, 12, 0x401000, 0, 12, 41, 1)
        found = self.findings(self.write("moved.sdf", data), status=1)
        self.assertEqual(found[-1]["message"], "state 1 has line 41, but the program run from "
                                               'its start gives 2 (in "twice")')

    def test_a_file_without_code_has_no_debug_info(self):
        self.dbgcheck("--require-debug-info", SAMPLES / "tiny.sdf")
        self.dbgcheck("--require-debug-info", SAMPLES / "data_only.sdf", status=1)

    def test_a_fault_that_hides_the_program_cannot_be_allowed(self):
        self.dbgcheck("--allow", "sdf.*", SAMPLES / "wrong_segment.elf")
        self.dbgcheck("--allow", "sdf.*", SAMPLES / "old_opcodes.sdf", status=1)


class Searches(ProgramTest):
    """A good kernel, and one other file beside it."""

    def setUp(self):
        super().setUp()
        self.kernel = (SAMPLES / "kern_x64.elf").read_bytes()
        self.write("good", self.kernel)

    def search(self, other, *options, status):
        self.write("other", other)
        files = self.report(*options, ".", status=status)["files"]
        return [file["path"].removeprefix("./") for file in files]

    def with_nobits(self, change):
        """The kernel without its SDF data; sections that change(index, flags) picks are NOBITS."""
        data = bytearray(self.kernel)
        (table,), (count,) = struct.unpack_from("<Q", data, 40), struct.unpack_from("<H", data, 60)
        for index in range(count):
            if change(index, struct.unpack_from("<Q", data, table + 64 * index + 8)[0]):
                struct.pack_into("<I", data, table + 64 * index + 4, 8)
        return data[:data.rindex(b"SDFSDFSD")]

    def test_cut_and_damaged_files_are_reported(self):
        raw = (SAMPLES / "tiny.sdf").read_bytes()
        no_table = self.kernel[:40] + bytes(8) + self.kernel[48:]
        for other in (*(self.kernel[:size] for size in (1, 3, 4, 63, 200, 18000, 20900)),
                      *(raw[:size] for size in (1, 3, 7, 8)), b"X" + raw[1:], bytes(8) + raw[8:],
                      b"\0" + self.kernel[1:], no_table, no_table[:5000]):
            with self.subTest(size=len(other), start=other[:8]):
                self.assertEqual(self.search(other, status=1), ["good", "other"])

    def test_sound_files_without_sdf_are_skipped(self):
        big_endian = struct.pack(">4s3B9xHHI3QI6H", b"\x7fELF", 2, 2, 1, 1, 21, 1, 0, 0, 64, 0,
                                 64, 0, 0, 64, 1, 0) + bytes(64)
        for other in (self.kernel.replace(b".sdf\0", b".xdf\0"), big_endian, b"SDF\n"):
            with self.subTest(start=other[:8]):
                self.assertEqual(self.search(other, status=0), ["good"])

    def test_a_split_debug_file_holds_no_data(self):
        split = self.with_nobits(lambda index, flags: flags & 2)
        self.assertEqual(self.search(split, "--require-debug-info", status=0), ["good"])
        self.assertIn("split debug file", self.dbgcheck("-v", "other").out)
        self.assertEqual(self.dbgcheck("lookup", "other", "1").out, "1\t-\t-\t-\t-\n")
        self.dbgcheck("--require-debug-info", "other", status=1)

    def test_a_kernel_whose_placeholder_stayed_empty_is_no_split_debug_file(self):
        self.search(self.with_nobits(lambda index, flags: index == 3), status=1)

    def test_a_line_that_no_address_has_is_not_known(self):
        for program, status in ((b"\x04\x25\x04\x31", 0), (b"\x04\x25\x01\x00\x31\x04", 1),
                                (b"\x04\x23\x01\x04", 1)):
            header = struct.pack("<8s11Q", b"SDFSDFSD", 1, 96 + len(program), *[0] * 7, 96,
                                 len(program))
            self.dbgcheck("--require-debug-info", self.write("a.sdf", header + program),
                          status=status)


if __name__ == "__main__":
    unittest.main()
