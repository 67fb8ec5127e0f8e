"""Parrot's own files through the command line."""
import json
import struct
import unittest

from program import ROOT, ProgramTest

SAMPLES = ROOT / "tests/samples/parrot"
UNCOUNTED = {"code.uncounted"}

FINDINGS = {
    "accent-8.1.0.pbc": set(),
    "annotate-surplus-1.0.0.pbc": UNCOUNTED | {"line.surplus"},
    "dynops-8.2.0.pbc": set(),
    "equal-offsets-0.4.0.pbc": UNCOUNTED | {"map.empty"},
    "merge-on-boundary-8.1.0.pbc": {"map.merged", "map.empty"},
    "merged-1.0.0.pbc": UNCOUNTED | {"map.redundant"},
    "nothing-8.1.0.pbc": {"debug.absent"},
    "overwritten-8.1.0.pbc": {"file.trailing"},
    "shapes-8.1.0.pbc": set(),
    "tiny-0.4.0.pbc": UNCOUNTED,
    "tiny-1.0.0.pbc": UNCOUNTED,
    "tiny-8.1.0.pbc": set(),
    "tiny-bare.seg": UNCOUNTED,
    "tiny-proposal.pbc": UNCOUNTED,
}


class Samples(ProgramTest):
    def findings(self, name, status):
        report = self.report("--strict", SAMPLES / name, status=status)
        return {finding["rule"].removeprefix("parrot."): finding
                for finding in report["files"][0]["findings"]}

    def structures(self, name):
        return json.loads(self.dbgcheck("dump", "--output", "json", SAMPLES / name).out)[
            "structures"]

    def test_valid_files_pass_with_their_notes(self):
        for name, notes in FINDINGS.items():
            with self.subTest(name):
                self.assertEqual(set(self.findings(name, status=0)), notes)

    def test_lookups_equal_those_of_parrots_loader(self):
        for name in FINDINGS.keys() - {"nothing-8.1.0.pbc"}:
            with self.subTest(name):
                self.assert_answers((SAMPLES / name).with_suffix(".lookup.tsv"), SAMPLES / name)

    def test_annotations_equal_parrots_own_answers(self):
        tables = sorted(SAMPLES.glob("*.annotations.tsv"))
        self.assertEqual(len(tables), 3)
        for table in tables:
            with self.subTest(table.name):
                self.assert_answers(table, "--annotations",
                                    SAMPLES / table.name.replace("annotations.tsv", "pbc"))

    def test_the_first_of_several_annotations_holds_only_in_the_later_layout(self):
        # The source has the lines 1 to 4 for its first instruction; twice-8.2.0.pbc has 1 and 2.
        self.assertEqual(self.dbgcheck("lookup", "--annotations",
                                       SAMPLES / "annotate-surplus-1.0.0.pbc", "0", "2").out,
                         "0\tdense.hll\t4\t-\t-\n2\t-\t-\t-\t-\n")

    def test_annotations_where_there_are_none(self):
        self.assertEqual(self.dbgcheck("lookup", "--annotations", SAMPLES / "tiny-8.1.0.pbc",
                                       "0").out, "0\t-\t-\t-\t-\n")
        self.assertIn("has no annotations",
                      self.dbgcheck("lookup", "--annotations", self.write("a.od", "4\n"),
                                    stdin=b"", status=2).err)

    def test_annotations_are_described(self):
        [segment] = self.structures("story-8.2.0.pbc")["annotation_segments"]
        self.assertEqual({key["name"]: [(entry["offset"], entry.get("string", entry["value"]))
                                        for entry in key["entries"]] for key in segment["keys"]},
                         {"file": [(3, "one.tale"), (23, "two.tale")],
                          "line": [(3, 3), (6, 4), (18, 2), (23, 10)], "column": [(6, 7)]})

    def test_a_search_reports_a_packfile_that_is_cut_inside_its_signature(self):
        self.write("good.pbc", (SAMPLES / "tiny-8.1.0.pbc").read_bytes())
        for name, sizes in (("tiny-8.1.0.pbc", range(1, 8)), ("tiny-0.4.0.pbc", (5, 16, 23))):
            for size in sizes:
                with self.subTest(name=name, size=size):
                    self.write("cut", (SAMPLES / name).read_bytes()[:size])
                    self.assertIn("[parrot.header.truncated]", self.dbgcheck(".", status=1).out)

    def test_code_without_a_known_line_can_be_refused(self):
        for name in ("tiny-8.1.0.pbc", "tiny-1.0.0.pbc", "tiny-proposal.pbc", "tiny-bare.seg"):
            with self.subTest(name):
                data = (SAMPLES / name).read_bytes()
                lines = self.structures(name)["debug_segments"][0]["lines"]
                stream = struct.pack("<6q", *lines)
                self.assertEqual(data.count(stream), 1)
                for kept, status in (([0, 0, 0, 0, 0, 9], 1), ([0, 0, 0, 0, 9, 0], 0)):
                    path = self.write(name, data.replace(stream, struct.pack("<6q", *kept)))
                    self.dbgcheck("--strict", path)
                    self.dbgcheck("--require-debug-info", path, status=status)

    def test_the_bug_in_pbc_merge_is_named_as_the_cause(self):
        for name, rule, offset in (("merge-shifted-8.1.0.pbc", "map.boundary", 2328),
                                   ("merge-order-8.1.0.pbc", "map.order", 5432)):
            with self.subTest(name):
                found = self.findings(name, status=1)
                self.assertEqual(list(found), [rule])
                self.assertEqual(found[rule]["offset"], offset)
                self.assertRegex(found[rule]["cause"], "pbc_merge .* instructions .* count words")

    def test_a_file_without_a_debug_segment_can_be_refused(self):
        self.dbgcheck("--require-debug-info", SAMPLES / "nothing-8.1.0.pbc", status=1)
        self.dbgcheck("--require-debug-info", SAMPLES / "tiny-bare.seg")

    def test_the_dump_gives_each_instruction_its_words(self):
        rows = self.dbgcheck("dump", SAMPLES / "tiny-8.1.0.pbc").out.splitlines()[1:-1]
        self.assertEqual([row.split("\t")[:4] for row in rows],
                         [[hex(first), hex(last), "tiny.pasm", str(line)] for first, last, line in
                          ((0, 2, 2), (3, 5, 3), (6, 7, 4), (8, 9, 5), (10, 10, 6))])

    def test_a_mapping_inside_an_instruction_splits_it_in_the_dump(self):
        out = self.dbgcheck("dump", SAMPLES / "merge-shifted-8.1.0.pbc", status=1).out
        self.assertIn("0x8\t0x8\tgeometry.pir\t5\t-\t-\n0x9\t0xb\ttext.pir\t5\t", out)

    def test_a_bare_segment_is_described_as_in_its_packfile(self):
        bare = self.structures("tiny-bare.seg")["debug_segments"][0]
        packed = self.structures("tiny-proposal.pbc")["debug_segments"][0]
        self.assertEqual(bare["lines"], [1, 2, 3, 4, 5, 0])
        self.assertEqual(bare["mappings"], [{"offset": 0, "type": 1, "name": "tiny_old.pasm"}])
        self.assertEqual(packed.pop("bytecode"), {"name": "BYTECODE_tiny_old.pasm", "words": 11})
        self.assertEqual(packed, {**bare, "name": "BYTECODE_tiny_old.pasm_DB"})


if __name__ == "__main__":
    unittest.main()
