"""dbgcheck inspect. Expected rows follow from the specs, and from the bytes that a test writes."""
import json
import re
import struct
import subprocess
import unittest

from inputs import BROKEN, CLEAN, SAMPLES, WARNED, od_on_lines
from program import DBGCHECK, ProgramTest


def sdf(program, files=1):
    """The program comes first, so the tables are not in the header's order."""
    strings = b"dir\0a.c\0main\0"
    at = 96 + len(program)
    tables = struct.pack("<2Q", 0, 4) + strings + b"\0"
    size = at + len(tables)
    return struct.pack("<8sB7x10Q", b"SDFSDFSD", 1, size, at + 16, len(strings), at, files, size,
                       size, 0, 96, len(program)) + program + tables


def changed(path, offset, word):
    content = bytearray(path.read_bytes())
    content[offset:offset + len(word)] = word
    return bytes(content)


class Inspect(ProgramTest):
    def fields(self, *arguments):
        result = subprocess.run([DBGCHECK, "inspect", "--output", "json", *map(str, arguments)],
                                cwd=self.folder, capture_output=True, check=False)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        return json.loads(result.stdout)["fields"]

    def by_path(self, *arguments):
        return {field["path"]: field for field in self.fields(*arguments)}

    def test_sdf_instructions_have_mnemonics_operands_and_registers(self):
        self.write("a.sdf", sdf(b"\x22\x00\x21\x08\x24\xe4\x00\x32\x01\x90\x01\x3f"))
        program = self.fields("a.sdf", "--table", "location_program")
        steps = [(row["offset"], *map(row.get("details", {}).get, ("mnemonic", "operands", "line")))
                 for row in program]
        self.assertEqual(steps, [
            (96, "set_file_index", 0, 0), (98, "set_symbol_offset", 8, 0),
            (100, "offset_line", 100, 100), (103, "decrement_line", 2, 98),
            (104, "offset_address", 144, 98), (107, "undefined", None, None)])
        self.assertEqual(program[3]["location"], {
            "first": "0x0", "last": "0x8f", "file": "dir/a.c", "line": 98, "column": None,
            "symbol": "main"})
        self.assertIn("findings", program[5])

    def test_tables_come_in_the_order_of_the_file(self):
        self.write("a.sdf", sdf(b"\x25") + b"junk")
        fields = self.fields("a.sdf")
        tops = list(dict.fromkeys(re.match(r"\w+", field["path"])[0] for field in fields))
        self.assertEqual(tops, ["header", "location_program", "file_table", "string_table",
                                "sentinel", "gap"])
        self.assertEqual((fields[-1]["gap"], fields[-1]["bytes"]), (True, b"junk".hex()))

    def test_a_finding_stands_below_its_field(self):
        self.write("a.sdf", sdf(b"\x25", files=1 << 40))
        lines = self.dbgcheck("inspect", "a.sdf", status=1).out.splitlines()
        at = next(i for i, line in enumerate(lines) if "header.file_table_entries " in line)
        self.assertTrue(lines[at].startswith("00000030  00 00 00 00 00 01 00 00 "))
        self.assertRegex(lines[at + 1], r"^ +\^ error: .*\[sdf\.table\.bounds\]$")

    def test_a_table_with_a_bad_count_has_the_entries_that_fit(self):
        for name, table in (("sdf/tiny.sdf", "file_table"), ("coil/tiny.coil", "lines"),
                            ("coil/tiny.coil", "symbols"), ("phobos/combined.luac", "code"),
                            ("parrot/tiny-8.1.0.pbc", "mappings"),
                            ("parrot/tiny-8.1.0.pbc", "directory")):
            with self.subTest(table=table):
                sound = self.fields(SAMPLES / name)
                count = next(field for field in sound if re.search(
                    rf"{table}(_entries|\.count)$|{table[:-1]}_count$", field["path"]))
                first = next(field for field in sound if field["offset"] > count["offset"] and
                             re.search(rf"{table}(\.entries)?\[0\]", field["path"]))
                broken = self.write(name, changed(SAMPLES / name, count["offset"], b"\0\0\0\1"))
                fields = self.by_path(broken)
                self.assertIn("findings", fields[count["path"]])
                self.assertEqual(fields[first["path"]]["bytes"], first["bytes"])

    def test_lua_instructions_and_the_tail_after_the_children(self):
        fields = self.by_path(SAMPLES / "phobos/combined.luac")
        add = fields["functions[1].code[2]"]  # a + 2 in line 2, where a is the first local
        self.assertEqual(add["details"],
                         {"mnemonic": "ADD", "operands": "R2 R0 K2", "constant": "2"})
        self.assertEqual((add["location"]["line"], add["location"]["column"]), (2, 9))
        self.assertLess(fields["functions[2].source"]["offset"],
                        fields["functions[0].source"]["offset"])

    def test_parrot_instructions_have_the_same_names_in_both_numberings(self):
        for name in ("tiny-8.1.0.pbc", "story-8.2.0.pbc", "dynops-8.2.0.pbc", "shapes-8.1.0.pbc"):
            code = self.fields(SAMPLES / "parrot" / name, "--table", "code")
            self.assertTrue(code)
            for row in code:
                # A name ends with a type for each operand, so a wrong one seldom fits the length.
                mnemonic = row["details"]["mnemonic"]
                types = re.search(r"(_(k?i|[nspk])c?)*$", mnemonic)[0].count("_")
                if not re.match("set_args|get_params|set_returns|get_results", mnemonic):
                    self.assertEqual(8 * (1 + types), row["length"], mnemonic)

    def test_compressed_data_has_offsets_of_its_own(self):
        fields = self.by_path(SAMPLES / "coil/zlib.coil")
        self.assertNotIn("compressed", fields["debug.compressed_data"])
        version = fields["debug.version"]
        self.assertEqual((version["offset"], version["compressed"], version["value"]), (0, True, 1))

    def test_a_range_selects_the_fields_that_touch_it(self):
        self.write("a.sdf", sdf(b"\x25"))
        for text in ("7..0x11", "0x7+10"):
            self.assertEqual([row["offset"] for row in self.fields("a.sdf", "--range", text)],
                             [0, 8, 9, 16])
        for text in ("", "9..9", "1+0", "1.2", "x"):
            self.assertIn("START..END", self.dbgcheck("inspect", "a.sdf", f"--range={text}",
                                                      status=2).err)

    def test_a_selection_of_nothing_is_refused(self):
        self.write("a.od", CLEAN)
        self.assertIn("records", self.dbgcheck("inspect", "a.od", "--table", "rec", status=2).err)
        self.assertIn("range", self.dbgcheck("inspect", "a.od", "--range", "999..", status=2).err)

    def test_it_ends_with_the_status_of_check(self):
        self.write("a.c", "int x;\n")
        for content, options, status in (
                (CLEAN, [], 0), (WARNED, [], 0), (WARNED, ["--strict"], 1), (BROKEN, [], 1),
                (od_on_lines(9), ["--deep"], 0), (od_on_lines(9), ["--sources", "."], 1)):
            self.write("a.od", content)
            for output in ("text", "json", "html"):
                self.dbgcheck("inspect", "a.od", "--output", output, *options, status=status)
        self.dbgcheck("inspect", "absent.od", status=2)
        self.assertIn("input.unrecognized", self.dbgcheck("inspect", "-", status=1).out)

    def test_names_stay_text(self):
        self.write("a.od", b'; \x1b[2J ##[error] </script><!--\xff\n4\n')
        text = self.dbgcheck("inspect", "a.od", "--format", "onramp").out
        self.assertNotRegex(text, r"\x1b|##\[")
        page = self.dbgcheck("inspect", "a.od", "--output", "html").out
        self.assertEqual((page.count("</script>"), page.count("<!--")), (2, 0))

    def test_it_stops_quietly_when_its_reader_does(self):
        self.write("a.od", od_on_lines(*range(1, 20000)))
        with subprocess.Popen([DBGCHECK, "inspect", "a.od"], cwd=self.folder,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdout.readline()
            process.stdout.close()
            self.assertEqual((process.stderr.read(), process.wait()), (b"", 2))


if __name__ == "__main__":
    unittest.main()
