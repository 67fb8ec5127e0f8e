"""What a reader's score on the corpus relies on."""
import json
import unittest

from program import ROOT, ProgramTest

CASES = json.loads((ROOT / "corpus/sdf/manifest.json").read_bytes())["cases"]

# These show that one fault does not hide another. A table that ends in a character has no last NUL.
SEVERAL_FAULTS = {"header-magic-and-opcode", "lookup-unsorted-and-wrong", "state-three-addresses",
                  "program-file-and-symbol-bad", "string-table-ends-in-character",
                  "state-has-other-bad-symbol", "program-legacy-operand-as-file",
                  "string-file-ends-in-character"}


class Cases(ProgramTest):
    def rules(self, **wanted):
        listed = json.loads(self.dbgcheck("rules", "--output=json").stdout)["rules"]
        return {rule["id"] for rule in listed
                if rule["id"].startswith("sdf.") and wanted.items() <= rule.items()}

    def test_tags_tell_the_container(self):
        for case in CASES:
            start = (ROOT / "corpus/sdf" / case["file"]).read_bytes()[:5]
            self.assertEqual(case["tags"][0], "elf" if start[:4] == b"\x7fELF" else "bare")
            if word := {b"\x7fELF\1": "word-4", b"\x7fELF\2": "word-8"}.get(start):
                self.assertIn(word, case["tags"], case["file"])

    def test_the_spec_cases_are_bare_and_show_each_rule_of_the_spec(self):
        cases = [case for case in CASES if case["basis"] == "spec"]
        self.assertEqual({case["tags"][0] for case in cases}, {"bare"})
        wanted = self.rules(basis="spec", depth="default")
        self.assertGreater(len(wanted), 10)
        self.assertLessEqual(wanted, {rule for case in cases for rule in case["rules"]})

    def test_an_invalid_case_breaks_one_rule(self):
        errors = self.rules(severity="error")
        self.assertEqual({case["file"].removeprefix("invalid/").removesuffix(".sdf")
                          for case in CASES if len(errors & set(case["rules"])) > 1},
                         SEVERAL_FAULTS)


if __name__ == "__main__":
    unittest.main()
