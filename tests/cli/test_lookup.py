import subprocess
import unittest

from inputs import BROKEN, CLEAN, SAMPLES, WARNED
from program import DBGCHECK, ProgramTest


class Lookup(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.od", CLEAN)

    def test_queries_are_echoed_as_typed(self):
        self.assertEqual(self.dbgcheck("lookup", "a.od", "011", "0XC", "30").out,
                         "011\tfoo.c\t9\t-\tmain\n0XC\tbar.c\t13\t-\tmain\n30\t-\t-\t-\t-\n")

    def test_stdin_as_editors_save_it(self):
        typed = self.dbgcheck("lookup", "a.od", "0", "12", "29").out
        saved = b"\xef\xbb\xbf0\r\n\r\n  12\t\r\n29"
        self.assertEqual(self.dbgcheck("lookup", "a.od", stdin=saved).out, typed)

    def test_many_queries_across_reads(self):
        queries = [str(number) for number in range(40000)]
        answers = self.dbgcheck("lookup", "a.od", stdin="\n".join(queries).encode()).out
        self.assertEqual([line.split("\t")[0] for line in answers.splitlines()], queries)

    def test_each_answer_comes_before_the_next_query(self):
        with subprocess.Popen([DBGCHECK, "lookup", "a.od"], cwd=self.folder, bufsize=0,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            for query, file in [(b"0\n", b"foo.c"), (b"12\n", b"bar.c")]:
                process.stdin.write(query)
                self.assertIn(file, process.stdout.readline())

    def test_bad_queries(self):
        for query in ("x", "0x", "1:2", "+1", "1.0", "18446744073709551616", "1" * 100000):
            self.assertIn("not a query", self.dbgcheck("lookup", "a.od", query, status=2).err)
        self.assertIn("<stdin>:2:", self.dbgcheck("lookup", "a.od", stdin=b"0\nx\n", status=2).err)
        self.assertIn("UTF-16",
                      self.dbgcheck("lookup", "a.od", stdin="0\n".encode("utf-16"), status=2).err)
        chunk = SAMPLES / "phobos/blockstring.luac"
        self.assertIn("FUNCTION:PC", self.dbgcheck("lookup", chunk, "3", status=2).err)

    def test_errors_stop_it_and_warnings_do_not(self):
        self.write("bad.od", BROKEN)
        refused = self.dbgcheck("lookup", "bad.od", "0", status=1)
        self.assertEqual(refused.out, "")
        self.assertIn("[onramp.text.blank]", refused.err)
        self.assertEqual(self.dbgcheck("lookup", "-", "0", stdin=WARNED.encode()).out,
                         "0\ta.c\t1\t-\t-\n")

    def test_names_stay_text(self):
        self.write("odd.od", b'#line 1 "\xff\xc2\x9b.c"\n4\n')
        self.assertEqual(self.dbgcheck("lookup", "odd.od", "0").out,
                         "0\t\\xff\\xc2\\x9b.c\t1\t-\t-\n")


if __name__ == "__main__":
    unittest.main()
