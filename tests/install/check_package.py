"""The .deb. It is installed only by root, and only where that would replace nothing."""
import os
import re
import subprocess
import unittest
from pathlib import Path

from outside import BUILD, CONSUMER, OutsideTest
from program import ROOT

APT = ["apt-get", "--yes", "-o", "DPkg::Lock::Timeout=120"]


def is_known_to_dpkg():
    return subprocess.run(["dpkg-query", "--status", "dbgcheck"], capture_output=True,
                          check=False).returncode == 0


class PackageTest(OutsideTest):
    def check_description(self, package):
        depends = self.run_command("dpkg-deb", "--field", package, "Depends")
        self.assertCountEqual(re.findall(r"([\w.+-]+) \(>= ", depends),
                              ["libc6", "libjansson4", "liblz4-1", "zlib1g"])
        contents = self.run_command("dpkg-deb", "--contents", package)
        for path in ("man/man1/dbgcheck.1.gz", "zsh/vendor-completions/_dbgcheck",
                     "bash-completion/completions/dbgcheck", "doc/dbgcheck/copyright"):
            self.assertIn(f" ./usr/share/{path}\n", contents)
        for line in contents.splitlines():
            self.assertRegex(line, r"^(drwxr-xr-x|-rw.r-.r-.|lrwxrwxrwx) root/root ")

    def check_manual(self, folder):
        pages = [ROOT / "README.md", ROOT / "SPEC_NOTES.md", *(ROOT / "docs").rglob("*.md")]
        links = 0
        for page in pages:
            copy = folder / page.relative_to(ROOT)
            self.assertEqual(copy.read_bytes(), page.read_bytes(), copy)
            prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", copy.read_text(encoding="utf-8"))
            for link in re.findall(r"\]\((?!\w+:)([^)#]+)", prose):
                self.assertTrue((copy.parent / link).exists(), f"{copy} links to {link}")
                links += 1
        self.assertGreater(links, len(pages))

    def check_use(self, prefix):
        self.assert_judges_files(prefix / "bin/dbgcheck")
        self.assert_finds_its_corpus(prefix / "bin/dbgcheck")
        self.configure(CONSUMER, "consumer", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.build("consumer")
        self.assert_cmake_consumers_work("consumer")

    def test_the_package(self):
        self.run_command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        [package] = self.folder.glob("dbgcheck_*.deb")
        self.check_description(package)
        # Unpacked, as dpkg may be set to leave out documentation.
        self.run_command("dpkg-deb", "--extract", package, "unpacked")
        self.check_manual(self.folder / "unpacked/usr/share/doc/dbgcheck")

        program = Path("/usr/bin/dbgcheck")
        if os.geteuid() != 0 or is_known_to_dpkg() or os.path.lexists(program):
            print("not root, or dbgcheck is installed already: using the unpacked package instead")
            self.check_use(self.folder / "unpacked/usr")
            return
        try:
            self.run_command(*APT, "install", package, DEBIAN_FRONTEND="noninteractive")
            self.assertIn("libdbgcheck.so.0", self.run_command("/sbin/ldconfig", "--print-cache"))
            self.check_use(Path("/usr"))
        finally:
            if is_known_to_dpkg():
                self.run_command(*APT, "purge", "dbgcheck", DEBIAN_FRONTEND="noninteractive")
        self.assertFalse(program.exists())


if __name__ == "__main__":
    unittest.main()
