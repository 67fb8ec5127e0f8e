"""The example readers: the corpus finds each planted bug, and the differential harness names it."""
import json
import os
import re
import signal
import subprocess
import unittest
from pathlib import Path

from program import DBGCHECK, ROOT, ProgramTest

BUILT = Path(DBGCHECK).parent / "tests/fuzz"

# For each bug, a case that exposes it, and the outcome.
EXPOSED = {
    "SDF_FILE_INDEX_8_BITS": ("valid/limit-65538-files.sdf", "wrong-answer"),
    "SDF_SYMBOL_OFFSET_16_BITS": ("valid/limit-string-offsets.sdf", "wrong-answer"),
    "SDF_LINE_16_BITS": ("valid/program-largest-line.sdf", "wrong-answer"),
    "SDF_SIGN_OF_5_BYTES": ("valid/limit-operand-lengths.sdf", "wrong-answer"),
    "SDF_PATH_BUFFER": ("valid/limit-long-names.sdf", "crash"),
    "SDF_PRODUCT_WRAPS": ("invalid/table-files-count-wraps.sdf", "accepted"),
    "SDF_HIGH_BITS_OF_OFFSET": ("invalid/bit-32-in-strings-offset.sdf", "accepted"),
    "SDF_TABLE_IN_HEADER": ("invalid/table-strings-at-95.sdf", "accepted"),
    "ONRAMP_OFFSET_16_BITS": ("valid/count-past-16-bits.od", "wrong-answer"),
    "ONRAMP_NAME_LENGTH_8_BITS": ("valid/files-past-255-bytes.od", "wrong-answer"),
    "ONRAMP_ROW_LIMIT": ("valid/functions-past-65535.od", "rejected"),
    "ONRAMP_NUMBER_WRAPS": ("invalid/line-wraps-32-bits.od", "accepted"),
    "ONRAMP_SIGNED_CHAR": ("valid/file-in-utf8.od", "rejected"),
    "ONRAMP_JOINED_SYMBOL": ("invalid/directive-symbol-touches-name.od", "accepted"),
}


def format_of(bug):
    return bug.partition("_")[0].lower()


class ReadersTest(ProgramTest):
    def outcomes(self, name, cases, bug):
        result = self.dbgcheck("conform", f"--format={name}", "--lookups", "--no-reduce",
                               *(f"--only={case}" for case in cases), "--output=json", "--",
                               BUILT / f"conform-{name}", status=int(bool(bug)),
                               env={**os.environ, "READER_BUG": bug})
        return [case["outcome"] for case in json.loads(result.out)["cases"]]

    def test_every_bug_is_listed(self):
        listed = re.findall(r" BUG\((\w+)\)", (ROOT / "examples/readers/bugs.h").read_text())
        self.assertEqual(listed, list(EXPOSED))

    def test_without_a_bug_the_same_cases_pass(self):
        for name in ("sdf", "onramp"):
            cases = [case for bug, (case, _) in EXPOSED.items() if format_of(bug) == name]
            self.assertEqual(len(self.outcomes(name, cases, "")), len(cases))

    def test_the_corpus_finds_each_bug(self):
        for bug, (case, outcome) in EXPOSED.items():
            with self.subTest(bug):
                self.assertEqual(self.outcomes(format_of(bug), [case], bug), [outcome])

    def test_each_flag_of_the_differential_harness_excuses_only_its_own(self):
        for content, non_validating, spec_only in (
                ('#line 1 "a"\n1\n', "wrong answer", "wrong answer"),
                ('#line 1 "a"\r\n1\r\n', "wrong answer", None),
                ('; a\n#line 1 "a"\n1\n', "wrongly rejected", "wrongly rejected"),
                ('; a\n#pragma\n#line 1 "a"\n1\n', "wrongly rejected", None),
                ("1\nwords\n", None, "wrongly accepted: onramp.text.unrecognized"),
                ("4294967296\n1\n", None, None)):
            for flag, words in (("NON_VALIDATING", non_validating), ("SPEC_ONLY", spec_only)):
                with self.subTest(content=content, flag=flag):
                    result = subprocess.run([BUILT / f"differential-{flag}",
                                             self.write("a.od", content)],
                                            text=True, capture_output=True, check=False)
                    self.assertEqual(result.returncode, -signal.SIGABRT if words else 0)
                    self.assertIn(f"dbgcheck: {words}" if words else "1 inputs", result.stderr)


if __name__ == "__main__":
    unittest.main()
