import json
import os
import shutil
import unittest

from inputs import BROKEN, CLEAN, NOTED, ODD_NAME, UNREADABLE, WARNED, rules_of
from program import ROOT, ProgramTest


class Baseline(ProgramTest):
    def record(self, content, name="out/a.od", status=0):
        self.write(name, content)
        self.dbgcheck("--strict", "--write-baseline", "known.json", name, status=status)
        return json.loads((self.folder / "known.json").read_text())["entries"]

    def gate(self, content, *options, status, name="out/a.od"):
        self.write(name, content)
        return self.report("--strict", "--baseline", "known.json", *options, name, status=status)

    def test_old_findings_pass_after_they_shift(self):
        self.record(WARNED + BROKEN)
        report = self.gate(CLEAN * 30 + BROKEN + CLEAN + WARNED, status=0)
        self.assertEqual(report["files"][0]["baselined"], 2)
        self.assertEqual(report["stale_baseline_entries"], [])

    def test_new_findings_fail_and_only_they_are_shown(self):
        self.record(WARNED)
        for content, rule in [
            (WARNED + BROKEN, "onramp.text.blank"),
            (WARNED + WARNED, "onramp.increment.after-zero"),
            (WARNED.replace("a.c", "b.c"), "onramp.increment.after-zero"),
        ]:
            self.assertEqual(rules_of(self.gate(content, status=1)["files"][0]), [rule])
        self.gate(WARNED, name="out/other.od", status=1)

    def test_counts_go_past_any_cap(self):
        [entry] = self.record(CLEAN + "\n" * 500)
        self.assertEqual(entry["count"], 500)
        self.gate(CLEAN + "\n" * 500, "--max-findings", 1, status=0)
        self.gate(CLEAN + "\n" * 501, "--max-findings", 0, status=1)

    def test_entries_no_longer_needed_are_named(self):
        self.record(WARNED + BROKEN * 2)
        stale = self.gate(BROKEN, status=0)["stale_baseline_entries"]
        self.assertEqual([(entry["rule"], entry["count"], entry["found"]) for entry in stale],
                         [("onramp.increment.after-zero", 1, 0), ("onramp.text.blank", 2, 1)])
        self.assertRegex(self.dbgcheck("--baseline", "known.json", "out").out,
                         "out/a.od: onramp.increment.after-zero .* is no longer needed")

    def test_a_file_left_out_is_stale_only_when_it_is_gone(self):
        self.record(BROKEN)
        self.assertEqual(self.gate(CLEAN, name="b.od", status=0)["stale_baseline_entries"], [])
        (self.folder / "out/a.od").unlink()
        self.assertEqual(len(self.gate(CLEAN, name="b.od", status=0)["stale_baseline_entries"]), 1)

    def test_other_ways_to_name_the_file(self):
        self.record(BROKEN)
        for path in ("./out", "out//a.od", self.folder / "out/a.od"):
            self.dbgcheck("--baseline", "known.json", path)
        self.dbgcheck("--baseline", "../known.json", "a.od", cwd=self.folder / "out")
        self.record(BROKEN, name=ODD_NAME)
        self.gate(BROKEN, name=ODD_NAME, status=0)

    def test_notes_and_what_stops_a_check_are_not_recorded(self):
        self.assertEqual(self.record(NOTED), [])
        self.assertEqual(self.record(UNREADABLE, status=1), [])
        self.gate(UNREADABLE, status=1)

    def test_writing_one_is_not_taken_for_applying_another(self):
        self.record(WARNED)
        self.assertIn("--baseline is not applied", self.dbgcheck(
            "--baseline", "known.json", "--write-baseline", "new.json", "out").err)

    def test_an_unfinished_run_keeps_the_old_baseline(self):
        entries = self.record(BROKEN)
        self.dbgcheck("--write-baseline", "known.json", "gone.od", status=2)
        self.assertEqual(json.loads((self.folder / "known.json").read_text())["entries"], entries)

    def test_a_bad_baseline_is_trouble(self):
        self.write("a.od", CLEAN)
        entry = '{"path": "a", "rule": "%s", "field": "", "count": %s}'
        good = entry % ("onramp.text.blank", 1)
        for second in (entry % ("no.rule", 1), entry % ("onramp.text.cr", 0), good, "{}", "7"):
            self.write("known.json", '{"version": 1, "entries": [\n%s,\n%s]}' % (good, second))
            self.assertIn("known.json:3: bad baseline entry",
                          self.dbgcheck("--baseline", "known.json", "a.od", status=2).err)
        self.dbgcheck("--baseline", "gone.json", "a.od", status=2)

    def test_a_bad_entry_is_told_by_its_key(self):
        self.write("a.od", CLEAN)
        entry = {"path": "a", "rule": "onramp.text.blank", "field": "", "count": 1}
        for change, words in [({"count": "1"}, '"count" must be a whole number'),
                              ({"extent": -1}, '"extent" must be a whole number'),
                              ({"path": 1}, '"path" must be a string'),
                              ({"why": "known"}, 'unknown key "why"')]:
            self.write("known.json", json.dumps({"version": 2, "entries": [entry | change]}))
            self.assertIn(words, self.dbgcheck("--baseline", "known.json", "a.od", status=2).err)

    def test_a_file_that_it_names_must_still_be_checked(self):
        self.write("out/good.od", CLEAN)
        self.record("; Onramp debug info for hex file\n" + WARNED, name="out/sub/k")
        gate = ("--strict", "--baseline", "known.json")
        self.dbgcheck(*gate, "out")
        named = self.write("out/sub/k", "")
        self.assertIn("out/sub/k:0x0: error", self.dbgcheck(*gate, "out", status=1).out)
        named.unlink()
        os.symlink("gone", named)
        self.assertIn("broken link", self.dbgcheck(*gate, "out", status=2).err)
        shutil.rmtree(named.parent)
        for folder in ("out", ".", self.folder / "out"):
            self.assertIn("sub/k: the baseline names", self.dbgcheck(*gate, folder, status=2).err)
        self.dbgcheck(*gate, "--exclude", "sub", "out")
        self.write("other/a.od", CLEAN)
        self.dbgcheck(*gate, "other")

    def test_an_excused_error_does_not_stand_for_debug_info(self):
        self.record(BROKEN)
        [file] = self.gate("\n", "--require-debug-info", status=1)["files"]
        self.assertEqual(file["baselined"], 1)
        self.assertIn("input.no-debug-info", rules_of(file))


class Folders(ProgramTest):
    """An entry is for one file, wherever the run starts."""

    def setUp(self):
        super().setUp()
        for name in ("a.od", "sub/a.od", "other/a.od"):
            self.write(name, BROKEN)

    def record(self, baseline, folder=".", version=2):
        (self.folder / baseline).parent.mkdir(exist_ok=True)
        self.dbgcheck("--write-baseline", self.folder / baseline, "a.od", cwd=self.folder / folder)
        if version == 1:
            entries = json.loads((self.folder / baseline).read_text())["entries"]
            self.write(baseline, json.dumps({"version": 1, "entries": entries}))

    def gate(self, baseline, folder, path, status):
        self.dbgcheck("--baseline", self.folder / baseline, path, cwd=self.folder / folder,
                      status=status)

    def test_another_file_of_the_same_name_is_not_excused(self):
        for baseline, version in [("known.json", 1), ("known.json", 2), ("ci/known.json", 2)]:
            with self.subTest(baseline=baseline, version=version):
                self.record(baseline, version=version)
                self.gate(baseline, "sub", "../a.od", 0)
                self.gate(baseline, "sub", "a.od", 1)
                self.gate(baseline, ".", "sub/a.od", 1)
        (self.folder / "a.od").unlink()
        self.gate("known.json", "sub", "a.od", 1)

    def test_one_from_a_build_folder_serves_any_other(self):
        for version in (1, 2):
            self.record("ci/known.json", "sub", version)
            self.gate("ci/known.json", "other", "a.od", 0)
            self.gate("ci/known.json", "other", "../sub/a.od", 1)

    def test_a_source_of_the_same_name_is_not_taken_for_the_output(self):
        self.write("main.lua", "return 1\n")
        self.write("sub/main.lua", "; Onramp debug info for hex file\n" + BROKEN)
        entry = {"path": "main.lua", "rule": "onramp.text.blank", "field": "text", "count": 1}
        self.write("known.json", json.dumps({"version": 1, "entries": [entry]}))
        self.gate("known.json", "sub", "main.lua", 0)

    def test_it_may_be_moved_away_from_its_files(self):
        self.record("known.json")
        self.write("ci/known.json", (self.folder / "known.json").read_text())
        self.gate("ci/known.json", ".", "a.od", 0)


class Extent(ProgramTest):
    """The stored baseline excuses 4 bytes of an executable that the 16 described leave over."""

    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests/stored/version-2", self.folder, dirs_exist_ok=True)
        self.baseline = self.folder / "known/baseline.json"

    def gate(self, uncovered, status):
        self.write("program.oe", b"x" * (16 + uncovered))
        return self.dbgcheck("--strict", "--baseline", self.baseline, ".", status=status).out

    def test_version_2_is_written_as_it_was_stored(self):
        self.dbgcheck("--write-baseline", "known/new.json", "program.oe.od")
        self.assertEqual((self.folder / "known/new.json").read_text(), self.baseline.read_text())

    def test_a_fault_may_grow_a_little_but_not_far(self):
        for uncovered in (1, 4, 40):
            self.gate(uncovered, 0)
        for uncovered in (41, 4008):
            text = self.gate(uncovered, 1)
            self.assertIn("grown far worse", text)
            self.assertNotIn("stale", text)

    def test_version_1_has_no_extent_and_says_so(self):
        [entry] = json.loads(self.baseline.read_text())["entries"]
        del entry["extent"]
        self.baseline.write_text(json.dumps({"version": 1, "entries": [entry]}))
        self.assertIn("write the baseline again", self.gate(4008, 0))


if __name__ == "__main__":
    unittest.main()
