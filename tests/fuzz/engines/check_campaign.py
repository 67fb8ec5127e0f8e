"""fuzz/campaign on a real engine. fuzz/smoke runs this; ENGINE names the engine."""
import json
import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from program import ROOT, ProgramTest

ENGINE = os.environ["ENGINE"]
CAMPAIGN = [ROOT / "fuzz/campaign", "--engine", ENGINE, "--format=sdf", "--seed=1"]
READER = ["--harness", ROOT / "examples/readers/sdf.c", "--no-corpus"]
SILENT = {"READER_BUG": "SDF_FILE_INDEX_8_BITS"}
FAULTS = ["--harness", Path(__file__).with_name("faults.c")]
EXAMPLE_RUNS = "--runs=20000"


class CampaignTest(ProgramTest):
    def campaign(self, *arguments, status, **environment):
        result = subprocess.run([*CAMPAIGN, "--out", self.folder / "out", *arguments], text=True,
                                capture_output=True, env={**os.environ, **environment}, check=False)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        self.assertEqual(self.processes(), [])
        return result

    def state(self):
        [folder] = (self.folder / "out" / ENGINE).iterdir()
        return folder

    def summary(self):
        return json.loads((self.state() / "summary.json").read_text())

    def processes(self):
        """The command lines that name this test's folder."""
        found = []
        for path in Path("/proc").glob("[0-9]*/cmdline"):
            try:
                words = path.read_bytes().split(b"\0")
            except OSError:
                continue
            if any(os.fsencode(self.folder) in word for word in words):
                found.append(words)
        return found

    def reproduce(self, crash, **environment):
        result = subprocess.run(crash["reproduce"], shell=True, text=True, capture_output=True,
                                env={**os.environ, **environment}, check=False)
        self.assertNotEqual(result.returncode, 0)
        return result.stderr

    def test_the_mutator_finds_a_silent_bug_and_it_counts_until_it_is_mended(self):
        result = self.campaign(*READER, EXAMPLE_RUNS, "--max-crashes=1", status=1, **SILENT)
        [find] = self.summary()["crashes"]
        self.assertEqual(find["outcome"], "wrong answer")
        self.assertIn(find["reproduce"], result.stdout)
        self.assertIn("expected: ", self.reproduce(find, **SILENT))
        self.assertLess(find["size"], 256 * 16 + 300)

        result = self.campaign(*READER, "--runs=1", "--no-mutator", status=1, **SILENT)
        self.assertIn("resuming", result.stderr)
        self.assertEqual(self.summary()["crashes"], [find])

        self.campaign(*READER, "--runs=500", status=0)
        self.assertTrue(any((self.state() / "fixed").iterdir()))
        self.assertGreater(self.summary()["rules"]["reached"], 0)

    def test_plain_mutation_does_not_find_it(self):
        self.campaign(*READER, EXAMPLE_RUNS, "--no-mutator", status=0, **SILENT)
        self.assertGreaterEqual(self.summary()["executions"], 20000)

    def test_a_wrong_verdict_is_named_and_reduced(self):
        for bug, what in (("ONRAMP_NUMBER_WRAPS", "wrongly accepted: onramp."),
                          ("ONRAMP_SIGNED_CHAR", "wrongly rejected: bad directive")):
            shutil.rmtree(self.folder / "out", ignore_errors=True)
            self.campaign("--format=onramp", "--harness", ROOT / "examples/readers/onramp.c",
                          "--no-corpus", EXAMPLE_RUNS, "--max-crashes=1", status=1, READER_BUG=bug)
            find = self.summary()["crashes"][0]
            self.assertIn(what, find["what"])
            self.assertLess(find["size"], 100)

    def test_crashes_are_grouped_by_stack_and_minimised(self):
        for name in ("over the end", "over and out, at length", "quit now", "hang", "sound"):
            self.write(f"seeds/{name}", name)
        self.campaign(*FAULTS, "--inputs", self.folder / "seeds", "--runs=1", "--timeout=1",
                      "--no-mutator", status=1)
        crashes = self.summary()["crashes"]
        self.assertEqual(len(crashes), 3, crashes)
        [overflow], [abort], [_] = (
            [crash for crash in crashes if words in crash["what"]]
            for words in ("heap-buffer-overflow in overflow", "give_up", "timeout"))
        self.assertEqual((overflow["inputs"], abort["inputs"]), (2, 1))
        self.assertIn("heap-buffer-overflow", self.reproduce(overflow))
        self.assertLess(Path(overflow["reproduce"].split()[-1]).stat().st_size, len("over the end"))

    def test_an_interrupted_campaign_holds_its_folder_and_then_leaves_no_process(self):
        arguments = [*READER, "--seconds=600", "--jobs=2", "--no-mutator"]
        with subprocess.Popen([*CAMPAIGN, "--out", self.folder / "out", *arguments],
                              stderr=subprocess.DEVNULL) as campaign:
            try:
                while not any(log.stat().st_size for log in self.folder.glob("**/job-2.log")):
                    self.assertIsNone(campaign.poll())
                    time.sleep(0.1)
                second = subprocess.run(campaign.args, text=True, capture_output=True, check=False)
                self.assertEqual(second.returncode, 2)
                self.assertIn("another campaign is running", second.stderr)
                self.assertGreaterEqual(len(self.processes()), 3)
            finally:
                campaign.send_signal(signal.SIGINT)
        self.assertEqual(campaign.returncode, 128 + signal.SIGINT)
        self.assertEqual(self.processes(), [])
        self.assertTrue(any((self.state() / "corpus").iterdir()))

    def test_allocations_do_not_run_the_slow_unwinder(self):
        self.campaign("--harness", Path(__file__).with_name("unwinder.c"), *READER[2:],
                      "--runs=10", "--no-mutator", status=0)

    def test_a_program_that_is_not_for_the_engine_is_refused(self):
        result = self.campaign("--harness=/bin/true", *READER[2:], "--runs=1", status=2)
        self.assertRegex(result.stderr, "not built with|No instrumentation")

    def test_a_folder_of_other_files_is_left_alone(self):
        notes = self.write(f"out/{ENGINE}/sdf-sdf/scratch/notes", "mine")
        self.campaign(*READER, "--runs=1", status=2)
        self.assertEqual(notes.read_text(), "mine")


if __name__ == "__main__":
    unittest.main()
