"""What the Phobos corpus promises beyond its verdicts."""
import json
import unittest
from pathlib import Path

from program import ROOT, ProgramTest

CASES = json.loads((ROOT / "corpus/phobos/manifest.json").read_bytes())["cases"]

# Real output is as it is, and the first is about two errors in one list.
WITH_TWO_ERRORS = {"upvalue-name-surplus-and-cut", "real-dead-literal", "real-early-layout"}


class Cases(ProgramTest):
    def rules(self):
        rules = json.loads(self.dbgcheck("rules", "--output=json").out)["rules"]
        return [rule for rule in rules if rule["id"].startswith("phobos.")]

    def test_tags_agree_with_the_bytes(self):
        for case in CASES:
            content = (ROOT / "corpus/phobos" / case["file"]).read_bytes()
            container = "use-load" if case["file"].endswith(".lua") else "bare"
            self.assertEqual(case["tags"][0], container)
            if case["verdict"] == "valid" and content.startswith(b"\x1bLua"):
                self.assertEqual(case["tags"][1:], ["v5.2", f"word-{content[8]}", "little-endian"])

    def test_spec_cases_are_bare_and_cover_each_spec_rule(self):
        cases = [case for case in CASES if case["basis"] == "spec"]
        self.assertEqual({case["tags"][0] for case in cases}, {"bare"})
        wanted = {rule["id"] for rule in self.rules()
                  if rule["basis"] == "spec" and rule["id"] != "phobos.source.function"}
        self.assertEqual(wanted - {rule for case in cases for rule in case["rules"]}, set())

    def test_an_invalid_case_has_one_error(self):
        errors = {rule["id"] for rule in self.rules() if rule["severity"] == "error"}
        self.assertEqual({Path(case["file"]).stem for case in CASES
                          if sum(each["rule"] in errors for each in case["findings"]) > 1},
                         WITH_TWO_ERRORS)


if __name__ == "__main__":
    unittest.main()
