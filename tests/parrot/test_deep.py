"""--deep and --sources on Parrot files: random programs, and the causes given for real ones."""
import json
import shutil
import subprocess
import unittest
from random import Random

from pir_model import GET_PARAMS, Program
from program import DBGCHECK, ROOT, ProgramTest

TRUTH = ROOT / "tests/truth/parrot"
SEEDS = range(25)


class Deep(ProgramTest):
    def findings(self, *arguments):
        """Those that are not notes."""
        done = subprocess.run([DBGCHECK, "--strict", "--output", "json", *arguments],
                              cwd=self.folder, capture_output=True, check=False)
        self.assertEqual(done.stderr, b"")
        self.checked = json.loads(done.stdout)["files"][0]
        failing = [found for found in self.checked["findings"] if found["severity"] != "note"]
        self.assertEqual(done.returncode, int(bool(failing)))
        return failing

    def check(self, program, source=None, depth=("--sources", "."), **style):
        self.write("a.pir", program.source() if source is None else source)
        return self.findings(*depth, self.write("a.pbc", program.packfile(**style)))

    def check_case(self, case, *arguments):
        return self.findings(*(arguments or ("--sources", TRUTH / case)),
                             next((TRUTH / case).glob("*.pbc")))

    def assert_one_cause(self, found, pattern):
        self.assertEqual(len({(finding.get("group"), finding["cause"]) for finding in found}), 1)
        self.assertEqual(len({finding["rule"] for finding in found}), len(found))
        self.assertRegex(found[0]["cause"], pattern)

    def test_right_locations_are_clean(self):
        for seed in SEEDS:
            with self.subTest(seed):
                random = Random(seed)
                program = Program(random, 6)
                source = random.choice([b"", b"\xef\xbb\xbf"]) + program.source(
                    random.choice(["\n", "\r\n"])).rstrip()
                self.assertEqual(self.check(program, source, width=random.choice([4, 8]),
                                            order=random.choice("<>")), [])
                self.assertEqual(self.checked["compared"]["sources"], len(program.rows))

    def test_a_shift_of_all_later_lines_is_said_once(self):
        for seed in SEEDS:
            with self.subTest(seed):
                random = Random(seed)
                program = Program(random, 12)
                by = random.choice([-2, -1, 1, 2, 3])
                for row in program.rows[random.randrange(9, len(program.rows) // 2):]:
                    row[1] += by
                self.assert_one_cause(self.check(program),
                                      f"lines are {abs(by)} too {'high' if by > 0 else 'low'}")

    def test_a_moved_statement_is_found(self):
        for seed in SEEDS:
            with self.subTest(seed):
                random = Random(seed)
                program = Program(random, 8)
                row = random.choice([row for row in program.rows
                                     if program.lines[row[1] - 1].endswith(("inc n", "dec n"))])
                line = row[1]
                row[1] += random.choice([-1, 1])
                found = self.check(program)
                self.assertIn(("parrot.source.uncovered", line),
                              [(one["rule"], one["source"]["line"]) for one in found])
                self.assertNotRegex(found[0]["cause"], "too (low|high)")

    def test_parameters_belong_on_the_sub_line(self):
        program = Program(Random(1), 2)
        self.assertEqual(program.rows[0], [GET_PARAMS, 1])
        program.rows[0][1] = 2
        [found] = self.check(program)
        self.assertEqual((found["rule"], found["where"]),
                         ("parrot.source.statement", 'segments["BYTECODE_a.pir_DB"].lines[0]'))

    def test_drops_need_no_sources_and_make_one_finding(self):
        program = Program(Random(2), 4)
        for sub in program.subs[1:]:
            sub[2][1] = 1
        self.assertEqual(self.check(program, depth=()), [])
        for depth in (["--deep"], ["--sources", TRUTH / "missing"]):
            [found] = [found for found in self.check(program, depth=depth)
                       if found["rule"] != "source.missing"]
            self.assertEqual((found["rule"], found["extent"]), ("parrot.line.order", 3))
            self.assertRegex(found["cause"], "-O2 .* --allow parrot.line.order")

    def test_known_bugs_are_named_at_their_line(self):
        for case, rule, line, cause in (
                ("first-column", "parrot.source.uncovered", 3, "code in the first column"),
                ("label", "parrot.source.uncovered", 3, "after a label"),
                ("macro", "parrot.line.order", 7, "from a macro"),
                ("macro-sub", "parrot.line.order", 1, "a macro defines"),
                ("include", "source.line", 6, "included inside a subroutine"),
                ("heredoc", "parrot.source.uncovered", 3, "space after its heredoc"),
                ("optimised", "parrot.source.uncovered", 3, "-O1 .* --allow parrot.source.unc"),
                ("stale", "parrot.source.statement", 9, "1 too low")):
            with self.subTest(case):
                found = self.check_case(case)
                self.assert_one_cause(found, cause)
                self.assertIn((rule, line), [(one["rule"], one["source"]["line"]) for one in found])

    def test_bugs_that_need_no_sources_are_named_without_them(self):
        for case, cause in (("merge", "pbc_merge"), ("merge-on-boundary-8.1.0", "pbc_merge"),
                            ("annotate-gap-1.0.0", "dd8108ef15"),
                            ("merge-spare-line-0.4.0", "08dbd0c300"),
                            ("include-ignored-proposal", "af714143d9")):
            with self.subTest(case):
                self.assert_one_cause(self.check_case(case, "--deep"), cause)

    def test_another_emitter_is_not_told_of_parrots_bugs(self):
        shutil.copy(TRUTH / "label/retry.pir", self.folder)
        renamed = (TRUTH / "label/retry.pbc").read_bytes().replace(b"BYTECODE_", b"HANDMADE_")
        found = self.findings("--sources", ".", self.write("retry.pbc", renamed))
        self.assert_one_cause(found, "a line near its own")

    def test_a_misplaced_mapping_causes_no_further_findings(self):
        sample = ROOT / "tests/samples/parrot/merge-shifted-8.1.0.pbc"
        self.assertEqual([found["rule"] for found in self.findings("--sources", ".", sample)],
                         ["parrot.map.boundary"])


if __name__ == "__main__":
    unittest.main()
