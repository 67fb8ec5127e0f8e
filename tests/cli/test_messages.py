"""How much the text report says, and in which colours."""
import os
import shutil
import subprocess
import unittest

from inputs import BROKEN, CLEAN, WARNED
from program import ProgramTest


class Messages(ProgramTest):
    def setUp(self):
        super().setUp()
        for name, content in (("clean.od", CLEAN), ("warned.od", WARNED), ("broken.od", BROKEN)):
            self.write(name, content)

    def is_coloured(self, *options, **variables):
        environment = {**os.environ, "NO_COLOR": "", "FORCE_COLOR": "", **variables}
        return "\x1b[" in self.dbgcheck(*options, "broken.od", status=1, env=environment).out

    def test_the_option_outranks_no_color_which_outranks_force_color(self):
        self.assertFalse(self.is_coloured())
        self.assertTrue(self.is_coloured(FORCE_COLOR="1"))
        self.assertFalse(self.is_coloured(FORCE_COLOR="0"))
        self.assertFalse(self.is_coloured(FORCE_COLOR="1", NO_COLOR="1"))
        self.assertTrue(self.is_coloured("--color=always", NO_COLOR="1"))
        self.assertFalse(self.is_coloured("--color=never", FORCE_COLOR="1"))
        self.assertFalse(self.is_coloured("--color=always", "--output", "junit"))
        self.assertNotIn("\x1b[", self.on_terminal("--color=never", "broken.od"))

    def test_quiet_prints_only_what_fails(self):
        self.assertEqual(self.dbgcheck("-q", "--report", "text=a.txt", "warned.od").out, "")
        self.assertIn("passed: 1 warning", (self.folder / "a.txt").read_text())
        said = self.dbgcheck("-q", "warned.od", "broken.od", status=1).out
        self.assertRegex(said, r"(?s)^broken.od:3.*\nfailed: ")
        self.assertNotIn("warned.od", said)

    def test_the_version_is_never_taken_for_a_verdict(self):
        self.assertEqual(self.dbgcheck("-V").out, self.dbgcheck("--version").out)
        self.assertIn("-v?", self.dbgcheck("-V", "broken.od", status=2).err)

    def test_the_fix_is_said_once_for_a_rule_and_kept_in_machine_reports(self):
        self.write("twice.od", BROKEN + "\n4\n")
        fix = self.report("rules", "onramp.text.blank")["rules"][0]["fix"]
        self.assertEqual(self.dbgcheck("twice.od", status=1).out.count(f"\n  fix: {fix}\n"), 1)
        self.assertEqual(self.report("twice.od", status=1)["files"][0]["findings"][1]["fix"], fix)
        for output in ("github", "sarif", "junit"):
            self.assertIn(fix[:20], self.dbgcheck("--output", output, "twice.od", status=1).out)

    def test_a_missing_baseline_points_to_the_option_that_writes_one(self):
        said = self.dbgcheck("--baseline", "known.json", "clean.od", status=2).err
        self.assertIn("--write-baseline known.json", said)

    @unittest.skipUnless(shutil.which("luac5.2"), "needs luac5.2")
    def test_plain_lines_are_told_from_none(self):
        self.write("a.lua", "print(1)\n")
        for flags, said in (([], "only plain line numbers"), (["-s"], "no debug info")):
            subprocess.run(["luac5.2", *flags, "-o", "a.luac", "a.lua"], cwd=self.folder,
                           check=True)
            self.assertIn(f"passed, but holds {said}:", self.dbgcheck("a.luac").out)


if __name__ == "__main__":
    unittest.main()
