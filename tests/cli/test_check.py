"""The check command: what it reads, what it prints, and its exit status."""
import gzip
import os
import unittest

from inputs import (BROKEN, CLEAN, NOTED, ODD_NAME, ODD_NAME_ESCAPED, SAMPLES, WARNED, rules_of,
                    sdf_with_bad_version)
from program import DBGCHECK, ProgramTest


class Status(ProgramTest):
    def test_by_severity(self):
        for content, plain, strict in [(CLEAN, 0, 0), (NOTED, 0, 0), (WARNED, 0, 1),
                                       (BROKEN, 1, 1)]:
            self.write("a.od", content)
            self.assertEqual(self.report("a.od", status=plain)["passed"], plain == 0)
            self.assertEqual(self.report("a.od", "--strict", status=strict)["passed"], strict == 0)

    def test_an_unreadable_file_wins_and_the_rest_is_still_checked(self):
        self.write("bad.od", BROKEN)
        report = self.report("missing.od", "bad.od", status=2)
        missing, bad = report["files"]
        self.assertFalse(report["passed"] or missing["passed"])
        self.assertIn("No such file", missing["error"])
        self.assertEqual(rules_of(bad), ["onramp.text.blank"])

    def test_output_that_cannot_be_written(self):
        self.write("a.od", CLEAN)
        with open("/dev/full", "wb") as full:
            self.assertIn("No space left", self.dbgcheck("a.od", stdout=full, status=2).err)
        reading, writing = os.pipe()
        os.close(reading)
        self.dbgcheck("a.od", stdout=writing, status=2)
        os.close(writing)


class Detection(ProgramTest):
    def format_of(self, name, content, *options, status):
        self.write(name, content)
        return self.report(name, *options, status=status)["files"][0]

    def test_content_then_extension_then_guess(self):
        sdf = (SAMPLES / "sdf/tiny.sdf").read_bytes()
        self.assertEqual(self.format_of("a.od", sdf, status=0)["format"], "sdf")
        self.assertEqual(rules_of(self.format_of("A.SDF", b"X" + sdf[1:], status=1))[0],
                         "sdf.header.magic")
        self.assertEqual(self.format_of("n.sdf", "42\n", status=1)["format"], "sdf")
        self.assertEqual(self.format_of("n", "42\n", status=0)["format"], "onramp")
        self.assertEqual(self.format_of("b", sdf, "--format", "coil", status=1)["format"], "coil")

    def test_other_files_are_named_for_what_they_are(self):
        with open("/bin/sh", "rb") as shell:
            elf = shell.read()
        for content, words in [(b"", "an empty file"), (gzip.compress(b"x"), "gzip"),
                               (elf, "an ELF file"), (elf + b".debug_line\0", "DWARF"),
                               ("Dear reader", "plain text"), (b"\1\0\2", "--format")]:
            [finding] = self.format_of("file", content, status=1)["findings"]
            self.assertEqual(finding["rule"], "input.unrecognized")
            self.assertIn(words, finding["message"])

    def test_stdin_and_pipes(self):
        for path in ("-", "/dev/stdin"):
            [file] = self.report(path, stdin=sdf_with_bad_version(), status=1)["files"]
            self.assertIn("sdf.header.version", rules_of(file))
        many = (CLEAN * 20000).encode()
        self.assertEqual(self.report("-", stdin=many)["files"][0]["locations"], 40000)


class Executable(ProgramTest):
    def test_beside_named_or_not_at_all(self):
        self.write("a.oe.od", CLEAN)
        self.write("a.oe", b"x" * 31)
        self.write("right", b"x" * 30)
        self.assertEqual(rules_of(self.report("a.oe.od")["files"][0]), ["onramp.exe.short"])
        self.dbgcheck("--strict", "--executable", "right", "a.oe.od")
        self.dbgcheck("--strict", "--no-executable", "a.oe.od")
        self.assertIn("gone", self.dbgcheck("--executable", "gone", "a.oe.od", status=2).err)
        self.dbgcheck("--executable", "right", SAMPLES / "sdf/tiny.sdf", status=2)


class Directories(ProgramTest):
    def paths(self, *arguments, status=0):
        return [file["path"] for file in self.report(*arguments, status=status)["files"]]

    def test_search_is_ordered_and_takes_only_our_formats(self):
        for name in ("d/b.od", "d/a/z.od", "d/.hidden.od", "d/.git/x.od"):
            self.write(name, CLEAN)
        self.write("d/kernel", (SAMPLES / "sdf/tiny.sdf").read_bytes())
        self.write("d/pid", "42\n")
        self.write("d/main.i", '#line 1 "main.c"\nint main;\n')
        os.symlink(DBGCHECK, self.folder / "d/program")
        os.symlink("b.od", self.folder / "d/link.od")
        self.assertEqual(self.paths("d/"),
                         ["d/.hidden.od", "d/a/z.od", "d/b.od", "d/kernel", "d/link.od"])
        self.assertEqual(self.paths("--format", "sdf", "d"), ["d/kernel"])

    def test_each_directory_must_hold_something(self):
        self.write("full/a.od", CLEAN)
        self.write("empty/notes.txt", "nothing")
        self.assertIn("empty: no debug-info file", self.dbgcheck("full", "empty", status=2).err)

    def test_fifos_devices_and_loops_are_passed_over(self):
        self.write("d/a.od", CLEAN)
        os.mkfifo(self.folder / "d/fifo.sdf")
        for target, name in [("/dev/zero", "zero.sdf"), (".", "again"), ("loop", "loop")]:
            os.symlink(target, self.folder / "d" / name)
        self.assertEqual(self.paths("d"), ["d/a.od"])

    def test_a_broken_link_to_debug_info_is_trouble(self):
        self.write("d/a.od", CLEAN)
        os.symlink("gone", self.folder / "d/b.od")
        self.assertIn("d/b.od", self.dbgcheck("d", status=2).err)

    def test_output_does_not_depend_on_jobs(self):
        for number in range(120):
            content = [CLEAN * 4000, BROKEN, WARNED][number % 3]
            self.write(f"d/{number:03}.od", content)
        for output in ("text", "json"):
            one, many = (self.dbgcheck("-j", jobs, "--output", output, "d", status=1).out
                         for jobs in (1, 7))
            self.assertEqual(one, many)


class Text(ProgramTest):
    def test_a_text_finding(self):
        self.write("a.od", '#line 1 "größe.c" x\n4\n')
        lines = self.dbgcheck("a.od", status=1).out.splitlines()
        self.assertRegex(lines[0], r"^a\.od:1:21: error: .* \[onramp\.line\.trailing\]$")
        fix = self.report("rules", lines[0].split("[")[-1].rstrip("]"))["rules"][0]["fix"]
        self.assertEqual(lines[1:], ['  1 | #line 1 "größe.c" x',
                                     "    |                   ^",
                                     f"  fix: {fix}",
                                     "failed: 1 error in 1 file (1 location)"])

    def test_a_binary_finding(self):
        self.write("a.sdf", sdf_with_bad_version())
        lines = self.dbgcheck("a.sdf", status=1).out.splitlines()
        self.assertRegex(lines[0], r"^a\.sdf:0x8: error: .* \[sdf\.header\.version\]$")
        self.assertEqual(lines[2:4],
                         ["  00000000  53 44 46 53 44 46 53 44 00 00 00 00 00 00 00 00",
                          "                                    ^^"])

    def test_a_long_line_is_cut_around_the_fault(self):
        self.write("a.od", '#line 1 "' + "x" * 5000 + '\t' + "y" * 5000 + '"\n4\n')
        text = self.dbgcheck("--allow", "onramp.text.long-line", "a.od", status=1).out
        source, carets = text.splitlines()[1:3]
        self.assertRegex(source, r"^  1 \| \.\.\.x+\\x09y+\.\.\.$")
        self.assertEqual(carets.index("^"), source.index("\\x09"))

    def test_notes_are_counted_and_listed_on_request(self):
        self.write("a.od", NOTED)
        self.assertRegex(self.dbgcheck("a.od").out, r"^passed: 1 note in 1 file")
        self.assertIn("a.od:6:1: note:", self.dbgcheck("-v", "a.od").out)

    def test_a_file_without_debug_info_says_so(self):
        self.write("a.od", "; nothing\n")
        self.write("b.od", CLEAN)
        self.assertIn("passed, but holds no debug info", self.dbgcheck("a.od").out)
        self.assertIn("no debug info in 1 file", self.dbgcheck("a.od", "b.od").out)

    def test_folding_and_the_cap_change_no_count(self):
        self.write("a.od", WARNED + "\n" * 1500)
        self.write("b.od", WARNED + "x\n" * 1500)
        self.assertEqual(self.dbgcheck("a.od", status=1).out.count(": error: "), 1)  # One cause.
        for name, options, shown in [("b.od", [], 5), ("a.od", ["--max-findings", 200], 200),
                                     ("a.od", ["--max-findings", 0], 0)]:
            text = self.dbgcheck(name, *options, status=1).out
            self.assertEqual(text.count(": error: "), shown)
            self.assertIn(f"{name}: {1500 - shown:,} ", text)
            self.assertIn("failed: 1,500 errors, 1 warning", text)
        [file] = self.report("a.od", "--max-findings", 1, status=1)["files"]
        self.assertEqual(rules_of(file), ["onramp.text.blank"])
        self.assertEqual(file["counts"], {"error": 1500, "warning": 1, "note": 0})
        self.assertEqual(file["omitted"], 1500)

    def test_names_stay_text(self):
        self.write(ODD_NAME, BROKEN)
        result = self.dbgcheck(ODD_NAME, "gone" + ODD_NAME, status=2)
        self.assertTrue(result.out.startswith("\\x3a" + ODD_NAME_ESCAPED[1:] + ":3:1: error"))
        self.assertEqual(result.err.count("\n"), 1)
        self.assertIn(ODD_NAME_ESCAPED, result.err)

    def test_colour_and_progress_only_on_a_terminal(self):
        self.write("a.od", BROKEN)
        piped = self.dbgcheck("a.od", "a.od", status=1)
        self.assertNotIn("\x1b", piped.out + piped.err)
        self.assertIn("\x1b[1;31merror:", self.on_terminal("a.od"))
        self.assertNotIn("\x1b", self.on_terminal("a.od", NO_COLOR="1"))
        self.assertIn("\r1/2 files", self.on_terminal("a.od", "a.od"))


if __name__ == "__main__":
    unittest.main()
