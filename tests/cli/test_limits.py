"""Inputs that are too large, endless or unstable all end in a message and status 2."""
import os
import resource
import subprocess
import unittest

from inputs import CLEAN
from program import DBGCHECK, SANITIZED, ProgramTest

MB = 1 << 20


def address_space(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (size, size))}


class LimitTest(ProgramTest):
    def sparse(self, name, size):
        os.truncate(self.write(name, ""), size)

    def bomb(self, size):
        self.dbgcheck("generate", "--format", "coil", "--seed", 1, "--shape", "compression-bomb",
                      "--size", size, "-o", "bomb.coil")


class Sizes(LimitTest):
    def test_the_input_limit_is_exact_for_files_and_pipes(self):
        for content in (CLEAN.encode(), CLEAN.encode() * 10000):
            self.write("d/a.od", content)
            for path in ("d/a.od", "d", "-"):
                self.dbgcheck("--max-input", len(content), path, stdin=content)
                refused = self.dbgcheck("--max-input", len(content) - 1, path, stdin=content,
                                        status=2)
                self.assertIn("--max-input", refused.err)

    def test_the_default_limit(self):
        self.sparse("huge.sdf", 3000 * MB)
        self.assertIn("input limit of 2G", self.dbgcheck("huge.sdf", status=2).err)

    def test_a_huge_file_of_another_kind_does_not_stop_a_search(self):
        self.write("d/a.od", CLEAN)
        self.sparse("d/disk.img", 3000 * MB)
        self.dbgcheck("d")

    def test_an_endless_device(self):
        self.assertIn("input limit of 8M",
                      self.dbgcheck("--max-input", "8M", "/dev/zero", status=2).err)

    def test_a_compression_bomb(self):
        self.bomb("8M")
        refused = self.dbgcheck("--max-decompressed", "1M", "bomb.coil", status=2)
        self.assertIn("decompression limit of 1M; raise it with --max-decompressed", refused.err)

    def test_a_file_cut_short_while_it_is_in_use(self):
        path = self.write("a.od", CLEAN * 20000)
        with subprocess.Popen([DBGCHECK, "lookup", path], bufsize=0, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdin.write(b"0\n")
            self.assertIn(b"foo.c", process.stdout.readline())
            os.truncate(path, 0)
            _, errors = process.communicate(b"500000\n")
        self.assertEqual(process.returncode, 2)
        self.assertIn(b"a.od: the file was cut short", errors)


@unittest.skipIf(SANITIZED, "the sanitizers need terabytes of address space")
class Memory(LimitTest):
    def test_input_that_does_not_fit(self):
        self.sparse("large.sdf", 500 * MB)
        self.bomb("200M")
        for path in ("large.sdf", "/dev/zero", "bomb.coil"):
            self.assertIn("out of memory",
                          self.dbgcheck(path, status=2, **address_space(100 * MB)).err)

    def test_a_finding_on_every_line_needs_no_more(self):
        self.write("a.od", CLEAN + "\n" * (2 * MB))
        [file] = self.report("a.od", status=1, **address_space(24 * MB))["files"]
        self.assertEqual(file["counts"]["error"], 2 * MB)

    def test_findings_that_do_not_fit_leave_no_report(self):
        self.write("a.od", CLEAN + "\n" * MB)
        refused = self.dbgcheck("a.od", "--max-findings", 100000, "--report", "sarif=r.sarif",
                                stdout=subprocess.DEVNULL, status=2, **address_space(150 * MB))
        self.assertIn("out of memory", refused.err)
        self.assertEqual(os.listdir(self.folder), ["a.od"])


if __name__ == "__main__":
    unittest.main()
