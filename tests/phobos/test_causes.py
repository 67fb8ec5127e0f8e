"""What the deeper checks blame: a known bug only where it shows, and the field at fault."""
import unittest

from program import ROOT, ProgramTest

TRUTH = ROOT / "tests/truth/phobos"
BUGS = {"last-return": "last RETURN", "long-string-content": "a19dd43",
        "escaped-newline": "1124fd1", "lone-cr": "v0.1.0", "constant-overflow": "v0.1.3"}


class Causes(ProgramTest):
    def test_each_bug_is_named_in_its_own_case_alone(self):
        for chunk in TRUTH.glob("*/*.luac"):
            with self.subTest(chunk.stem):
                self.assertEqual(self.bugs_named(chunk),
                                 {BUGS[chunk.stem]} if chunk.stem in BUGS else set())

    def bugs_named(self, chunk):
        fails = chunk.stem in ("lone-cr", "function-end", "past-end", "lines-added")
        report = self.report("--sources", chunk.parent, chunk, status=int(fails))
        causes = [finding.get("cause", "") for finding in report["files"][0]["findings"]]
        return {bug for bug in BUGS.values() if any(bug in cause for cause in causes)}

    def test_a_missing_source_of_a_section_is_reported_at_its_own_name(self):
        case = TRUTH / "sections"
        self.write("main.lua", (case / "main.lua").read_bytes())
        report = self.report("--sources", ".", case / "sections.luac")
        self.assertEqual([(each["rule"], each["where"]) for each in report["files"][0]["findings"]],
                         [("source.missing", "functions[0].record.sources[0]")])

    def test_deep_alone_needs_no_source(self):
        for name, rule in (("outside", "lines.outside"), ("closure-line", "lines.closure"),
                           ("upvalues-swapped", "upvalue.parent")):
            chunk = TRUTH / name / f"{name}.luac"
            self.dbgcheck("--strict", chunk)
            self.assertIn(f"[phobos.{rule}]", self.dbgcheck("--strict", "--deep", chunk,
                                                            status=1).out)


if __name__ == "__main__":
    unittest.main()
