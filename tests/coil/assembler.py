"""A toy assembler that writes COIL objects with debug info, for the tests of the deeper rules.

SECTION starts an executable section, SYM a function, and any other statement takes four bytes.
It shares nothing with the generator or the validator.
"""
import struct
import zlib
from dataclasses import dataclass, field

NONE = 0xFFFFFFFF
GLOBAL_FUNCTION = 0x09
STATEMENT, START, END = 0x01, 0x08, 0x10


@dataclass
class Row:
    offset: int
    line: int
    column: int
    flags: int


@dataclass
class Function:
    name: str
    start: int
    end: int
    flags: int = 0x01


@dataclass
class Symbol:
    name: str
    value: int
    section: int
    attributes: int = GLOBAL_FUNCTION


def table(entries):
    return struct.pack("<I", len(entries)) + b"".join(entries)


@dataclass
class Program:
    source: str
    rows: list = field(default_factory=list)
    functions: list = field(default_factory=list)
    symbols: list = field(default_factory=list)
    section_sizes: list = field(default_factory=list)
    address: int = 0  # Of each section.

    def debug_section(self):
        strings = self.source.encode() + b"\0"
        functions = []
        for function in self.functions:
            functions.append(struct.pack("<8IH", len(strings), NONE, NONE, function.start,
                                         function.end, 0, NONE, 0, function.flags))
            strings += function.name.encode() + b"\0"
        sources = table([struct.pack("<3I", 1, 0, NONE)])
        rows = table([struct.pack("<4IB", row.offset, 1, row.line, row.column, row.flags)
                      for row in self.rows])
        tables = sources + rows + table(functions)
        header = struct.pack("<9I", 1, 12, 36 + len(tables), 36, 36 + len(sources), 0, 0, 0,
                             36 + len(sources + rows))
        return header + tables + struct.pack("<I", len(strings)) + strings

    def encode(self, compressed=False, separate=False):
        debug = self.debug_section()
        if compressed:
            debug = struct.pack("<2I", 1, len(debug)) + zlib.compress(debug)
        symbols = table([struct.pack("<H", len(symbol.name)) + symbol.name.encode()
                         + struct.pack("<2IHB", symbol.attributes, symbol.value, symbol.section, 1)
                         for symbol in [Symbol(".text", 0, 0, 0x04), *self.symbols]])
        if separate:
            at = 24 + len(symbols)
            header = struct.pack("<4I", at, 24, 0, at + len(debug))
            return b"CILD\1\0\0\4" + header + symbols + debug
        sections = table([struct.pack("<H5IB", 0, 0x05, 0, size, self.address, 4, 1) + bytes(size)
                          for size in self.section_sizes])
        at = 28 + len(symbols + sections)
        header = struct.pack("<5I", 28, 28 + len(symbols), 0, at, at + len(debug))
        return b"COIL\1\0\0\5" + header + symbols + sections + debug


def assemble(name, text):
    program = Program(name)
    for number, line in enumerate(text.splitlines(), 1):
        words = line.partition(";")[0].split()
        if words[:1] == ["SECTION"]:
            program.section_sizes.append(0)
        elif words:
            offset = sum(program.section_sizes)
            if words[0] == "SYM":
                program.functions.append(Function(words[1], offset, offset))
                program.symbols.append(Symbol(words[1], program.section_sizes[-1],
                                              len(program.section_sizes) - 1))
            program.rows.append(Row(offset, number, line.index(words[0]) + 1,
                                    START if words[0] == "SYM" else STATEMENT))
            program.section_sizes[-1] += 4
            program.functions[-1].end += 4
    program.rows.append(Row(sum(program.section_sizes), program.rows[-1].line, 0, END))
    return program
