"""Rewrites tests/truth/coil. Each case is one program with one change, and what must be found."""
from pathlib import Path

from assembler import Symbol, assemble

FOLDER = Path(__file__).resolve().parents[1] / "truth/coil"
SOURCE = """; Adds up the squares below a limit.
SECTION .text

SYM square
    MUL #1, #1
    RET

SYM add_square
    CALL square
    ADD #2, #1      ; the total so far
    RET

SECTION .text.main

SYM main
    MOV #3, 10

    CALL add_square
    DEC #3
    RET
"""


def with_aliases(program):
    program.symbols.append(Symbol("start", 0, 1))
    program.symbols[0].name = "_Z2sqi"


def move_symbol(program):
    program.symbols[1].value += 4


def move_symbols(program):
    for symbol in program.symbols:
        symbol.value += 4


def drop_function(program):
    del program.functions[1]
    program.rows[3].flags = 0


def rename_function(program):
    program.functions[1].name = "total"


def cut_rows(program):
    del program.rows[3:]


def shift_lines(program):
    for row in program.rows:
        row.line -= 1


def set_row(**values):
    return lambda program: vars(program.rows[4]).update(values)


CASES = [
    ("clean", None, "clean", "as assembled"),
    ("aliases", with_aliases, "clean", "one function has two symbols, another a mangled one"),
    ("symbol-moved", move_symbol, "coil.symbol.start", "one symbol lies an instruction later"),
    ("symbols-moved-zlib", move_symbols, "coil.symbol.start", "every symbol does"),
    ("function-dropped-zlib", drop_function, "coil.symbol.unlisted", "a function is not listed"),
    ("function-renamed", rename_function, "coil.symbol.name", "a function has another name"),
    ("rows-cut", cut_rows, "coil.function.lines", "the rows stop after the first function"),
    ("source-renamed", lambda program: vars(program).update(source="gone.casm"), "source.missing",
     "the source has another name"),
    ("line-past-end-zlib", set_row(line=21), "source.line", "a row is one line past the last"),
    ("line-empty", set_row(line=7), "source.blank", "a row is on an empty line"),
    ("column-past-end", set_row(column=17), "source.column", "a column is two past its line"),
    ("column-from-0", set_row(column=4), "source.token", "a column is in the indentation"),
    ("lines-from-0", shift_lines, "source.blank", "every line is one too low"),
]


def main():
    rows = ["file\trules\torigin"]
    for name, change, rules, origin in CASES:
        program = assemble("squares.casm", SOURCE)
        if change:
            change(program)
        (FOLDER / name).mkdir(parents=True, exist_ok=True)
        (FOLDER / name / "squares.casm").write_text(SOURCE)
        (FOLDER / name / "squares.coil").write_bytes(program.encode(name.endswith("-zlib")))
        rows.append(f"{name}/squares.coil\t{rules}\ttests/coil/write_truth.py: {origin}")
    (FOLDER / "cases.tsv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main()
