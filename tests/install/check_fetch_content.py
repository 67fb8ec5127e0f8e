"""A project that builds dbgcheck from a git URL, as part of its own build.

It uses Clang with optimisation and without sanitizers, which no other build here does.
"""
import subprocess
import unittest

from outside import CONSUMER, PREFIX, OutsideTest
from program import ROOT


class FetchContentTest(OutsideTest):
    def assert_same_output_as_installed(self, program):
        commands = [["--output", "json", ROOT / "corpus"]]
        commands += [["dump", "--output", "json", file]
                     for file in ROOT.glob("corpus/*/valid/shape-typical.*")]
        self.assertGreater(len(commands), 5)
        for command in commands:
            ours, theirs = (subprocess.run([name, *command], capture_output=True, timeout=120,
                                           check=False).stdout
                            for name in (program, PREFIX / "bin/dbgcheck"))
            self.assertTrue(ours and ours == theirs, command)

    def test_the_example_and_the_consumers(self):
        url = self.commit_all(self.copy_checkout())
        self.write("parent/CMakeLists.txt", f"""
            cmake_minimum_required(VERSION 3.21)
            project(parent LANGUAGES C CXX)
            enable_testing()
            add_subdirectory("{ROOT}/examples/emitter" emitter)
            add_subdirectory("{CONSUMER}" consumer)
            file(GENERATE OUTPUT program.txt CONTENT $<TARGET_FILE:dbgcheck::program>)""")
        self.configure("parent", "build", f"-DDBGCHECK_REPOSITORY={url}", CC="clang", CFLAGS="-O1")
        log = self.build("build", "--verbose")

        program = (self.folder / "build/program.txt").read_text()
        self.assert_judges_files(program)
        self.assert_same_output_as_installed(program)
        self.assert_cmake_consumers_work("build/consumer")
        self.assertIn("0 tests failed out of 2", self.ctest("build"))

        # The parent's build type, flags and install rules are still its own.
        cache = (self.folder / "build/CMakeCache.txt").read_text()
        self.assertIn("\nCMAKE_BUILD_TYPE:STRING=\n", cache)
        self.assertFalse((self.folder / "build/compile_commands.json").exists())
        [command] = [line for line in log.splitlines() if line.endswith("test_assembler.c")]
        self.assertNotRegex(command, " -(W|f|D|std)")
        self.run_command("cmake", "--install", "build", "--prefix", self.folder / "prefix")
        self.assertFalse((self.folder / "prefix").exists())


if __name__ == "__main__":
    unittest.main()
