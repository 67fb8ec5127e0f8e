"""Parrot's own files through the command line."""
import json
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

    def test_the_bug_in_pbc_merge_is_named_with_its_fix(self):
        for name, rule, offset in (("merge-shifted-8.1.0.pbc", "map.boundary", 2328),
                                   ("merge-order-8.1.0.pbc", "map.order", 5432)):
            with self.subTest(name):
                found = self.findings(name, status=1)
                self.assertEqual(list(found), [rule])
                self.assertEqual(found[rule]["offset"], offset)
                self.assertRegex(found[rule]["message"],
                                 "pbc_merge .* number of instructions .* must add .* in words")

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
