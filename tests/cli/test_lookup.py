import json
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

    def test_json_gives_an_object_a_line(self):
        lines = self.dbgcheck("lookup", "--output", "json", "a.od", "0", "30").out.splitlines()
        self.assertEqual([json.loads(line) for line in lines], [
            {"query": "0", "file": "foo.c", "line": 9, "column": None, "symbol": "main"},
            {"query": "30", "file": None, "line": None, "column": None, "symbol": None}])

    def test_addr2line_answers_every_line(self):
        self.write("b.od", CLEAN + '#line 0 "none.c"\n4\n')
        asked = b"b\n0xC\n1e\nff\n\n,\n" + b"0" * 200000 + b"\n10"
        answers = self.dbgcheck("lookup", "--output", "addr2line", "b.od", stdin=asked).out
        self.assertEqual(answers, "main\nfoo.c:9\nmain\nbar.c:13\nmain\nnone.c:?\n"
                         + "??\n??:0\n" * 4 + "main\nbar.c:13\n")

    def test_bare_hex_gets_a_hint(self):
        self.assertIn("hex needs 0x", self.dbgcheck("lookup", "a.od", "1c", status=2).err)
        result = self.dbgcheck("lookup", SAMPLES / "sdf/tiny.sdf", "401007", "401008")
        self.assertEqual(result.out, "401007\t-\t-\t-\t-\n401008\t-\t-\t-\t-\n")
        self.assertEqual(result.err.count("has one"), 1)
        self.assertEqual(self.dbgcheck("lookup", "a.od", "9999").err, "")

    def test_reverse_gives_ranges_with_what_holds_for_all_of_each(self):
        self.write("b.od", '#line 9 "src/foo.c"\n#symbol a:1\n4\n#\n4\n#symbol b\n4\n'
                           '#line 9 "src/foo.c"\n4\n#line 9 "src/xfoo.c"\n4\n')
        queries = ("foo.c:9", "src/foo.c:10", "a:1", "b", "oo.c:9")
        self.assertEqual(self.dbgcheck("lookup", "--reverse", "b.od", *queries).out,
                         "foo.c:9\t0x0\t0x3\tsrc/foo.c\t9\t-\ta:1\n"
                         "foo.c:9\t0xc\t0xf\tsrc/foo.c\t9\t-\tb\n"
                         "src/foo.c:10\t0x4\t0xb\tsrc/foo.c\t10\t-\t-\n"
                         "a:1\t0x0\t0x7\tsrc/foo.c\t-\t-\ta:1\n"
                         "b\t0x8\t0x13\t-\t-\t-\tb\n"
                         "oo.c:9\t-\t-\t-\t-\t-\t-\n")
        lines = self.dbgcheck("lookup", "--reverse", "--output", "json", "b.od",
                              stdin=b"foo.c:9\nnone\n").out.splitlines()
        self.assertEqual([[found["first"] for found in json.loads(line)["ranges"]]
                          for line in lines], [["0x0", "0xc"], []])

    def test_reverse_finds_what_the_real_readers_answered(self):
        for file in ("sdf/tiny.sdf", "phobos/nested.luac", "parrot/shapes-8.1.0.pbc"):
            table = (SAMPLES / file).with_suffix(".lookup.tsv").read_text().splitlines()
            rows = [row.split("\t") for row in table if row.split("\t")[2] != "-"]
            answers = self.dbgcheck("lookup", "--reverse", "--output", "json", SAMPLES / file,
                                    *(f"{row[1]}:{row[2]}" for row in rows)).out.splitlines()
            for row, answer in zip(rows, answers, strict=True):
                *unit, address = (int(number, 0) for number in row[0].split(":"))
                self.assertTrue(any(int(found["first"], 0) <= address <= int(found["last"], 0)
                                    and [found.get("unit")] == (unit or [None])
                                    for found in json.loads(answer)["ranges"]), row)

    def test_many_queries_across_reads(self):
        queries = [str(number) for number in range(40000)]
        answers = self.dbgcheck("lookup", "a.od", stdin="\n".join(queries).encode()).out
        self.assertEqual([line.split("\t")[0] for line in answers.splitlines()], queries)

    def test_answers_keep_the_order_of_scattered_queries_up_to_a_bad_one(self):
        self.write("b.od", "".join(f'#line {row + 1} "b.c"\n1\n' for row in range(997)))
        asked = [2**64 - 1, *(step * 389 % 997 for step in range(70000))]
        result = self.dbgcheck("lookup", "b.od", status=2,
                               stdin="\n".join(map(str, [*asked, "bad", 1])).encode())
        self.assertEqual(result.out.splitlines()[1:],
                         [f"{address}\tb.c\t{address + 1}\t-\t-" for address in asked[1:]])
        self.assertIn("<stdin>:70002: 'bad'", result.err)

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
