"""ci/setup, on a PATH that has only mock commands and the few real ones that it runs."""
import shutil
import subprocess
import unittest

from program import ROOT, ProgramTest

RECORD = 'echo "${0##*/} $*" >>"$LOG"\n'


class SetupTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.bin = self.folder / "bin"
        self.log = self.write("log", "")
        for name in ("cc", "make", "cmake"):
            self.mock(name, "exit 0")
        for name in ("bash", "dirname", "env", "nproc", "sed"):
            (self.bin / name).symlink_to(shutil.which(name))
        self.mock("id", "echo 0")
        self.mock("apt-get", RECORD + "echo chatter")

    def mock(self, name, script):
        # A compiler reads all of its input; one that did not would break the pipe to it.
        prologue = 'input=; read -r input\n' if name in ("cc", "clang") else ""
        self.write(f"bin/{name}", f"#!/bin/sh\n{prologue}{script}\n").chmod(0o755)

    def remove(self, name):
        (self.bin / name).unlink()

    def setup(self, *groups, status=0):
        done = subprocess.run([ROOT / "ci/setup", *groups], capture_output=True, text=True,
                              env={"PATH": str(self.bin), "LOG": str(self.log)}, check=False)
        self.assertEqual((done.returncode, done.stdout), (status, ""), done.stderr)
        return done.stderr

    def calls(self):
        return self.log.read_text().splitlines()

    def installed(self):
        return self.calls()[-1].partition("--no-install-recommends")[2].split()

    def test_nothing_happens_when_nothing_is_missing(self):
        self.assertEqual(self.setup(), "")
        self.assertEqual(self.calls(), [])

    def test_updates_and_then_installs_only_what_is_missing(self):
        self.remove("cmake")
        self.mock("cc", 'case $input in *lz4*) exit 1;; esac')
        self.assertEqual(self.setup(), "ci/setup: installing cmake liblz4-dev\n")
        self.assertRegex(self.calls()[0], "^apt-get .* update$")
        self.assertEqual(self.installed(), ["cmake", "liblz4-dev"])

    def test_root_does_not_use_sudo(self):
        self.remove("cmake")
        self.mock("sudo", "exit 1")
        self.assertNotIn("sudo", self.setup())

    def test_others_use_sudo_only_when_needed_and_are_told(self):
        self.mock("id", "echo 1000")
        self.mock("sudo", RECORD + 'exec "$@"')
        self.setup()
        self.assertEqual(self.calls(), [])
        self.remove("cmake")
        self.assertIn("using sudo to install cmake", self.setup())
        self.assertEqual([call.split()[0] for call in self.calls()], ["sudo", "apt-get"] * 2)

    def test_without_sudo_it_gives_the_command(self):
        self.mock("id", "echo 1000")
        self.remove("cmake")
        self.assertIn("as root: apt-get install cmake", self.setup(status=1))
        self.assertEqual(self.calls(), [])

    def test_without_apt_it_lists_what_is_missing(self):
        self.remove("apt-get")
        self.assertEqual(self.setup(), "")
        self.remove("cmake")
        self.remove("make")
        self.assertIn("what Debian calls: make cmake\n", self.setup(status=1))

    def test_a_failed_update_is_not_the_end_but_a_failed_install_is(self):
        self.remove("cmake")
        self.mock("apt-get", 'case $* in *update) exit 100;; esac')
        self.assertIn("update failed", self.setup())
        self.mock("apt-get", "echo 'E: no space'; exit 100")
        self.assertIn("E: no space\nci/setup: could not install cmake", self.setup(status=1))

    def test_fuzzing_engines_come_only_when_asked_for(self):
        self.setup("test", "lint", "package", "bench")
        self.assertNotIn("afl++", self.installed())
        self.setup("fuzz", "test")
        self.assertIn("afl++", self.installed())
        self.assertEqual(self.installed().count("clang"), 1)

    def test_clang_without_its_runtime_is_noticed(self):
        self.mock("clang", "exit 1")
        self.setup("test")
        self.assertIn("libclang-rt-dev", self.installed())
        self.assertNotIn("clang", self.installed())

    def test_an_unknown_group_installs_nothing(self):
        self.remove("cmake")
        self.assertIn("no group 'tests'", self.setup("tests", status=2))
        self.assertEqual(self.calls(), [])


if __name__ == "__main__":
    unittest.main()
