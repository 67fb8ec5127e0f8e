"""For the checks that ci/test-install runs, which use dbgcheck from outside the checkout."""
import os
import shutil
import subprocess
from pathlib import Path

from program import ROOT, ProgramTest

BUILD = ROOT / "build"
PREFIX = Path(os.environ["DBGCHECK_PREFIX"])  # Installed elsewhere, then moved here.
GOOD_FILE = ROOT / "examples/files/tiny-8.1.0.pbc"
BAD_FILE = ROOT / "examples/files/merge-shifted-8.1.0.pbc"
CONSUMER = ROOT / "tests/install/consumer"
CONSUMER_OUTPUT = "onramp.increment.after-zero, own memory_free, own tree_end\n"


class OutsideTest(ProgramTest):
    def run_command(self, *command, status=0, cwd=None, **variables):
        """Asserts the exit status, where None is any failure. Gives stdout and stderr as one."""
        environment = {**os.environ, **{name: str(value) for name, value in variables.items()}}
        done = subprocess.run(command, cwd=cwd or self.folder, env=environment, check=False,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True)
        as_expected = done.returncode != 0 if status is None else done.returncode == status
        self.assertTrue(as_expected, f"{command} gave {done.returncode}:\n{done.stdout}")
        return done.stdout

    def configure(self, source, build, *options, **settings):
        return self.run_command("cmake", "-S", source, "-B", build, *options, **settings)

    def build(self, build, *options):
        return self.run_command("cmake", "--build", build, "--parallel", str(os.cpu_count()),
                                *options)

    def ctest(self, build, *options, status=0):
        return self.run_command("ctest", "--test-dir", build, "--output-on-failure",
                                "--no-tests=error", *options, status=status)

    def commit_all(self, folder):
        """Makes the folder a git repository, and gives its URL."""
        git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.invalid",
               "-c", "commit.gpgSign=false"]
        self.run_command(*git, "init", "--initial-branch=main")
        self.run_command(*git, "add", "--all")
        self.run_command(*git, "commit", "--quiet", "--no-verify", "--message=Test")
        return f"file://{folder}"

    def copy_checkout(self, *paths):
        """Copies the files under the paths, or all, with changes that are not committed yet."""
        copy = self.folder / "dbgcheck-source"
        names = self.run_command("git", "ls-files", "-z", "--cached", "--others",
                                 "--exclude-standard", "--", *paths, cwd=ROOT)
        for name in names.split("\0"):
            if (ROOT / name).is_file():
                (copy / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, copy / name)
        return copy

    def assert_judges_files(self, program):
        self.run_command(program, "--strict", GOOD_FILE)
        self.assertIn("[parrot.map.boundary]", self.run_command(program, BAD_FILE, status=1))

    def assert_finds_its_corpus(self, program):
        """Runs the corpus, of which a copy must lie beside the program, with the lookups."""
        self.run_command(program, "conform", "--format", "onramp", "--lookups", "--",
                         program, "lookup", "--format", "onramp")

    def assert_consumer_works(self, program, shared, **variables):
        self.assertEqual(self.run_command(program, **variables), CONSUMER_OUTPUT)
        dynamic = self.run_command("readelf", "--dynamic", program)
        self.assertEqual("[libdbgcheck.so.0]" in dynamic, shared, dynamic)

    def assert_cmake_consumers_work(self, folder):
        for name in ("dbgcheck_c", "dbgcheck_cpp", "static_c", "static_cpp"):
            self.assert_consumer_works(self.folder / folder / name, name.startswith("dbgcheck"))
