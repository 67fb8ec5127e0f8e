"""A first emitter's usual mistakes are each said once, with their cause."""
import struct
import unittest

from program import ROOT, ProgramTest

UNSET = 2**64 - 1
START = (0, 0, UNSET, UNSET, 0, 0)
ROWS = b"\x10\x22\x00\x21\x00\x25\x0a\x25\x04"


def emit(program=ROWS, states=(START,), order="<", base=0, file_unit=1, state_unit=1):
    tables = [b"main\0\0", struct.pack(order + "2Q", 4, 0),
              b"".join(struct.pack(order + "Q", state[1]) for state in states),
              b"".join(struct.pack(order + "6Q", *state) for state in states), program]
    at = [base + 96 + sum(map(len, tables[:index])) for index in range(6)]
    return b"SDFSDFSD\1" + bytes(7) + struct.pack(
        order + "10Q", at[5] - base, at[0], 5, at[1], file_unit, at[2], at[3],
        len(states) * state_unit, at[4], len(program)) + b"".join(tables)


class Mistakes(ProgramTest):
    def findings(self, data, status=1):
        return self.report("-v", self.write("a.sdf", data), status=status)["files"][0]["findings"]

    def assert_once(self, data, rule, cause, status=1):
        (finding,) = self.findings(data, status)
        self.assertEqual(finding["rule"], "sdf." + rule)
        self.assertIn(cause, finding["cause"])
        self.assertNotIn("sdf_builder", finding["message"] + finding["cause"])

    def test_the_emitter_is_sound(self):
        self.assertEqual(self.findings(emit(), status=0), [])

    def test_the_example_in_the_manual_is_sound(self):
        listing = (ROOT / "docs/formats/sdf.md").read_text().split("```")[1].splitlines()[1:]
        data = bytes.fromhex("".join(line[:49] for line in listing))
        self.assertEqual(self.findings(data, status=0), [])
        self.assertEqual(self.dbgcheck("lookup", "a.sdf", "0x1003", "0x100b").out,
                         "0x1003\ta.c\t3\t-\tmain\n0x100b\ta.c\t4\t-\tmain\n")

    def test_byte_order(self):
        self.assert_once(emit(order=">"), "header.total-size", "byte order")

    def test_text_mode(self):
        # In the total size itself, in the program's length, and in an operand at its end.
        for program in (ROWS.ljust(0x10A - 174, b"\4"), ROWS + b"\4", ROWS + b"\x23\x0a"):
            self.assert_once(emit(program).replace(b"\n", b"\r\n"), "header.total-size",
                             "text mode")

    def test_a_suspicion_alone_fails_no_file(self):
        self.assert_once(emit().replace(b"\n", b"\r\n"), "header.trailing", "text mode", status=0)

    def test_bytes_for_a_count_whether_or_not_they_fit(self):
        for program in (ROWS, ROWS * 400):
            for unit in ({"file_unit": 16}, {"state_unit": 8}, {"state_unit": 48}):
                self.assert_once(emit(program, **unit), "table.bounds", "in bytes")

    def test_offsets_from_the_end_of_the_header(self):
        self.assert_once(emit(base=-96), "table.in-header", "header's end")

    def test_offsets_from_the_start_of_the_elf_file(self):
        data = bytearray((ROOT / "corpus/sdf/valid/shape-elf64.elf").read_bytes())
        start = data.index(b"SDFSDFSD")
        for at in (start + field for field in (24, 40, 56, 64, 80)):
            struct.pack_into("<Q", data, at, struct.unpack_from("<Q", data, at)[0] + start)
        self.assert_once(data, "table.bounds", "ELF file")

    def test_a_first_state_with_the_first_row(self):
        self.assert_once(emit(states=[(0, 16, 0, 0, 1, 0)]), "state.replay", "registers of a row")

    def test_unsigned_steps(self):
        self.assert_once(emit(b"\4\x24\x50\4"), "program.negative", "unsigned", status=0)
        self.assert_once(emit(b"\x24\x3f\4\x24\x50\4", [START, (5, 4, UNSET, UNSET, 143, 0)]),
                         "state.replay", "unsigned")
        found = self.findings(emit(ROWS + (b"\x24" + b"\xff" * 9 + b"\1\4") * 2))
        self.assertEqual([("unsigned" in each["cause"], each["group"]) for each in found],
                         [(True, found[0]["group"])] * 2)

    def test_a_lookup_entry_out_of_order_is_not_blamed_on_its_state_too(self):
        states = [START, (1, 16, UNSET, UNSET, 0, 0), (7, 26, 0, 0, 1, 0)]
        for entry, wrong in ((16, 99), (26, 3)):
            old, new = struct.pack("<Q", entry), struct.pack("<Q", wrong)
            data = emit(states=states).replace(old, new, 1)
            self.assertEqual([each["rule"] for each in self.findings(data)], ["sdf.lookup.order"])


if __name__ == "__main__":
    unittest.main()
