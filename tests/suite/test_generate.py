"""The generate command. tests/suite/test_generators.c tests what it writes."""
import os
import re
import unittest

from program import ProgramTest

FORMATS = ["sdf", "phobos", "parrot", "coil", "onramp"]


class Generate(ProgramTest):
    def generate(self, *arguments, **options):
        return self.dbgcheck("generate", "--format", "onramp", *arguments, **options)

    def test_a_file_passes_and_its_lookups_are_right(self):
        for name in FORMATS:
            self.dbgcheck("generate", "--format", name, "--seed", 7, "--size", "8K",
                          "--lookups", "a.tsv", "-o", "a")
            self.assertEqual(sorted(os.listdir(self.folder)), ["a", "a.tsv"])
            self.assertEqual(self.report("--strict", "a")["files"][0]["format"], name)
            lookups = (self.folder / "a.tsv").read_bytes()
            answers = self.dbgcheck("lookup", "a", stdin=re.sub(rb"\t.*", b"", lookups))
            self.assertEqual(answers.stdout, lookups)

    def test_stdout_gets_the_same_bytes(self):
        self.generate("--seed", 3, "-o", "a.od")
        written = (self.folder / "a.od").read_text()
        self.assertEqual(self.generate("--seed", 3, "-o", "-").out, written)
        self.assertNotEqual(self.generate("--seed", 4, "-o", "-").out, written)

    def test_break_says_where_the_fault_is(self):
        said = self.generate("--break", "onramp.count.syntax", "-o", "a.od").err
        [finding] = self.report("a.od", status=1)["files"][0]["findings"]
        self.assertEqual(said, f"planted onramp.count.syntax at offset {finding['offset']:#x}, "
                               f"line {finding['line']}\n")

    def test_the_executable_is_written_only_when_named(self):
        self.generate("--shape", "with-executable", "-o", "a.od")
        self.assertEqual(os.listdir(self.folder), ["a.od"])
        self.generate("--shape", "with-executable", "-o", "a.od", "--executable", "a")
        self.dbgcheck("--strict", "a.od")
        self.write("a", (self.folder / "a").read_bytes() + b"more")
        self.assertIn("onramp.exe.short", self.dbgcheck("--strict", "a.od", status=1).out)

    def test_list(self):
        listed = self.generate("--list").out
        self.assertRegex(listed, r"\n  typical .*(.|\n)*\n\* finding-per-row ")
        self.assertRegex(listed, r"\n  onramp.count.syntax +error\n")

    def test_refusals_leave_the_old_file(self):
        old = self.write("a.od", "old")
        for arguments, message in [
            (["--break", "onramp.count.sintax"], "did you mean 'onramp.count.syntax'"),
            (["--break", "onramp.exe.short"], "a single onramp file cannot break"),
            (["--break", "sdf.state.replay"], "a single onramp file cannot break"),
            (["--shape", "typcal"], "did you mean 'typical'"),
            (["--shape", "typical", "--break", "onramp.count.syntax"], "cannot go with"),
            (["--size", "1025M"], "the most that can be made is 1G"),
            (["--size", "0"], "not a size"),
            (["--seed", "-1"], "not a number"),
            (["--lookups", "a.od"], "already taken"),
            (["--lookups", "missing/a.tsv"], "cannot write missing/a.tsv"),
            (["--lookups", "/dev/full"], "cannot write /dev/full"),
            (["--lookups", "a.tsv", "--break", "onramp.count.syntax"], "has an error"),
            (["--shape", "typical", "--executable", "a"], "comes without one"),
            (["extra"], "unexpected 'extra'"),
        ]:
            with self.subTest(arguments):
                self.assertIn(message, self.generate("-o", "a.od", *arguments, status=2).err)
                self.assertEqual(old.read_text(), "old")
                self.assertEqual(os.listdir(self.folder), ["a.od"])

    def test_the_format_and_the_file_must_be_named(self):
        self.assertIn("-o FILE", self.generate(status=2).err)
        self.assertIn("--format", self.dbgcheck("generate", "-o", "a", status=2).err)


if __name__ == "__main__":
    unittest.main()
