"""Right locations are clean under --sources, and planted faults are found. -v prints shares."""
import random
import sys
import unittest

from assembler import END, Function, Row, assemble
from program import ProgramTest

PROGRAMS = 1000 if "-v" in sys.argv else 30
STATEMENTS = ("MOV #1, 42", "ADD #1, #2 ; caf\xe9", "CALL helper", "RET", "CMP #3, #4", "INC #2")


def random_source(rng):
    lines = ["; A program.", "SECTION .text"]
    for function in range(rng.randint(3, 9)):
        starts_section = function > 0 and rng.random() < 0.2
        lines += ["", *["SECTION .more"] * starts_section, f"SYM f{function}"]
        for _ in range(rng.randint(2, 14)):
            lines += [rng.choice(["", "    ; A remark."])] * (rng.random() < 0.15)
            lines.append(" " * rng.choice([4, 4, 8]) + rng.choice(STATEMENTS))
    return "\n".join(lines) + "\n"


def shift(rows, member, amount):
    for row in rows:
        setattr(row, member, getattr(row, member) + amount)


def swap_names(program, rng):
    first, second = rng.sample(program.functions, 2)
    first.name, second.name = second.name, first.name


def drop_function(program, rng):
    start = program.functions.pop(rng.randrange(len(program.functions) - 1)).start
    program.rows[start // 4].flags = 0


def drop_rows(program, rng):
    function = rng.choice(program.functions[1:])
    del program.rows[function.start // 4:function.end // 4]


# Each fault, and the least share of it that must be found.
FAULTS = {
    "one symbol moved": (1, lambda p, rng: shift([rng.choice(p.symbols)], "value", 4)),
    "two functions' names swapped": (1, swap_names),
    "one function misnamed": (1, lambda p, rng: setattr(rng.choice(p.functions), "name", "other")),
    "one function left out": (1, drop_function),
    "one function's rows left out": (1, drop_rows),
    "all lines off by one": (1, lambda p, rng: shift(p.rows, "line", rng.choice([-1, 1]))),
    "later lines shifted": (0.85, lambda p, rng: shift(p.rows[rng.randrange(len(p.rows) - 1):],
                                                       "line", rng.choice([-2, -1, 1, 2]))),
    "all columns from 0": (1, lambda p, rng: shift(p.rows[:-1], "column", -1)),
    "one line off by one": (0.2, lambda p, rng: shift([rng.choice(p.rows[:-1])], "line",
                                                      rng.choice([-1, 1]))),
    "one column off by one": (0.2, lambda p, rng: shift([rng.choice(p.rows[:-1])], "column",
                                                        rng.choice([-1, 1]))),
}


class Deep(ProgramTest):
    def check(self, change, status, save=str.encode, **encoding):
        """Gives the report on each of many programs, which are clean at the default depth."""
        rng = random.Random(1)
        for number in range(PROGRAMS):
            text = random_source(rng)
            self.write(f"src/{number}.casm", save(text))
            program = assemble(f"{number}.casm", text)
            change(program, rng)
            self.write(f"out/{number}.coil", program.encode(number % 2, **encoding))
        self.dbgcheck("--strict", "out")
        files = self.report("--strict", "--sources", "src", "out", status=status)["files"]
        self.assertEqual(len(files), PROGRAMS)
        return files

    def test_right_locations_are_clean_however_the_source_is_saved(self):
        for save in (str.encode, lambda text: text.encode("utf-8-sig"),
                     lambda text: text.encode("latin-1"), lambda text: text.rstrip().encode(),
                     lambda text: text.replace("\n", "\r\n").encode(),
                     lambda text: text.replace("\n", "\r").encode()):
            self.check(lambda program, rng: None, 0, save)

    def test_other_habits_of_emitters_are_clean(self):
        def whole_lines(program, rng):
            for row in program.rows:
                row.column = rng.choice([0, 1, 0xFFFFFFFF])

        def sections_with_addresses(program, rng):
            program.address = rng.choice([4, 0x1000])
            shift(program.symbols, "value", rng.choice([0, program.address]))

        def inlined_and_shuffled(program, rng):
            host = rng.choice(program.functions)
            program.functions.append(Function("f0", host.start + 4, host.start + 8, 0x04))
            rng.shuffle(program.functions)
            rng.shuffle(program.symbols)

        def function_without_source(program, rng):
            last = program.functions[-1]
            program.rows[last.start // 4:] = [Row(last.start, 1, 0, END)]

        for change in (whole_lines, function_without_source, sections_with_addresses,
                       inlined_and_shuffled):
            self.check(change, 0)
        self.check(inlined_and_shuffled, 0, separate=True)

    def test_planted_faults_are_found(self):
        for name, (least, plant) in FAULTS.items():
            share = sum(not file["passed"] for file in self.check(plant, 1)) / PROGRAMS
            if "-v" in sys.argv:
                print(f"{share:4.0%} {name}")
            self.assertGreaterEqual(share, least, name)

    def test_one_shift_of_the_symbols_is_one_finding(self):
        for file in self.check(lambda program, rng: shift(program.symbols, "value", 8), 1):
            self.assertEqual(file["rule_counts"], {"coil.symbol.start": 1})

    def test_a_separate_file_is_compared_if_one_section_holds_its_code(self):
        program = assemble("a.casm", "SECTION .text\nSYM first\nRET\nSYM second\nRET\n")
        program.symbols[1].value -= 4
        self.write("a.coild", program.encode(separate=True))
        self.assertIn('"second" starts at 8, expected 4',
                      self.dbgcheck("--strict", "--deep", "a.coild", status=1).out)


if __name__ == "__main__":
    unittest.main()
