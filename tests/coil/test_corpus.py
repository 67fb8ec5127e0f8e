"""What users rely on when they select COIL cases."""
import json
import unittest

from program import ROOT

CASES = json.loads((ROOT / "corpus/coil/manifest.json").read_bytes())["cases"]


class Tags(unittest.TestCase):
    def test_container_and_byte_order_are_those_of_the_file(self):
        for case in CASES:
            container, _, order = case["tags"][:3]
            if case["verdict"] == "valid":
                header = (ROOT / "corpus/coil" / case["file"]).read_bytes()[:8]
                self.assertEqual(container, {b"COIL": "bare", b"CILD": "coild"}[header[:4]])
                self.assertEqual(order, "big-endian" if header[7] & 8 else "little-endian")

    def test_spec_cases_are_objects(self):
        self.assertEqual({case["tags"][0] for case in CASES if case["basis"] == "spec"}, {"bare"})

    def test_each_rule_of_a_spec_case_has_an_uncompressed_one(self):
        spec = [case for case in CASES if case["basis"] == "spec"]
        plain = {rule for case in spec if len(case["tags"]) == 3 for rule in case.get("rules", [])}
        self.assertEqual({rule for case in spec for rule in case.get("rules", [])} - plain,
                         {"coil.compress.size", "coil.compress.stream"})


if __name__ == "__main__":
    unittest.main()
