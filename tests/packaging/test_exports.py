"""Both libraries give their users the API, and no other name."""
import re
import subprocess
import unittest
from pathlib import Path

from program import DBGCHECK, ROOT, SANITIZED

BUILD = Path(DBGCHECK).parent
# A name may be added to this list. Taking one away breaks callers, and needs a new soname.
EXPORTS = (Path(__file__).parent / "exports.txt").read_text().split()


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def symbols(*arguments):
    """Gives each defined symbol's name and kind."""
    listing = output_of("nm", "--defined-only", "--portability", *arguments)
    return re.findall(r"^(\S+) (\w) ", listing, re.MULTILINE)


@unittest.skipIf(SANITIZED, "the sanitizers add symbols of their own")
class ExportsTest(unittest.TestCase):
    def test_the_header_declares_the_list(self):
        header = (ROOT / "include/dbgcheck/dbgcheck.h").read_text()
        self.assertCountEqual(re.findall(r"^DBGCHECK_API [^(]*?(\w+)\(", header, re.MULTILINE),
                              EXPORTS)

    def test_the_shared_library_exports_the_list(self):
        self.assertCountEqual(dict(symbols("--dynamic", BUILD / "libdbgcheck.so")), EXPORTS)

    def test_the_static_library_has_no_other_global_name(self):
        self.assertCountEqual(dict(symbols("--extern-only", BUILD / "libdbgcheck.a")), EXPORTS)

    def test_the_soname_and_the_libraries_needed(self):
        dynamic = output_of("readelf", "--dynamic", BUILD / "libdbgcheck.so")
        self.assertIn("[libdbgcheck.so.0]", dynamic)
        self.assertNotIn("jansson", dynamic)

    def test_the_library_has_no_variables(self):
        sections = output_of("size", "-A", BUILD / "libdbgcheck.a")
        self.assertRegex(sections, r"(?m)^\.text +[1-9]")
        self.assertNotRegex(sections, r"(?m)^\.t?(data|bss)(\.rel|\.rel\.local)? +[1-9]")

    def test_the_library_does_no_io_and_never_exits(self):
        needed = output_of("nm", "--undefined-only", BUILD / "libdbgcheck.a")
        self.assertIn("realloc", needed)
        self.assertNotRegex(needed, r"(?m) _*(f?open|f?read|f?write|f?printf|f?puts|exit|getenv)"
                                    r"(64|_chk)?$")


if __name__ == "__main__":
    unittest.main()
