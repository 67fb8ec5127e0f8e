"""What a search skips and says so, --expect and --exclude."""
import json
import os
import unittest

from inputs import BROKEN, CLEAN, ODD_NAME, ODD_NAME_ESCAPED, SAMPLES, rules_of
from program import ProgramTest

CHUNK = (SAMPLES / "phobos/tiny.luac").read_bytes()
KERNEL = (SAMPLES / "sdf/kern_x64.elf").read_bytes()
KERNEL_WITHOUT_SDF = KERNEL.replace(b".sdf\0", b".xyz\0")


class SearchTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("d/good.lua", CHUNK)

    def failed(self, *arguments, status=1):
        files = self.report(*arguments, status=status)["files"]
        return [file["path"] for file in files if not file["passed"]]


class Skipped(SearchTest):
    def test_each_path_is_listed_with_its_reason_and_counted(self):
        for name, content in [("empty.lua", ""), ("source.lua", "return 1\n"), ("pid", "42\n"),
                              ("program", KERNEL_WITHOUT_SDF), (".git/a.od", BROKEN),
                              ("old/a.od", BROKEN), ("a.od", BROKEN)]:
            self.write(f"d/{name}", content)
        os.mkfifo(self.folder / "d/fifo.sdf")
        os.symlink("old", self.folder / "d/link")
        os.symlink("gone", self.folder / "d/nowhere")
        reasons = {".git": "Git", "a.od": "--format", "empty.lua": "empty", "fifo.sdf": "pipe",
                   "link": "link to a directory", "nowhere": "broken link", "old": "excluded",
                   "pid": "guess", "program": "ELF", "source.lua": "none of the known"}
        arguments = ("--format", "phobos", "--exclude", "old", "d")
        skipped = self.report(*arguments)["skipped"]
        self.assertEqual([entry["path"] for entry in skipped], [f"d/{name}" for name in reasons])
        listing = self.dbgcheck("-v", *arguments).out
        for entry, words in zip(skipped, reasons.values()):
            self.assertIn(words, entry["reason"])
            self.assertIn(f"{entry['path']}: skipped: {entry['reason']}\n", listing)
        self.assertRegex(self.dbgcheck(*arguments).out, "^passed: .*; 10 paths skipped; -v lists")

    def test_names_stay_text(self):
        self.write(ODD_NAME, "")
        listing = self.dbgcheck("-v", "--exclude", "*.od", ODD_NAME, "d").out
        self.assertIn("\n\\x3a" + ODD_NAME_ESCAPED[1:] + ": skipped", listing)

    def test_hidden_folders_are_searched(self):
        self.write("d/.libs/a.od", BROKEN)
        self.assertEqual(self.failed("d"), ["d/.libs/a.od"])

    def test_a_damaged_file_beside_a_good_one_is_reported(self):
        for content in (CHUNK[:3], KERNEL[:len(KERNEL) * 9 // 10]):
            self.write("d/cut", content)
            self.assertEqual(self.failed("d"), ["d/cut"])

    @unittest.skipIf(os.geteuid() == 0, "root can read everything")
    def test_what_cannot_be_read_is_trouble_unless_excluded(self):
        self.write("d/secret", "").chmod(0)
        (self.folder / "d/closed").mkdir(0)
        os.symlink("closed/file", self.folder / "d/link")
        self.assertEqual(self.failed("d", status=2), ["d/closed", "d/link", "d/secret"])
        self.dbgcheck("--exclude", "[cls]*", "d")


class Expect(SearchTest):
    def test_every_match_must_be_known_and_hold_debug_info(self):
        self.dbgcheck("--strict", "--expect", "*.lua", "d")
        for content, rule in [("", "input.unrecognized"), ("return 1\n", "input.unrecognized"),
                              (KERNEL_WITHOUT_SDF, "input.unrecognized"),
                              ("; Onramp debug info for hex file\n", "input.no-debug-info")]:
            self.write("d/sub/out.lua", content)
            self.dbgcheck("d")
            for options in ([], ["--allow", "*"], ["--write-baseline", "known.json"]):
                report = self.report("--expect", "*.lua", *options, "d", status=1)
                self.assertIn(rule, rules_of(report["files"][1]))

    def test_every_glob_must_match_a_file(self):
        self.write("d/folder/a.od", CLEAN)
        for glob in ("absent*", "folder", "d/good.lua", ""):
            result = self.dbgcheck("--expect", "*.lua", "--expect", glob, "d", status=2)
            self.assertIn(f"{glob}: expected, but no file matches", result.err)
        self.dbgcheck("--expect", "a.od", "--exclude", "folder", "d", status=2)
        self.dbgcheck("--expect", "*.lua", "--expect", "*.od", "d/good.lua", "d/folder")

    def test_a_match_is_never_skipped(self):
        self.write("d/guess", "4\n\n")
        self.write("d/a.od", CLEAN)
        os.mkfifo(self.folder / "d/fifo")
        os.symlink("gone", self.folder / "d/link")
        for name, status in [("guess", 1), ("fifo", 2), ("link", 2)]:
            self.assertEqual(self.failed("--expect", name, "d", status=status), [f"d/{name}"])
        self.assertEqual(self.failed("--format", "phobos", "--expect", "a.od", "d"), ["d/a.od"])

    def test_no_report_is_green_without_a_match(self):
        for form, words in [("junit", "<error"), ("github", "::error "),
                            ("sarif", '"executionSuccessful": false')]:
            self.assertIn(words, self.dbgcheck("--output", form, "--expect", "x", "d",
                                               status=2).out)


class Exclude(SearchTest):
    NAMES = ["a.od", "x/a.od", "x/y/a.od", "y/b.od"]

    def setUp(self):
        super().setUp()
        for name in self.NAMES:
            self.write(f"d/{name}", CLEAN)

    def test_globs_in_a_search_and_on_named_files(self):
        for glob, gone in [
            ("a.od", "a.od x/a.od x/y/a.od"), ("y", "x/y/a.od y/b.od"), ("./a.od", "a.od"),
            ("/y", "y/b.od"), ("y/", "y/b.od"), ("x/*.od", "x/a.od"), ("*/a.od", "x/a.od"),
            ("**/a.od", "a.od x/a.od x/y/a.od"), ("x/**/?.od", "x/a.od x/y/a.od"),
            ("x/**", "x/a.od x/y/a.od"), ("d", ""), ("d/a.od", ""),
        ]:
            left = [name for name in self.NAMES if name not in gone.split()]
            with self.subTest(glob):
                for root in ("d", "d/"):
                    files = self.report("--exclude", glob, "--format", "onramp", root)["files"]
                    self.assertEqual([file["path"][2:] for file in files], left)
                files = self.report("--exclude", glob, *self.NAMES, cwd=self.folder / "d")["files"]
                self.assertEqual([file["path"] for file in files], left)

    def test_excluding_everything_is_trouble(self):
        for path in ("d", "d/a.od"):
            result = self.dbgcheck("--exclude", "*", path, status=2)
            self.assertIn("nothing was checked", result.out)

    def test_the_config_file_and_the_command_line_add_up(self):
        self.write("d/bad.od", BROKEN)
        self.write("c.json", json.dumps({"version": 1, "exclude": ["bad.*"], "expect": ["*.lua"]}))
        self.dbgcheck("--config", "c.json", "--exclude", "x", "d")
        self.write("d/empty.lua", "")
        self.assertEqual(self.failed("--config", "c.json", "--expect", "a.od", "d"),
                         ["d/empty.lua"])


if __name__ == "__main__":
    unittest.main()
