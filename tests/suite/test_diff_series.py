"""What diff compares beside the table of locations, and what it says that it cannot compare."""
import json
import struct
import unittest

from program import ROOT, ProgramTest

PARROT = ROOT / "tests/samples/parrot"
CORPUS = ROOT / "corpus"
STORED = ROOT / "tests/stored"
STORY = PARROT / "story-8.2.0.pbc"
PROPOSAL = PARROT / "tiny-proposal.pbc"
LINES = [1, 2, 3, 4, 5, 0]


def words(*values, size="q"):
    return struct.pack(f"<{len(values)}{size}", *values)


def case_with(rule):
    folder = CORPUS / rule.partition(".")[0]
    return next(folder / case["file"]
                for case in json.loads((folder / "manifest.json").read_text())["cases"]
                if case["verdict"] == "valid" and rule in case["rules"])


class SeriesTest(ProgramTest):
    def edited(self, path, old, new):
        data = path.read_bytes()
        self.assertEqual(data.count(old), 1)
        return self.write("new" + path.suffix, data.replace(old, new))

    def forms(self, path):
        """The file, and its dumps."""
        return [path, *(self.write(f"{path.name}.{form}",
                                   self.dbgcheck("dump", "--output", form, path).out)
                        for form in ("text", "json"))]

    def assert_changes(self, old, new, *changes):
        for side in self.forms(old):
            self.dbgcheck("diff", side, old)
            self.assertEqual(self.dbgcheck("diff", side, new, status=1).out.splitlines()[:-1],
                             list(changes))

    def gaps(self, old, new, status=2):
        report = self.report("diff", old, new, status=status)
        self.assertFalse(report["equal"])
        return [(gap["side"], gap["part"]) for gap in report["not_compared"]]


class Series(SeriesTest):
    def test_lines_of_instructions_that_are_not_counted(self):
        for path in (PROPOSAL, PARROT / "tiny-bare.seg"):
            self.assert_changes(path, self.edited(path, words(*LINES), words(1, 9, 3, 0, 5, 6)),
                                "line of instruction 1: changed: 2 -> 9",
                                "line of instruction 3: lost: 4",
                                "line of instruction 5: gained: 6")

    def test_an_uninitialised_spare_line_is_no_difference(self):
        for spare in (-1, 0x7F3A90C0):
            self.dbgcheck("diff", PROPOSAL,
                          self.edited(PROPOSAL, words(*LINES), words(*LINES[:-1], spare)))

    def test_annotations_of_every_key(self):
        self.assert_changes(STORY, self.edited(STORY, words(23, 10, 6, 7), words(23, 0, 9, 7)),
                            'annotation "line" at 0x17..0x20: changed: 10 -> 0',
                            'annotation "column" at 0x6..0x8: lost: 7')
        self.assert_changes(STORY, self.edited(STORY, b"two.tale", b'"\t\\x41\xff '),
                            'annotation "file" at 0x17..0x20: changed: "two.tale" -> '
                            '""\\x09\\x5cx41\\xff "')
        self.assert_changes(STORY, self.edited(STORY, b"column", b"colour"),
                            'annotation "colour" at 0x6..0x20: gained: 7',
                            'annotation "column" at 0x6..0x20: lost: 7')

    def test_a_difference_in_json(self):
        new = self.edited(STORY, b"two.tale", b"six.tale")
        self.assertEqual(self.report("diff", STORY, new, status=1)["differences"], [
            {"kind": "changed", "series": "annotation", "segment": 0, "key": "file",
             "first": "0x17", "last": "0x20", "old": {"text": "two.tale"},
             "new": {"text": "six.tale"}}])

    def test_two_keys_of_one_name_are_both_compared(self):
        twice = self.write("twice.pbc",
                           STORY.read_bytes().replace(words(2, 1, 6, 1), words(3, 1, 6, 1)))
        twice = self.folder / twice
        self.assert_changes(twice, self.edited(twice, words(6, 7, 3), words(6, 8, 3)),
                            'annotation "line" at 0x6..0x20: changed: 7 -> 8')

    def test_a_later_segment(self):
        path = CORPUS / "parrot/valid/annotations-second-unit.pbc"
        self.assert_changes(path, self.edited(path, b"story3", b"story4"),
                            'segment 1, annotation "file" at 0x0..0x1: changed: "story3.tale" -> '
                            '"story4.tale"')
        self.assert_changes(path, self.edited(path, b"other.pir", b"wrong.pir"),
                            'segment 1, file at 0x0..0x1: changed: "other.pir" -> "wrong.pir"')

    def test_the_number_of_a_source_segment(self):
        old, new = (self.folder / self.write(
            f"{index}.seg", words(12, 0, 0, 1, 7, 2, 0, 2, index, 4, 0, 0, size="i"))
            for index in (5, 6))
        self.assert_changes(old, new, "source at 0x0..0x3: changed: 5 -> 6")

    def test_damaged_rows(self):
        text = (STORED / "version-2/story.dump").read_text()
        whole = (STORED / "version-2/story.json").read_text()
        for saved, message in [
            (text.replace('# annotation\t0\tcolumn\t0x6\t0x20\t7\n', ""), "not the number"),
            (text.replace('"two.tale"', '"two.tale'), "in quotes"),
            (text.replace("# annotation", "# remark"), "six fields"),
            (text.replace("0x6\t0x20", "0x21\t0x20"), "this range"),
            (text.replace("dump 2", "dump 1"), "not a range"),
            (text.replace("# end", "# unread: all\n# end"), "left unread"),
            (whole.replace('"number": 7', '"number": true'), "a value needs"),
            (whole.replace('"series": "annotation"', '"series": "remark"'), "a value needs"),
        ]:
            with self.subTest(message):
                result = self.dbgcheck("diff", self.write("saved", saved), STORY, status=2)
                self.assertIn(message, result.err)


class NotCompared(SeriesTest):
    def test_what_cannot_be_read_is_never_equal(self):
        for rule in ("phobos.version.unknown", "sdf.header.version-newer"):
            path = case_with(rule)
            for side in self.forms(path):
                self.assertEqual(self.gaps(side, path), [("old", rule), ("new", rule)])
            self.assertRegex(self.dbgcheck("diff", path, path, status=2).out,
                             rf"^not compared: .*\[{rule}\]\n.*\nincomplete: ")

    def test_text_of_version_1_lacks_the_series(self):
        for name, path, part in (("story.dump", STORY, "annotations"),
                                 ("proposal.dump", PROPOSAL, "line-stream")):
            self.assertEqual(self.gaps(STORED / "version-1" / name, path), [("old", part)])
            self.assertEqual(self.gaps(path, STORED / "version-1" / name), [("new", part)])
        saved = STORED / "version-1/proposal.dump"
        self.assertEqual(self.gaps(saved, self.edited(PROPOSAL, words(*LINES), words(*[0] * 6))),
                         [("old", "line-stream")])
        self.assertEqual(len(self.gaps(saved, saved)), 2)

    def test_a_difference_is_found_beside_a_gap(self):
        self.assertEqual(self.gaps(STORED / "version-1/counted.dump", STORY, status=1),
                         [("old", "annotations")])

    def test_json_of_version_1_has_the_lines_but_no_annotations(self):
        saved = STORED / "version-1/proposal.json"
        self.dbgcheck("diff", saved, PROPOSAL)
        new = self.edited(PROPOSAL, words(*LINES), words(1, 2, 3, 4, 6, 0))
        self.assertIn("4: changed: 5 -> 6", self.dbgcheck("diff", saved, new, status=1).out)
        self.assertEqual(self.gaps(STORED / "version-1/story.json", STORY),
                         [("old", "annotations")])

    def test_stored_dumps_that_hold_all_are_equal_to_their_files(self):
        counted = PARROT / "tiny-8.1.0.pbc"
        for name, path in (("version-1/counted.dump", counted), ("version-1/counted.json", counted),
                           ("version-2/story.dump", STORY), ("version-2/story.json", STORY),
                           ("version-2/proposal.dump", PROPOSAL),
                           ("version-2/proposal.json", PROPOSAL)):
            self.dbgcheck("diff", STORED / name, path)

    def test_text_stays_at_version_1_where_that_tells_all(self):
        self.assertEqual(self.dbgcheck("dump", PARROT / "tiny-8.1.0.pbc").out,
                         (STORED / "version-1/counted.dump").read_text())
        lineless = self.folder / self.edited(PROPOSAL, words(*LINES), words(*[0] * 6))
        for side in self.forms(lineless):
            self.dbgcheck("diff", side, lineless)


if __name__ == "__main__":
    unittest.main()
