"""Runs the built dbgcheck as a user would."""
import contextlib
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DBGCHECK = os.environ.get("DBGCHECK", str(ROOT / "build/dbgcheck"))
SANITIZED = os.environ.get("DBGCHECK_SANITIZE") == "1"

# A sanitizer's default status is 1, which would pass for "the file has errors".
for variable in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ.setdefault(variable, "exitcode=99")


class ProgramTest(unittest.TestCase):
    """Gives each test an empty folder, self.folder, in which the program runs."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def dbgcheck(self, *arguments, status=0, stdin=b"", **options):
        """Asserts the exit status. The result has .out and .err, which must be valid UTF-8."""
        options = {"cwd": self.folder, "stdout": subprocess.PIPE, "timeout": 300, **options}
        result = subprocess.run([DBGCHECK, *map(str, arguments)], input=stdin,
                                stderr=subprocess.PIPE, check=False, **options)
        result.out = (result.stdout or b"").decode()
        result.err = result.stderr.decode()
        self.assertEqual(result.returncode, status, result.out + result.err)
        return result

    def report(self, *arguments, **options):
        return json.loads(self.dbgcheck(*arguments, "--output", "json", **options).out)

    def assert_answers(self, table, *arguments):
        """Asks `lookup ARGUMENTS` the queries of a table of right answers."""
        expected = table.read_text(encoding="utf-8")
        queries = [row.split("\t")[0] for row in expected.splitlines()]
        self.assertEqual(self.dbgcheck("lookup", *arguments, *queries).out, expected)

    def on_terminal(self, *arguments, **variables):
        """Gives all that the program prints when stdout and stderr are a terminal."""
        ours, theirs = os.openpty()
        environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
        output = b""
        with subprocess.Popen([DBGCHECK, *map(str, arguments)], cwd=self.folder, env=environment,
                              stdin=subprocess.DEVNULL, stdout=theirs, stderr=theirs):
            os.close(theirs)
            with contextlib.suppress(OSError):  # Linux ends a terminal's output with EIO.
                while block := os.read(ours, 4096):
                    output += block
        os.close(ours)
        return output.decode()
