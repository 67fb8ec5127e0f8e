"""Writes right SDF for a real ELF file, and plants faults in it.

The rows come from llvm-dwarfdump's text, so nothing here shares code or a library with dbgcheck.
"""
import bisect
import os
import random
import re
import struct
import subprocess
from pathlib import Path
from typing import Callable, Iterator, NamedTuple, Sequence

UNSET = 2**64 - 1
ROWS_PER_STATE = 1000

PROLOGUE_PATH = re.compile(r'^include_directories\[ *(\d+)\] = .*?"(.*)"'
                           r'|^file_names\[ *(\d+)\]:\n +name: .*?"(.*)"\n +dir_index: (\d+)',
                           re.M)
LINE_ROW = re.compile(r"^0x([0-9a-f]{16}) +(\d+) +(\d+) +(\d+) (.*)", re.M)
FUNCTION = re.compile(r"^0x\w+: +DW_TAG_(subprogram|inlined_subroutine)\n((?:.+\n)*)", re.M)
NAME = re.compile(r'DW_AT_(?:name|abstract_origin|specification)\t\([^"\n]*"(.*)"\)')
LINKAGE_NAME = re.compile(r'DW_AT_linkage_name\t\([^"\n]*"(.*)"\)')
BOUNDS = re.compile(r"DW_AT_low_pc\t\(0x(\w+)\)\n *DW_AT_high_pc\t\(0x(\w+)\)")
RANGES = re.compile(r"DW_AT_ranges\t.*((?:\n +\[0x.*)*)")
RANGE = re.compile(r"\[0x(\w+), 0x(\w+)")


class Row(NamedTuple):
    address: int
    file: str | None = None
    line: int = 0
    column: int = 0
    symbol: str | None = None


def dwarfdump(elf: Path, section: str) -> str:
    return subprocess.run(["llvm-dwarfdump", section, elf], stdout=subprocess.PIPE, text=True,
                          check=True).stdout


def paths_of(table: str) -> dict[str, str]:
    """By file number. Paths below the unit's own folder, which is number 0, become relative."""
    folders: dict[str, str] = {}
    paths = {}
    for number, folder, file, name, folder_number in PROLOGUE_PATH.findall(table):
        if file:
            paths[file] = os.path.join(folders.get(folder_number, ""), name)
        elif number != "0":
            folders[number] = folder
    return paths


def sequences(elf: Path) -> Iterator[list[Row]]:
    """Each ends with a row that says nothing. Those at address 0 are of discarded code."""
    for table in dwarfdump(elf, "--debug-line").split("\ndebug_line["):
        paths = paths_of(table)
        rows = []
        for digits, line, column, file, flags in LINE_ROW.findall(table):
            address, ends = int(digits, 16), "end_sequence" in flags
            rows.append(Row(address) if ends or line == "0" else
                        Row(address, paths[file], int(line), int(column)))
            if ends:
                if rows[0].address:
                    yield rows
                rows = []


def functions(elf: Path) -> Iterator[tuple[int, int, str | None]]:
    """The ranges of the live functions, each before those of the calls inlined into it."""
    is_live = False
    for tag, attributes in FUNCTION.findall(dwarfdump(elf, "--debug-info")):
        listed = RANGES.search(attributes)
        found = RANGE.findall(listed[1]) if listed else BOUNDS.findall(attributes)
        ranges = [(int(start, 16), int(end, 16)) for start, end in found]
        if tag == "subprogram" and ranges:
            is_live = ranges[0][0] > 1
        name = LINKAGE_NAME.search(attributes) or NAME.search(attributes)
        if is_live:
            yield from ((start, end, name[1] if name else None) for start, end in ranges)


def rows_of(elf: Path) -> list[Row]:
    """A row wherever the location or the innermost function changes."""
    places: dict[int, Row] = {}
    covered = 0
    for sequence in sorted(sequences(elf), key=lambda rows: rows[0].address):
        if sequence[0].address >= covered:  # Of folded functions, the first counts.
            places.update((row.address, row) for row in sequence)
            covered = sequence[-1].address
    ranges = list(functions(elf))
    addresses = sorted({*places, *(bound for start, end, _ in ranges for bound in (start, end))})
    names: list[str | None] = [None] * len(addresses)
    for start, end, name in ranges:
        first, last = bisect.bisect_left(addresses, start), bisect.bisect_left(addresses, end)
        names[first:last] = [name] * (last - first)
    rows, place = [Row(0)], Row(0)
    for address, name in zip(addresses, names):
        place = places.get(address, place)
        row = Row(address, place.file, place.line, place.column, name)
        if row[1:] != rows[-1][1:]:
            rows.append(row)
    return rows[1:]


def leb128(value: int, signed: bool) -> bytes:
    out = bytearray()
    while not (-64 <= value < 64 if signed else value < 128):
        out.append(value & 0x7F | 0x80)
        value >>= 7
    return bytes([*out, value & 0x7F])


def encode(rows: Sequence[Row]) -> bytes:
    strings = bytearray(b"\0")
    offsets = {}
    paths = list(dict.fromkeys(row.file for row in rows if row.file))
    for name in dict.fromkeys([*paths, *(row.symbol for row in rows if row.symbol)]):
        offsets[name] = len(strings)
        strings += name.encode() + b"\0"
    numbers = {path: number for number, path in enumerate(paths)}

    program, lookup, states = bytearray(), bytearray(), bytearray()
    registers = (0, UNSET, UNSET, 0, 0)
    for index, row in enumerate(rows):
        if index % ROWS_PER_STATE == 0:
            lookup += struct.pack("<Q", registers[0])
            states += struct.pack("<6Q", len(program), *registers)
        wanted = (row.address, numbers.get(row.file or "", UNSET),
                  offsets.get(row.symbol or "", UNSET), row.line, row.column)
        for opcode, old, new in zip((0x01, 0x22, 0x21, 0x24, 0x23), registers, wanted):
            if new != old:
                program.append(opcode)
                program += leb128(new if opcode in (0x21, 0x22) else new - old, opcode > 0x22)
        registers = wanted

    files = b"".join(struct.pack("<2Q", 0, offsets[path]) for path in paths)
    tables = [strings + b"\0", files, lookup, states, program]
    at = [96 + sum(map(len, tables[:index])) for index in range(len(tables) + 1)]
    header = struct.pack("<8s11Q", b"SDFSDFSD", 1, at[5], at[0], len(strings), at[1], len(paths),
                         at[2], at[3], len(lookup) // 8, at[4], len(program))
    return b"".join([header, *tables])


def build(output: Path, folder: Path, *words: object) -> list[Row]:
    """Runs a compiler in the folder, to link a shared object whose calls may lead nowhere."""
    subprocess.run([*map(str, words), "-fPIC", "-shared", "-nostdlib", "-o", output], cwd=folder,
                   check=True)
    return rows_of(output)


# Each gives the rows that replace those from rows[index] on.
Plant = Callable[[Sequence[Row], int, random.Random], list[Row]]


def beside(value: int, chooser: random.Random) -> int:
    return value + (chooser.choice((-1, 1)) if value > 1 else 1)


def other(values: set[str | None], value: str | None, chooser: random.Random) -> str:
    return chooser.choice(sorted(name for name in values if name and name != value))


def shifted(rows: Sequence[Row], index: int, _: random.Random) -> list[Row]:
    """Eight rows that each have the location of the next."""
    return [later._replace(address=row.address)
            for row, later in zip(rows[index:index + 8], rows[index + 1:])]


FAULTS: dict[str, Plant] = {
    "line": lambda rows, i, chooser: [rows[i]._replace(line=beside(rows[i].line, chooser))],
    "column": lambda rows, i, chooser: [rows[i]._replace(column=beside(rows[i].column, chooser))],
    "shift": shifted,
    "file": lambda rows, i, chooser: [
        rows[i]._replace(file=other({row.file for row in rows}, rows[i].file, chooser))],
    "symbol": lambda rows, i, chooser: [
        rows[i]._replace(symbol=other({row.symbol for row in rows}, rows[i].symbol, chooser))],
}


def planted(rows: Sequence[Row], fault: str, chooser: random.Random) -> list[Row]:
    """The rows with one fault, at a row of which everything is known."""
    index = chooser.choice([index for index, row in enumerate(rows) if all(row)])
    changed = FAULTS[fault](rows, index, chooser)
    return [*rows[:index], *changed, *rows[index + len(changed):]]
