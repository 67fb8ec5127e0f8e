"""A failed write ends every command with status 2 and the write's own reason."""
import os
import resource
import unittest

from program import ProgramTest

REPORTS = ("text", "json", "sarif", "sarif-github", "junit", "github")
CONFORM = ("conform", "--format", "coil", "--only", "shape-*")
COMMANDS = [
    *(("bad.coil", "--output", output) for output in REPORTS),
    *((command, *files, "--output", output) for output in ("text", "json")
      for command, *files in (("dump", "a.coil"), ("dump", "bad.coil"), ("rules",),
                              ("diff", "a.coil", "b.coil"))),
    *((*CONFORM, "--output", output, "--", "false") for output in ("text", "json", "junit")),
    ("lookup", "a.coil", *range(2000)),
    ("generate", "--format", "coil", "--seed", 1, "--size", "64K", "-o", "-"),
    ("explain", "coil.line.zero"),
    ("--help",),
]


def forbid_growth():
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))


class WriteFailures(ProgramTest):
    def setUp(self):
        super().setUp()
        generate = ("generate", "--format", "coil", "--size", "64K", "--seed")
        self.dbgcheck(*generate, 1, "-o", "a.coil")
        self.dbgcheck(*generate, 2, "-o", "b.coil")
        self.dbgcheck(*generate, 1, "--break", "coil.line.file", "-o", "bad.coil")

    def assert_reason(self, reason, **options):
        for command in COMMANDS:
            with self.subTest(command[:8]):
                said = self.dbgcheck(*command, status=2, **options).err.splitlines()
                self.assertEqual([line for line in said if "cannot write" in line],
                                 [f"dbgcheck: cannot write the output: {reason}"] if reason else [])

    def test_a_reader_that_has_left_gets_no_message(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        self.assert_reason(None, stdout=writing)

    def test_a_full_disk(self):
        with open("/dev/full", "wb") as full:
            self.assert_reason("No space left on device", stdout=full)

    def test_a_size_limit(self):
        with open(self.folder / "out", "wb") as out:
            self.assert_reason("File too large", stdout=out, preexec_fn=forbid_growth)

    def test_report_files(self):
        for output in REPORTS:
            said = self.dbgcheck("bad.coil", "--report", f"{output}=report", status=2,
                                 preexec_fn=forbid_growth).err
            self.assertIn("cannot write report: File too large", said)
            self.assertFalse((self.folder / "report").exists())


if __name__ == "__main__":
    unittest.main()
