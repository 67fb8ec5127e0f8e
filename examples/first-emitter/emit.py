"""usage: emit.py SOURCE OBJECT   Assembles one function: a label, then an instruction a line."""
import struct
import sys
from pathlib import Path

NONE = 0xFFFFFFFF
STATEMENT, FUNCTION_START, FUNCTION_END = 0x01, 0x08, 0x10
FILE_ID = 1


def table(entries: list[bytes]) -> bytes:
    return struct.pack("<I", len(entries)) + b"".join(entries)


def assemble(lines: list[str]) -> tuple[bytes, list[bytes]]:
    """Gives the code, and the rows of its line table."""
    code = b""
    rows = []
    for line, text in enumerate(lines[1:], start=2):
        if text.strip():
            column = len(text) - len(text.lstrip()) + 1
            flags = STATEMENT if code else STATEMENT | FUNCTION_START
            rows.append(struct.pack("<IIIIB", len(code), FILE_ID, line, column, flags))
            code += bytes(4)  # A real assembler would encode the instruction.
    rows.append(struct.pack("<IIIIB", len(code), FILE_ID, len(lines), 0, FUNCTION_END))
    return code, rows


def debug_section(path: bytes, name: bytes, rows: list[bytes], end: int) -> bytes:
    strings = path + b"\0" + name + b"\0"
    name_offset = len(path) + 1
    source = struct.pack("<III", FILE_ID, 0, NONE)
    scope = struct.pack("<IIIIHH", NONE, 0, end, name_offset, 0, 0x01)
    function = struct.pack("<8IH", name_offset, NONE, 0, 0, end, 0, NONE, NONE, 0x01)
    tables: list[list[bytes]] = [[source], rows, [], [], [scope], [function]]

    start = 36  # After the section's header and the six offsets.
    body = b""
    offsets = []
    for entries in tables:
        offsets.append(start + len(body) if entries else 0)
        body += table(entries) if entries else b""
    header = struct.pack("<9I", 1, 12, start + len(body), *offsets)
    return header + body + struct.pack("<I", len(strings)) + strings


def symbol(name: bytes, attributes: int) -> bytes:
    return struct.pack("<H", len(name)) + name + struct.pack("<IIHB", attributes, 0, 0, 0)


def coil_object(name: bytes, code: bytes, debug: bytes) -> bytes:
    symbols = table([symbol(b".text", 0), symbol(name, 0x08)])
    sections = table([struct.pack("<H5IB", 0, 0x01, 0, len(code), 0, 4, 0) + code])
    symbols_at = 28
    sections_at = symbols_at + len(symbols)
    debug_at = sections_at + len(sections)
    header = struct.pack("<4s4B5I", b"COIL", 1, 0, 0, 0x05,
                         symbols_at, sections_at, 0, debug_at, debug_at + len(debug))
    return header + symbols + sections + debug


def main(source: str, output: str) -> None:
    lines = Path(source).read_text(encoding="utf-8").splitlines()
    name = lines[0].removesuffix(":").encode()
    code, rows = assemble(lines)
    debug = debug_section(source.encode(), name, rows, len(code))
    Path(output).write_bytes(coil_object(name, code, debug))


if __name__ == "__main__":
    main(*sys.argv[1:])
