"""A small reader of Onramp debug info, standing in for your library.

It is lenient, as most readers are: it refuses only the lines that it cannot make sense of.
"""
import bisect
import re
from typing import NamedTuple

LINE = re.compile(rb'#\s*line\s+(\d+)(?:\s*"([^"]*)")?\s*(?:;.*)?')
SYMBOL = re.compile(rb"#\s*symbol\s+([^\s;]+)\s*(?:;.*)?")
INCREMENT = re.compile(rb"#\s*(?:;.*)?")
OTHER_DIRECTIVE = re.compile(rb"#\s*(?!line|symbol)[A-Za-z_].*")


class FormatError(Exception):
    pass


class Location(NamedTuple):
    """None and 0 stand for unknown."""
    file: bytes | None = None
    line: int = 0
    column: int = 0
    symbol: bytes | None = None


class DebugInfo:
    def __init__(self, path: str) -> None:
        self.ends: list[int] = []
        self.locations: list[Location] = []
        here = Location()
        with open(path, "rb") as file:
            for number, text in enumerate(map(bytes.strip, file), 1):
                if text.isdigit():
                    self.ends.append(int(text) + (self.ends[-1] if self.ends else 0))
                    self.locations.append(here)
                elif match := LINE.fullmatch(text):
                    # In this format an empty name means that the file is unknown.
                    name = here.file if match[2] is None else match[2] or None
                    here = here._replace(line=int(match[1]), file=name)
                elif match := SYMBOL.fullmatch(text):
                    here = here._replace(symbol=match[1])
                elif INCREMENT.fullmatch(text):
                    here = here._replace(line=here.line + 1)
                elif not text.startswith(b";") and not OTHER_DIRECTIVE.fullmatch(text):
                    raise FormatError(f"line {number} is not a comment, a directive or a count")

    def find(self, address: int) -> Location:
        index = bisect.bisect_right(self.ends, address)
        return self.locations[index] if index < len(self.locations) else Location()
