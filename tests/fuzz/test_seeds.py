"""dbgcheck-seeds, the seed export."""
import subprocess
import unittest
from pathlib import Path

from program import DBGCHECK, ProgramTest


class SeedsTest(ProgramTest):
    def export(self, *arguments, status=0):
        result = subprocess.run([Path(DBGCHECK).with_name("dbgcheck-seeds"), *arguments], text=True,
                                capture_output=True, cwd=self.folder, check=False)
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def test_valid_seeds_pass(self):
        self.export("--valid", "phobos", "seeds")
        self.assertGreater(len(self.report("seeds")["files"]), 50)

    def test_the_full_set_breaks_rules_and_leaves_other_files_alone(self):
        mine = self.write("seeds/mine.txt", "mine")
        self.export("sdf", "seeds")
        report = self.report(self.folder / "seeds/break-sdf.state.replay.sdf", status=1)
        self.assertEqual(report["files"][0]["findings"][0]["rule"], "sdf.state.replay")
        self.assertEqual(mine.read_text(), "mine")

    def test_trouble_is_named(self):
        self.assertIn("expected one of sdf", self.export("dwarf", "seeds", status=2).stderr)
        self.assertIn("cannot make", self.export("sdf", "missing/seeds", status=2).stderr)
        self.assertIn("usage", self.export("sdf", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
