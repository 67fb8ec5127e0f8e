"""Help, version, the rule catalogue, and what a slip of the keyboard gets."""
import re
import unittest

from inputs import CLEAN
from program import ProgramTest


class Usage(ProgramTest):
    def test_every_command_has_help_with_examples(self):
        overview = self.dbgcheck("--help").out
        commands = re.findall(r"^  (\w+) ", overview.split("Commands")[1].split("Formats")[0], re.M)
        self.assertEqual(commands, "check lookup dump inspect diff rules explain generate conform "
                                   "probe reduce mutate".split())
        for command in commands:
            text = self.dbgcheck(command, "--help").out
            self.assertIn("Examples:\n", text)
            self.assertEqual(self.dbgcheck("help", command).out, text)

    def test_version(self):
        self.assertRegex(self.dbgcheck("--version").out, r"^dbgcheck \d+\.\d+\.\d+\n$")

    def test_nothing_to_check_is_not_a_pass(self):
        self.assertIn("usage:", self.dbgcheck(status=2).err)
        self.assertIn("name a file", self.dbgcheck("--strict", status=2).err)

    def test_slips_get_a_suggestion(self):
        self.write("a.od", CLEAN)
        for arguments, meant in [
            ("--strcit a.od", "'--strict'"),
            ("--stri a.od", "'--strict'"),
            ("-strict a.od", "'--strict'"),
            ("lokup a.od 0", "'dbgcheck lookup'"),
            ("--format onrmap a.od", "'onramp'"),
            ("--output=josn a.od", "'json'"),
            ("--report sarfi=x a.od", "'sarif'"),
            ("--reading raw-deflate a.od", "'coil.raw-deflate'"),
            ("--allow onramp.text.blnak a.od", "'onramp.text.blank'"),
            ("explain sdf.state.reply", "'sdf.state.replay'"),
            ("explain state.replay", "'sdf.state.replay'"),
        ]:
            with self.subTest(arguments):
                result = self.dbgcheck(*arguments.split(), status=2)
                self.assertIn(f"did you mean {meant}?", result.err)
                self.assertEqual(result.out, "")

    def test_a_late_command_is_told_from_a_mistyped_one(self):
        self.assertIn("a command must come first", self.dbgcheck("-v", "dump", status=2).err)
        self.assertIn("neither a file nor a command", self.dbgcheck("dupm", status=2).err)

    def test_bad_values_are_named(self):
        self.write("a.od", CLEAN)
        for arguments, message in [
            ("a.od --format", "--format needs a value"),
            ("--strict=yes a.od", "--strict takes no value"),
            ("--jobs 0 a.od", "'0' is not a number from 1"),
            ("--max-findings -1 a.od", "'-1' is not a number"),
            ("--max-input 99999999999G a.od", "is not a size"),
            ("--report out.json a.od", "is not FORMAT=FILE"),
            ("--executable a a.od a.od", "one file only"),
            ("- -", "only once"),
        ]:
            with self.subTest(arguments):
                self.assertIn(message, self.dbgcheck(*arguments.split(), status=2).err)

    def test_files_may_be_named_like_options_and_commands(self):
        for name in ("--strict", "lookup", "lokup"):
            self.write(name, CLEAN)
        self.assertEqual(len(self.report("check", "lookup", "lokup")["files"]), 2)
        self.assertIn("in 1 file", self.dbgcheck("lokup").out)
        self.assertIn("in 1 file", self.dbgcheck("--", "--strict").out)


class Catalogue(ProgramTest):
    def test_rules_as_json_and_text_agree(self):
        rules = self.report("rules")["rules"]
        lines = [line.split(None, 2) for line in self.dbgcheck("rules").out.splitlines()]
        self.assertEqual(lines, [[r["id"], r["severity"], r["summary"]] for r in rules])
        self.assertEqual({rule["format"] for rule in rules},
                         {"sdf", "phobos", "parrot", "coil", "onramp", "input", "source"})

    def test_rules_can_be_selected(self):
        listed = self.dbgcheck("rules", "sdf.lookup.*").out
        self.assertEqual(sorted(line.split()[0] for line in listed.splitlines()),
                         ["sdf.lookup.duplicate", "sdf.lookup.empty", "sdf.lookup.order",
                          "sdf.lookup.unreachable"])
        self.assertEqual(self.dbgcheck("rules", "--format", "coil").out,
                         self.dbgcheck("rules", "coil").out)
        self.dbgcheck("rules", "nothing.*", status=2)

    def test_explain_gives_the_whole_entry(self):
        [rule] = self.report("rules", "sdf.state.replay")["rules"]
        text = " ".join(self.dbgcheck("explain", "sdf.state.replay").out.split())
        for key in ("id", "severity", "summary", "explanation", "fix", "reference"):
            self.assertIn(rule[key], text)


if __name__ == "__main__":
    unittest.main()
