"""A first emitter, after docs/formats/phobos.md, and what it is told about its usual mistakes."""
import re
import struct
import unittest

from program import ROOT, ProgramTest

HEADER = b"\x1bLuaR\0\1\4\x08\4\x08\0\x19\x93\r\n\x1a\n"
CODE = (0, 0, 0x0080001F)


def function(children, order="<", record_order=None, scale=(), tags=b"\3\4", starts=(2,), end_pc=3):
    def array(name, words, order=order):
        count = len(words) * (4 if name in scale else 1)
        return struct.pack(f"{order}{len(words) + 1}I", count, *words)

    def string(text, order=order):
        return struct.pack(order + "Q", len(text) + 1) + text + b"\0"

    inner = record_order or order
    line = 0 if children else 10
    record = (b"\x1bPho\x10\x42\xff\0" + struct.pack(inner + "II", line * 13, line * 20)
              + array("columns", (1, 5, 9), inner) + struct.pack(inner + "I", 1)
              + string(b"@b.lua", inner)
              + struct.pack(inner + "I", len(starts) * (8 if "sections" in scale else 1))
              + b"".join(struct.pack(inner + "II", start, 1 - i) for i, start in enumerate(starts)))
    return (struct.pack(order + "II3B", line, line, 0, 1, 2) + array("code", CODE)
            + struct.pack(order + "I", 2) + tags[:1] + bytes(8) + tags[1:] + string(record)
            + struct.pack(order + "I", len(children)) + b"".join(children) + bytes(4)
            + string(b"@a.lua") + array("lines", (10, 10, 10)) + struct.pack(order + "I", 1)
            + string(b"x") + struct.pack(order + "II", 0, end_pc) + bytes(4))


def chunk(**mistake):
    return HEADER + function([function([], **mistake)] * 2, **mistake)


class Mistakes(ProgramTest):
    def findings(self, content, status=1):
        self.write("a.luac", content)
        return self.report("--strict", "a.luac", status=status)["files"][0]["findings"]

    def assert_said_once(self, content, cause):
        findings = self.findings(content)
        for finding in findings:
            self.assertIn(cause, finding.get("cause", ""), finding)
        if len(findings) > 1:
            self.assertEqual(len({finding["group"] for finding in findings}), 1)

    def test_without_a_mistake_nothing_is_found(self):
        self.assertEqual(self.findings(chunk(), status=0), [])

    def test_the_example_in_the_manual_is_valid(self):
        page = (ROOT / "docs/formats/phobos.md").read_text()
        digits = re.findall(r"^((?:[0-9A-F]{2} )+) ", page, re.MULTILINE)
        self.assertEqual(self.findings(bytes.fromhex("".join(digits)), status=0), [])
        self.assertIn("@a.lua\t3\t7", self.dbgcheck("lookup", "a.luac", "0:0").out)

    def test_wrong_byte_order(self):
        for content in (chunk(order=">"), chunk(record_order=">"), b"auL\x1b" + chunk()[4:],
                        chunk(starts=(2 << 24,))):
            self.assert_said_once(content, "byte order")

    def test_text_mode(self):
        self.assert_said_once(chunk().replace(b"\n", b"\r\n"), "text mode")
        self.assert_said_once(chunk().replace(b"\r\n", b"\n"), "text mode")

    def test_bytes_for_a_count(self):
        for names in (["code"], ["columns"], ["sections"], ["lines"],
                      ["code", "columns", "sections", "lines"]):
            with self.subTest(names):
                self.assert_said_once(chunk(scale=names), "size in bytes")

    def test_an_index_from_the_wrong_base(self):
        self.assert_said_once(chunk(starts=(8,)), "count bytes")
        self.assert_said_once(chunk(end_pc=12), "count bytes")
        self.assert_said_once(chunk(end_pc=4), "counted from 1")
        self.assert_said_once(HEADER + function([], starts=(37,)), "offset in the file")

    def test_a_start_out_of_range_is_not_held_against_the_next(self):
        rules = {finding["rule"] for finding in self.findings(chunk(starts=(99, 2)))}
        self.assertEqual(rules, {"phobos.section.range"})

    def test_opentx_is_named_only_if_every_constant_has_its_tags(self):
        self.assert_said_once(chunk(tags=b"\5\6"), "OpenTX")
        for tags in (b"\5\4", b"\3\6", b"\6\6"):
            self.assertNotIn("OpenTX", str(self.findings(chunk(tags=tags))))


if __name__ == "__main__":
    unittest.main()
