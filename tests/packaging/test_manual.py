"""The man page says what --help says."""
import re
import subprocess
import unittest

from help_text import commands, formats, options
from program import ROOT

SOURCE = ROOT / "packaging/dbgcheck.1.in"


def render():
    return subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=2000n", SOURCE],
                          capture_output=True, text=True, check=True)


def split_sections(text):
    """Maps each heading and subheading to the text up to the next."""
    parts = re.split(r"^(?:   )?(\S.*)\n", text, flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2]))


def listed_options(text):
    return set(re.findall(r"(?m)^ {7}((?:-\w, )?--[\w-]+(?: [A-Z=]+\b(?= {2}|$))?)", text))


class ManualTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.page = render()
        self.sections = split_sections(self.page.stdout)

    def test_groff_has_no_warning(self):
        self.assertEqual(self.page.stderr, "")

    def test_the_synopsis_has_each_command(self):
        shown = re.findall(r"^ +dbgcheck \[?(\w+)", self.sections["SYNOPSIS"], re.MULTILINE)
        self.assertCountEqual(shown, commands())

    def test_each_command_has_exactly_its_options(self):
        for command in commands():
            with self.subTest(command):
                text = self.sections[command]
                if "under INPUT OPTIONS" in text:
                    text += self.sections["INPUT OPTIONS"]
                self.assertEqual(listed_options(text) | {"-h, --help"},
                                 set(options(command).values()), f"bring {SOURCE} up to date")

    def test_each_format_is_described(self):
        for name in formats():
            self.assertRegex(self.sections["FORMATS"], rf"(?m)^ +{name}\b")


if __name__ == "__main__":
    unittest.main()
