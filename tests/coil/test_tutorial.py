"""Keeps the code and the output in docs/first-emitter.md true."""
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from program import DBGCHECK, ROOT, ProgramTest

PAGE = (ROOT / "docs/first-emitter.md").read_text(encoding="utf-8")
EXAMPLE = ROOT / "examples/first-emitter"


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)


class Tutorial(ProgramTest):
    def test_the_code_is_that_of_the_example(self):
        self.assertEqual(blocks("text"), [(EXAMPLE / "square.casm").read_text()])
        self.assertTrue(blocks("python"))
        for block in blocks("python"):
            self.assertIn(f"\n\n{block}\n\n", (EXAMPLE / "emit.py").read_text())

    def test_each_command_prints_what_the_page_shows(self):
        shutil.copytree(EXAMPLE, self.folder, dirs_exist_ok=True)
        environment = {**os.environ, "PATH": f"{Path(DBGCHECK).parent}:{os.environ['PATH']}"}
        steps = re.split(r"^\$ ", "".join(blocks("console")), flags=re.MULTILINE)[1:]
        self.assertTrue(steps)
        for command, _, shown in (step.partition("\n") for step in steps):
            result = subprocess.run(["sh", "-c", command], cwd=self.folder, env=environment,
                                    capture_output=True, text=True, check=False)
            self.assertEqual(result.stdout + result.stderr, shown, command)
            self.assertEqual(result.returncode, int("\nfailed: " in shown), command)


if __name__ == "__main__":
    unittest.main()
