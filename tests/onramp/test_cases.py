"""What a reader's score on the corpus relies on."""
import json
import unittest

from program import ROOT, ProgramTest

FOLDER = ROOT / "corpus/onramp"
CASES = json.loads((FOLDER / "manifest.json").read_bytes())["cases"]


class Cases(ProgramTest):
    def rules(self):
        listed = json.loads(self.dbgcheck("rules", "--output=json").stdout)["rules"]
        return {rule["id"]: rule for rule in listed if rule["id"].startswith("onramp.")}

    def test_no_case_has_a_container(self):
        self.assertEqual({tuple(case["tags"]) for case in CASES}, {("bare",)})

    def test_each_rule_of_the_spec_has_a_case_of_the_spec(self):
        wanted = {name for name, rule in self.rules().items()
                  if rule["basis"] == "spec" and rule["depth"] == "default"}
        shown = {name for case in CASES if case["basis"] == "spec" for name in case["rules"]}
        self.assertGreater(len(wanted), 10)
        self.assertEqual(wanted - shown, set())

    def test_no_invalid_case_is_masked_by_another_error(self):
        errors = {name for name, rule in self.rules().items() if rule["severity"] == "error"}
        for case in CASES:
            self.assertEqual(len(errors & set(case["rules"])), case["verdict"] == "invalid",
                             case["file"])


if __name__ == "__main__":
    unittest.main()
