import json
import unittest

from inputs import BROKEN, CLEAN, NOTED, ODD_NAME, UNREADABLE, WARNED, rules_of
from program import ProgramTest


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


if __name__ == "__main__":
    unittest.main()
