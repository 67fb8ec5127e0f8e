"""--allow, --warn, --deny, --require-debug-info and the config file."""
import json
import unittest

from inputs import BROKEN, CLEAN, NOTED, SAMPLES, UNREADABLE, WARNED, rules_of
from program import ROOT, ProgramTest


class PolicyTest(ProgramTest):
    def setUp(self):
        super().setUp()
        for name, content in [("clean", CLEAN), ("noted", NOTED), ("warned", WARNED),
                              ("broken", BROKEN), ("unreadable", UNREADABLE)]:
            self.write(f"{name}.od", content)


class Levels(PolicyTest):
    def test_each_level(self):
        for arguments, status, counts in [
            ("--allow onramp.text.blank broken.od", 0, (0, 0, 0)),
            ("--warn onramp.text.* broken.od", 0, (0, 1, 0)),
            ("--strict --warn onramp.text.* broken.od", 1, (0, 1, 0)),
            ("--deny onramp.count.zero noted.od", 1, (1, 0, 0)),
            ("--strict --allow sdf.*,onramp.increment.* warned.od", 0, (0, 0, 0)),
            ("--deny * --allow onramp.count.zero noted.od", 0, (0, 0, 0)),
            ("--allow onramp.count.zero --deny * noted.od", 1, (1, 0, 0)),
        ]:
            with self.subTest(arguments):
                [file] = self.report(*arguments.split(), status=status)["files"]
                self.assertEqual(tuple(file["counts"].values()), counts)
                self.assertEqual(len(file["findings"]), sum(counts))

    def test_allowed_findings_are_mentioned(self):
        self.assertIn("1 finding allowed", self.dbgcheck("--allow", "*", "broken.od").out)

    def test_a_pattern_must_match(self):
        for pattern in ("onramp.nothing.*", "onramp", "", "sdf.*,"):
            self.dbgcheck("--allow", pattern, "clean.od", status=2)

    def test_a_file_not_checked_to_its_end_never_passes(self):
        self.write("other", "Dear reader")
        for option in ("--allow", "--warn"):
            for name in ("unreadable.od", "other"):
                result = self.dbgcheck(option, "*,input.*", name, status=1)
                self.assertIn("cannot be allowed", result.out)

    def test_require_debug_info(self):
        self.write("empty.od", "; nothing\n")
        self.dbgcheck("--strict", "empty.od")
        self.dbgcheck("--require-debug-info", "clean.od")
        [file] = self.report("--require-debug-info", "empty.od", status=1)["files"]
        self.assertIn("input.no-debug-info", rules_of(file))
        [file] = self.report("--require-debug-info", "unreadable.od", status=1)["files"]
        self.assertEqual(rules_of(file), ["onramp.text.encoding"])

    def test_only_its_own_name_lowers_a_requirement(self):
        self.write("empty.od", "\n")
        for lowered, status in [("onramp.text.blank", 1), ("*", 1), ("*,input.*", 0)]:
            for option in ("--allow", "--warn"):
                self.dbgcheck("--require-debug-info", option, lowered, "empty.od", status=status)

    def test_require_executable(self):
        self.write("c.json", '{"version": 1, "require-executable": true}')
        for options in (["--require-executable"], ["--config", "c.json"]):
            [file] = self.report(*options, "clean.od", status=1)["files"]
            self.assertEqual(rules_of(file), ["input.no-executable"])
            self.dbgcheck(*options, "--no-executable", "clean.od", status=2)
        self.write("clean", b"x" * 30)
        self.dbgcheck("--require-executable", "clean.od", SAMPLES / "sdf/tiny.sdf")


class Config(PolicyTest):
    def check(self, settings, *arguments, status):
        self.write("c.json", json.dumps({"version": 1, **settings}))
        return self.dbgcheck("--config", "c.json", *arguments, status=status)

    def test_settings_apply_and_the_command_line_wins(self):
        self.check({"strict": True}, "warned.od", status=1)
        self.check({"strict": False}, "warned.od", status=0)
        self.check({"max-input": 10}, "clean.od", status=2)
        self.check({"max-input": 10}, "--max-input", "1K", "clean.od", status=0)
        self.check({"allow": ["onramp.text.blank"]}, "broken.od", status=0)
        self.check({"allow": ["onramp.text.blank"]}, "--deny", "*", "broken.od", status=1)

    def test_an_exact_id_wins_over_a_glob_in_any_order(self):
        self.check({"allow": ["onramp.count.zero"], "deny": ["*"]}, "noted.od", status=0)
        self.check({"deny": ["onramp.count.zero"], "allow": ["*"]}, "noted.od", status=1)

    def test_errors_by_line(self):
        for text, message in [
            ('{\n"version": 1,\n"strict" true}', ":3:13: the config file is not valid JSON"),
            ('{\n"version": 1,\n\n"stirct": true}', ":4: unknown setting 'stirct'; did you mean"),
            ('{"version": 1, "allow": [],\n"strict": "yes"}', ':2: "strict" must be true or false'),
            ('{"version": 1, "deny": ["sdf.[,\\"a-z]*"],\n"allow": [\n"sdf.*",\n7]}', ":4: "),
            ('{"version": 1,\n"allow": [\n"sdf.*",\n"sdf.nope"]}', ':4: "allow": no rule matches'),
            ('{"version": 1,\n"jobs": -2}', ':2: "jobs": \'-2\' is not a number'),
            ('{"strict": true,\n"version": 2}', ":2: this config file has version 2"),
            ('{"version": 1, "strict": true,\n"strict": false}', ":2:8: "),
            ('{"strict": true}', ':1: not a config file: expected an object with "version"'),
            ("", ":1:"),
        ]:
            with self.subTest(text):
                self.write("c.json", text)
                self.assertIn("c.json" + message,
                              self.dbgcheck("--config", "c.json", "clean.od", status=2).err)

    def test_as_windows_saves_it(self):
        text = '{\r\n"version": 1,\r\n"strict": true\r\n}\r\n'
        self.write("c.json", text.encode("utf-8-sig"))
        self.dbgcheck("--config", "c.json", "warned.od", status=1)
        self.write("c.json", text.encode("utf-16"))
        self.assertIn("UTF-16", self.dbgcheck("--config", "c.json", "warned.od", status=2).err)

    def test_files_stored_at_version_1_still_work(self):
        stored = ROOT / "tests/stored/version-1"
        report = self.report("--config", stored / "config.json", stored / "program.od")
        [file] = report["files"]
        self.assertEqual((report["strict"], file["baselined"], file["allowed"]), (True, 3, 1))
        self.assertEqual(report["stale_baseline_entries"], [])


if __name__ == "__main__":
    unittest.main()
