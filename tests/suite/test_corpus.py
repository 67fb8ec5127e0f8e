"""The corpus, the golden files and the generated docs. DBGCHECK_FORMAT picks one format."""
import json
import os
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from program import DBGCHECK, ROOT, SANITIZED, ProgramTest

ONLY = os.environ.get("DBGCHECK_FORMAT")
FORMATS = [ONLY] if ONLY else ["sdf", "phobos", "parrot", "coil", "onramp"]


def cases_of(name):
    return json.loads((ROOT / "corpus" / name / "manifest.json").read_bytes())["cases"]


def regenerate(root, *arguments, build=Path(DBGCHECK).parent):
    return subprocess.run([sys.executable, "-B", root / "generators/tool/regenerate.py",
                           "--build", build, *arguments], check=False, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


class Corpus(ProgramTest):
    def test_cases_give_their_findings_and_lookups_and_nothing_is_stale(self):
        # Under sanitizers a process for each case is too slow; the fuzz replays read them there.
        result = regenerate(ROOT, "--quick" if SANITIZED else "--check", *([ONLY] if ONLY else []))
        self.assertEqual(result.returncode, 0, "\n" + result.stdout)

    def test_rules_and_verdicts_follow_from_the_findings(self):
        severities = {rule["id"]: rule["severity"] for rule in self.report("rules")["rules"]
                      if rule["depth"] == "default"}
        for name in FORMATS:
            cases = cases_of(name)
            for case in cases:
                self.assertEqual(case["rules"], sorted({f["rule"] for f in case["findings"]}))
                invalid = any(severities[rule] == "error" for rule in case["rules"])
                self.assertEqual(case["verdict"], "invalid" if invalid else "valid")
                self.assertTrue(case["file"].startswith(case["verdict"] + "/"))
                self.assertEqual(bool(case.get("lookups")), not invalid)
                self.assertIn(case["basis"], ("spec", "container", "decision"))
            self.assertEqual({rule for case in cases for rule in case["rules"]},
                             {rule for rule in severities if rule.startswith(name + ".")},
                             "every rule needs a case")

    def test_every_deeper_rule_has_a_case_with_sources(self):
        rows = [line.split("\t") for table in (ROOT / "tests/truth").glob("*/cases.tsv")
                for line in table.read_text().splitlines()[1:]]
        self.assertEqual({rule for row in rows for rule in row[1].split()} - {"clean"},
                         {rule["id"] for rule in self.report("rules")["rules"]
                          if rule["depth"] != "default"})

    def test_each_format_has_enough_cases(self):
        for name in FORMATS:
            self.assertGreaterEqual(len(cases_of(name)), 100, name)

    @unittest.skipIf(ONLY, "needs every format")
    def test_the_whole_is_large_in_cases_and_small_in_bytes(self):
        self.assertGreaterEqual(sum(len(cases_of(name)) for name in FORMATS), 800)
        files = [path for path in (ROOT / "corpus").rglob("*") if path.is_file()]
        self.assertLess(sum(path.stat().st_size for path in files), 12_000_000)


@unittest.skipIf(ONLY or SANITIZED, "tests the script, not the program")
class Regenerate(ProgramTest):
    """In a copy of the repository."""

    def setUp(self):
        super().setUp()
        for part in ("generators/tool", "corpus/onramp", "golden/onramp", "tests/samples/onramp"):
            shutil.copytree(ROOT / part, self.folder / part)
        self.reports = self.folder / "golden/onramp/reports.txt"
        self.original = self.reports.read_bytes()
        self.reports.write_bytes(b"an older message\n" + self.original)

    def test_stale_files_are_shown_and_then_mended(self):
        stray = self.write("corpus/onramp/valid/stray.od", "1\n")
        result = regenerate(self.folder, "--check", "onramp")
        self.assertEqual(result.returncode, 1)
        self.assertIn("\n-an older message\n", result.stdout)
        self.assertIn("stray.od: no longer made", result.stdout)
        self.assertTrue(stray.exists())

        self.assertEqual(regenerate(self.folder, "onramp").returncode, 0)
        self.assertEqual(self.reports.read_bytes(), self.original)
        self.assertFalse(stray.exists())

    def test_what_the_program_prints_is_not_accepted_against_the_manifest(self):
        samples = self.folder / "tests/samples/onramp"
        real = [case for case in cases_of("onramp") if "origin" in case and "lookups" in case]
        (self.folder / real[0]["origin"]).with_suffix(".lookup.tsv").write_text("0\tx\t1\t-\t-\n")
        with open(samples / Path(real[1]["origin"]).name, "a") as sample:
            sample.write("0\n")
        result = regenerate(self.folder, "onramp")
        self.assertEqual(result.returncode, 1)
        self.assertIn(f"{real[0]['file']}\n  manifest: 0\tx\t1", result.stdout)
        self.assertIn("onramp.count.zero", result.stdout)
        self.assertNotEqual(self.reports.read_bytes(), self.original)


if __name__ == "__main__":
    unittest.main()
