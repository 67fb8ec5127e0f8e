"""dbgcheck mutate, in every format."""
import os
import unittest

from inputs import BROKEN, CLEAN
from program import SANITIZED, ProgramTest

FORMATS = ["sdf", "phobos", "parrot", "coil", "onramp"]


class Mutate(ProgramTest):
    def generate(self, name, seed):
        self.dbgcheck("generate", "--format", name, "--seed", seed, "-o", "in")
        return (self.folder / "in").read_bytes()

    def mutate(self, *arguments):
        self.dbgcheck("mutate", "in", "-o", "out", *arguments)
        return (self.folder / "out").read_bytes()

    def test_the_same_meaning_in_other_bytes(self):
        for name in FORMATS:
            for seed in range(2 if SANITIZED else 10):
                with self.subTest(name, seed=seed):
                    original = self.generate(name, seed)
                    other = self.mutate("--format", name, "--seed", seed, "--same-meaning")
                    self.assertNotEqual(other, original)
                    self.dbgcheck("diff", "--format", name, "in", "out")

    def test_a_seed_gives_one_mutant(self):
        for name in FORMATS:
            original = self.generate(name, 1)
            first, again, other = (self.mutate("--format", name, "--seed", seed)
                                   for seed in (1, 1, 2))
            self.assertEqual(first, again)
            self.assertEqual(len({original, first, other}), 3)
            self.assertEqual((self.folder / "in").read_bytes(), original)

    def test_what_cannot_be_done(self):
        files = {"good.od": CLEAN, "bad.od": BROKEN, "other": "?", "empty.sdf": ""}
        for name, content in files.items():
            self.write(name, content)
        for arguments, message in [
            (["good.od"], "-o OUT"), (["-o", "out"], "name one file"),
            (["good.od", "-o", "./good.od"], "will not write over"),
            (["other", "-o", "out"], "cannot tell its format"),
            (["empty.sdf", "-o", "out"], "too little of it"),
            (["bad.od", "-o", "out", "--same-meaning"], "has errors"),
        ]:
            self.assertIn(message, self.dbgcheck("mutate", *arguments, status=2).err)
        self.assertEqual({name: (self.folder / name).read_text()
                          for name in os.listdir(self.folder)}, files)


if __name__ == "__main__":
    unittest.main()
