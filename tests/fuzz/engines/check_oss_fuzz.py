"""The OSS-Fuzz build script, through the variables that the service sets. fuzz/smoke runs this."""
import os
import platform
import subprocess
import unittest
import zipfile

from driver import builds
from program import ROOT, ProgramTest


def output_of(*command, **options):
    return subprocess.run(command, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          check=True, **options).stdout


class OssFuzzTest(ProgramTest):
    def build(self):
        """With the flags and the folder of a campaign's build, so that it only has to link. The
        engine is given as an archive, which is the form that a campaign does not use."""
        work = builds.BUILDS / "libfuzzer"
        flags = f"{builds.SANITIZED} -fsanitize=fuzzer-no-link"
        engine = output_of("clang", f"-print-file-name=libclang_rt.fuzzer-{platform.machine()}.a")
        with builds.building(work) as environment:
            output_of("bash", "-eu", ROOT / ".clusterfuzzlite/build.sh", cwd=ROOT, env={
                **os.environ, **environment, "CC": "clang", "CXX": "clang++", "CFLAGS": flags,
                "CXXFLAGS": flags, "LIB_FUZZING_ENGINE": engine.strip(), "SANITIZER": "address",
                "FUZZING_ENGINE": "libfuzzer", "SRC": ROOT.parent, "WORK": work,
                "OUT": self.folder})

    def test_every_target_stands_alone_with_its_seeds(self):
        self.build()
        self.assertLess(set(builds.FORMATS), set(builds.TARGETS))
        for target in builds.TARGETS:
            with self.subTest(target):
                program = self.folder / f"fuzz-{target}"
                self.assertNotRegex(output_of("ldd", program), r"lib(z|lz4|jansson|expat)\.so")
                self.assertTrue(zipfile.ZipFile(f"{program}_seed_corpus.zip").namelist())
                self.assertIn("max_len", program.with_suffix(".options").read_text())
                flags = [] if target == "detect" else [f"-dict={program}.dict"]
                log = output_of(program, "-runs=20", "-seed=1", *flags, cwd=self.folder)
                self.assertIn("LLVMFuzzerCustomMutator", log)


if __name__ == "__main__":
    unittest.main()
