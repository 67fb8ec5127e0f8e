"""The Makefile recipe, taken from docs/ci.md."""
import os
import re
import unittest

from inputs import BROKEN, WARNED, od_on_lines
from outside import PREFIX, OutsideTest
from program import ROOT

RECIPE = re.search(r"```make\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.DOTALL)[1]
EMITTER = "build/%.od: %.in\n\tmkdir -p build && cp $< $@ && printf code > build/$*\n"


class MakefileTest(OutsideTest):
    def make(self, target, main, status):
        self.write("main.oe.in", main)
        return self.run_command("make", "--always-make", target, status=status,
                                PATH=f"{PREFIX}/bin:{os.environ['PATH']}")

    def test_green_on_known_faults_and_red_on_new_ones(self):
        self.write("Makefile", RECIPE + EMITTER)
        self.write("tool.oe.in", od_on_lines(1))
        self.make("debug-info-baseline", WARNED, 0)
        self.assertIn("in 2 files", self.make("check-debug-info", WARNED, 0))
        self.assertIn("[onramp.text.blank]", self.make("check-debug-info", BROKEN, 2))
        self.assertIn("[input.no-debug-info]", self.make("check-debug-info", "", 2))

    def test_red_if_the_emitter_writes_nothing(self):
        self.write("Makefile", RECIPE + "build/%.od:\n\ttrue\n")
        self.write("known-findings.json", '{"version": 2, "entries": []}')
        self.assertIn("build/tool.oe.od: cannot open", self.make("check-debug-info", "", 2))


if __name__ == "__main__":
    unittest.main()
