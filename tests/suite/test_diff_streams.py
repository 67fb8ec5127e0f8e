"""dump and diff on tables that are far longer than what they hold at a time."""
import json
import unittest

from program import ProgramTest

ROWS = 20000


def program(wrong=()):
    """Row N covers the four bytes from 4N."""
    return "".join(f'#line {row + 1 + 7 * (row in wrong)} "f{row // 100}.c"\n4\n'
                   for row in range(ROWS))


class Streams(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("old.od", program())
        self.dumps = {form: self.dbgcheck("dump", "--output", form, "old.od").out
                      for form in ("text", "json")}

    def test_a_long_dump_has_every_row_in_order(self):
        self.assertEqual(self.dumps["text"].splitlines()[1:-1],
                         [f"{4 * row:#x}\t{4 * row + 3:#x}\tf{row // 100}.c\t{row + 1}\t-\t-"
                          for row in range(ROWS)])

    def test_names_of_every_length_are_dumped_whole(self):
        names = ["n" * size for size in (*range(1, 70), 300, 5)]
        self.write("a.od", "".join(f'#line 1 "{name}"\n1\n' for name in names))
        rows = self.dbgcheck("dump", "a.od").out.splitlines()[1:-1]
        self.assertEqual([row.split("\t")[2] for row in rows], names)

    def test_changes_are_found_at_the_edges_of_every_batch(self):
        wrong = [0, 2047, 2048, 4095, 16384, ROWS - 1]
        self.write("new.od", program(wrong))
        self.write("old.txt", self.dumps["text"])
        self.write("old.json", self.dumps["json"])
        for old in ("old.od", "old.txt", "old.json"):
            report = self.report("diff", old, "new.od", status=1)
            self.assertEqual([int(change["first"], 0) // 4 for change in report["differences"]],
                             wrong)
            self.assertEqual((report["old"]["ranges"], report["new"]["ranges"]), (ROWS, ROWS))

    def test_a_dump_that_another_tool_has_laid_out_anew(self):
        self.write("old.json", json.dumps(json.loads(self.dumps["json"]), sort_keys=True))
        self.assertIn("equal", self.dbgcheck("diff", "old.json", "old.od").out)

    def test_late_damage_is_trouble_and_not_a_loss_of_rows(self):
        text, document = self.dumps["text"], self.dumps["json"]
        late = '"line": 19001,'
        line = document[:document.index(late)].count("\n") + 1
        for damaged, said in ((text[:text.index("0x12000\t")], "cut short"),
                              (document[:document.index(late)], f"dump:{line}:"),
                              (document[:-9], "not valid JSON"),
                              (document.replace(late, '"line": [],', 1), f"dump:{line}: a loc"),
                              (document.replace(late, '"line" 1,', 1), f"dump:{line}: the dump")):
            self.write("dump", damaged)
            for sides in (("dump", "old.od"), ("old.od", "dump")):
                result = self.dbgcheck("diff", *sides, status=2)
                self.assertIn(said, result.err)
                self.assertEqual(result.out, "")


if __name__ == "__main__":
    unittest.main()
