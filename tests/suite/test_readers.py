"""dbgcheck and the example adapter as readers. test_corpus.py checks the scores in the docs."""
import sys
import unittest

from program import DBGCHECK, ROOT, SANITIZED, ProgramTest

FORMATS = ["sdf", "phobos", "parrot", "coil", "onramp"]
ADAPTER = ROOT / "examples/adapter/adapter.py"
PATIENT = ["--timeout", "120"]


class OwnSuite(ProgramTest):
    def passes(self, name, options, reader):
        # A sanitized program is slow to start, and the other build runs every case.
        some = ["--only", "shape-typical", "--only", "random-*"] if SANITIZED else []
        result = self.dbgcheck("conform", "--format", name, *PATIENT, *some, *options, "--",
                               DBGCHECK, *reader)
        self.assertRegex(result.out, r"\npassed: (\d+) of \1 cases")

    def test_verdicts(self):
        for name in FORMATS:
            self.passes(name, ["--random", 4], ["check", "--format", name])

    def test_lookups(self):
        for name in FORMATS:
            self.passes(name, ["--lookups", "--random", 10 if SANITIZED else 100, "--seed", 1],
                        ["lookup", "--format", name])


class Adapter(ProgramTest):
    def test_it_is_the_one_in_the_docs(self):
        self.assertIn(f"```python\n{ADAPTER.read_text()}```",
                      (ROOT / "docs/conformance.md").read_text())

    def test_it_reads_generated_files(self):
        self.dbgcheck("conform", "--format=onramp", *PATIENT, "--lookups", "--non-validating",
                      "--random=30", "--only=random-*", sys.executable, "-B", ADAPTER)

    def test_an_exception_is_not_taken_for_a_rejection(self):
        result = self.dbgcheck("conform", "--format=onramp", *PATIENT, "--only=break-text-blank",
                               sys.executable, "-B", ADAPTER, "{}.missing", status=1)
        self.assertIn("ended with status 2", result.out)


if __name__ == "__main__":
    unittest.main()
