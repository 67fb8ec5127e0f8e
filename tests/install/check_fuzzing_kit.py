"""The installed harnesses, mutator, dictionary and seed export, on a reader of the user's own."""
import ctypes
import shlex
import shutil
import unittest

from outside import PREFIX, OutsideTest
from program import ROOT

READER = ROOT / "examples/readers/onramp.c"


class FuzzingKitTest(OutsideTest):
    def package(self, *options, name="dbgcheck-mutator"):
        folder = next(PREFIX.glob(f"**/{name}.pc")).parent
        return self.run_command("pkg-config", *options, name, PKG_CONFIG_LIBDIR=folder).strip()

    def flags(self, name):
        return shlex.split(self.package("--cflags", "--libs", name=name))

    @unittest.skipUnless(shutil.which("clang"), "libFuzzer comes with clang")
    def test_libfuzzer_finds_a_wrong_answer_in_the_example_and_reduce_shrinks_it(self):
        self.run_command("clang", "-g", "-O1", "-fsanitize=fuzzer,address", "-o", "reader", READER,
                         *self.flags("dbgcheck-differential"))
        self.run_command(PREFIX / "bin/dbgcheck-seeds", "--valid", "onramp", "seeds")
        dictionary = f"-dict={self.package('--variable=dictionaries')}/onramp.dict"
        bug = {"READER_BUG": "ONRAMP_OFFSET_16_BITS"}
        output = self.run_command("./reader", "-seed=1", "-runs=100000", "-max_len=4096",
                                  dictionary, "seeds", status=None, **bug)
        self.assertIn("found LLVMFuzzerCustomMutator", output)
        self.assertIn("dbgcheck: wrong answer", output)
        self.run_command(PREFIX / "bin/dbgcheck", "reduce", "--format=onramp", "--lookups",
                         next(self.folder.glob("crash-*")), "-o", "small.od", "--", "./reader",
                         "--conform", **bug)
        self.assertLess((self.folder / "small.od").stat().st_size, 100)

    def test_the_same_source_gives_a_program_for_conform(self):
        self.run_command("cc", "-o", "reader", READER, *self.flags("dbgcheck-conform"))
        self.run_command(PREFIX / "bin/dbgcheck", "conform", "--format=onramp", "--lookups",
                         "--", "./reader")

    def test_the_afl_mutator_loads_and_exports_only_its_hooks(self):
        mutator = ctypes.CDLL(self.package("--variable=afl_mutator"))
        self.assertTrue(hasattr(mutator, "afl_custom_fuzz"))
        self.assertFalse(hasattr(mutator, "buffer_free"))


if __name__ == "__main__":
    unittest.main()
