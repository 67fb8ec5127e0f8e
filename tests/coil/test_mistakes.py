"""A first emitter's usual mistakes, planted in the tutorial's emitter, are each said once."""
import unittest

from program import ROOT, ProgramTest

EXAMPLE = ROOT / "examples/first-emitter"


class Mistakes(ProgramTest):
    def emit(self, *changes):
        text = (EXAMPLE / "emit.py").read_text()
        for right, wrong in changes:
            self.assertIn(right, text)
            text = text.replace(right, wrong)
        emitter = {"__name__": "emit"}
        exec(text, emitter)
        source = self.write("square.casm", "square:\n" + "    nop\n" * 11)
        emitter["main"](str(source), str(self.folder / "square.coil"))
        return self.folder / "square.coil"

    def assert_said_once(self, path, words):
        findings = self.report(path, status=1)["files"][0]["findings"]
        for finding in findings:
            self.assertIn(words, finding.get("cause") or "", findings)
        if len(findings) > 1:
            [group] = {finding["group"] for finding in findings}
            self.assertTrue(group)

    def test_big_endian_without_the_flag(self):
        self.assert_said_once(self.emit(('"<', '">')), "byte order")

    def test_debug_section_in_the_other_byte_order(self):
        self.assert_said_once(self.emit(('"<9I', '">9I')), "byte order")

    def test_text_mode(self):
        content = self.emit().read_bytes()
        self.assertIn(b"\n", content)
        self.assert_said_once(self.write("text.coil", content.replace(b"\n", b"\r\n")), "text mode")

    def test_a_line_end_after_the_file_is_not_text_mode(self):
        path = self.write("more.coil", self.emit().read_bytes() + b"\r\n")
        [finding] = self.report(path)["files"][0]["findings"]
        self.assertEqual(finding["rule"], "coil.header.trailing")
        self.assertFalse(finding.get("cause"))

    def test_bytes_for_counts(self):
        self.assert_said_once(self.emit(("len(entries))", "sum(map(len, entries)))")), "in bytes")

    def test_table_offsets_from_the_wrong_base(self):
        self.assert_said_once(self.emit(("append(start +", "append(start - 12 +")), "DebugTables")

    def test_code_offsets_from_the_file(self):
        path = self.emit(("len(code), FILE_ID", "96 + len(code), FILE_ID"),
                         ("0, end,", "96, 96 + end,"))
        self.assert_said_once(path, "code offsets count from the start of the file")

    def test_name_offsets_from_the_section(self):
        strings = 36 + 4 * 4 + 12 + 12 * 17 + 20 + 34 + 4
        path = self.emit(("len(path) + 1", f"{strings} + len(path) + 1"),
                         ("FILE_ID, 0, NONE", f"FILE_ID, {strings}, NONE"))
        self.assert_said_once(path, "name offsets count from the start of the debug section")


if __name__ == "__main__":
    unittest.main()
