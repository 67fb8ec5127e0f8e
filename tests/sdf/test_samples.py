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
        self.assertIn("sdf_builder must initialise it to maxInt(u64)", found[1]["message"])

    def test_zero_in_place_of_the_filler_names_the_same_bug(self):
        found = self.findings(SAMPLES / "start_state_zero.sdf", status=1)
        self.assertEqual({finding["rule"] for finding in found}, {"sdf.state.replay"})
        self.assertIn("uninitialised", found[0]["message"])

    def test_the_wrong_segment_is_named_with_both_offsets(self):
        error = self.only_error("wrong_segment.elf")
        self.assertEqual((error["offset"], error["where"]), (120, "elf.segments[1]"))
        self.assertRegex(error["message"], "offset 0x2000 .* offset 0x2648")

    def test_older_layouts_are_named(self):
        self.assertIn("88-byte header", self.only_error("header_88.sdf")["message"])
        self.assertIn("older sdf_builder", self.only_error("old_opcodes.sdf")["message"])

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


if __name__ == "__main__":
    unittest.main()
