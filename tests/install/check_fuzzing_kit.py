"""The installed mutator, dictionary and seed export, on a harness of the user's own."""
import ctypes
import shlex
import shutil
import unittest

from outside import PREFIX, OutsideTest
from program import ROOT


class FuzzingKitTest(OutsideTest):
    def package(self, option):
        folder = next(PREFIX.glob("**/dbgcheck-mutator.pc")).parent
        return self.run_command("pkg-config", option, "dbgcheck-mutator",
                                PKG_CONFIG_LIBDIR=folder).strip()

    @unittest.skipUnless(shutil.which("clang"), "libFuzzer comes with clang")
    def test_libfuzzer_finds_the_bug_in_the_example(self):
        self.run_command("clang", "-g", "-O1", "-fsanitize=fuzzer,address", "-o", "reader",
                         ROOT / "fuzz/example/reader.c", *shlex.split(self.package("--libs")))
        self.run_command(PREFIX / "bin/dbgcheck-seeds", "--valid", "coil", "seeds")
        dictionary = f"-dict={self.package('--variable=dictionaries')}/coil.dict"
        output = self.run_command("./reader", "-seed=1", "-runs=500000", "-verbosity=0", dictionary,
                                  "seeds", status=None)
        self.assertIn("ERROR: AddressSanitizer", output)
        self.assertTrue(any(self.folder.glob("crash-*")))

    def test_the_afl_mutator_loads_and_exports_only_its_hooks(self):
        mutator = ctypes.CDLL(self.package("--variable=afl_mutator"))
        self.assertTrue(hasattr(mutator, "afl_custom_fuzz"))
        self.assertFalse(hasattr(mutator, "buffer_free"))


if __name__ == "__main__":
    unittest.main()
