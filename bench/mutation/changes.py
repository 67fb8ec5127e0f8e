"""The one-token changes that can be planted in a validator's exact path."""
import hashlib
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

REPLACEMENTS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||",
                "||": "&&", "+": "-", "-": "+", "+=": "-=", "-=": "+=", "<<": ">>", ">>": "<<",
                "|": "&", "/": "*", "%": "/", "!": "", "true": "false", "false": "true"}

TOKEN = re.compile(r"""/\*.*?\*/ | ^\#[^\n]* | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' | \w+
                       | <<= | >>= | -> | \+\+ | -- | && | \|\| | << | >> | [-+*/%&|^<>=!]= | \S""",
                   re.DOTALL | re.MULTILINE | re.VERBOSE)

# Their arguments make only the words and the place of a finding.
WORDING = re.compile(
    r"\w*REPORT\w*|\w*_WHERE|WHERE|QUOTE|phrase_format|session_set_variant|PRINTF_LIKE")

ROOMS = ("read", "check", "locate")

# These serve dump, diff, inspect, probe and the fast paths, none of which the runner calls.
OTHER_COMMANDS = re.compile(r"describe|op_names|locate/(code|operands|series)|fast_path")


@dataclass(frozen=True)
class Change:
    file: str  # Below validators/.
    line: int
    offset: int
    old: str
    new: str
    shown: str  # The line, with «old→new» in it; unlike its number it outlasts other edits.

    @property
    def key(self) -> str:
        return f"{self.file}\t{self.shown}"

    def applied_to(self, text: str) -> str:
        return text[:self.offset] + self.new + text[self.offset + len(self.old):]


def replacement(token: str) -> str | None:
    number = re.fullmatch(r"(0x[0-9a-fA-F]+|[1-9][0-9]*|0)(U?)", token)
    return f"{int(number[1], 0) + 1}{number[2]}" if number else REPLACEMENTS.get(token)


def changes_in(file: str, text: str) -> Iterator[Change]:
    depth = 0  # Of parentheses, within a call that only words a finding.
    last = ""
    for match in TOKEN.finditer(text):
        token = match[0]
        new = replacement(token)
        if depth > 0 or (token == "(" and WORDING.fullmatch(last)):
            depth += (token == "(") - (token == ")")
        elif new is not None and text[match.start() - 1:match.end() + 1] != "{0}":
            start = text.rfind("\n", 0, match.start()) + 1
            after = text[match.end():text.find("\n", match.end())]
            yield Change(file, text.count("\n", 0, start) + 1, match.start(), token, new,
                         f"{text[start:match.start()]}«{token}→{new}»{after}".strip())
        last = token


def in_seeded_order(validators: Path, name: str, seed: int) -> list[Change]:
    """Each change has a place of its own, so an edit of the code hardly changes a sample."""
    paths = [path for room in ROOMS for path in sorted((validators / name / room).rglob("*.[ch]"))
             if not OTHER_COMMANDS.search(str(path.relative_to(validators)))]
    changes = [change for path in paths
               for change in changes_in(str(path.relative_to(validators)), path.read_text())]
    # Of lines that are spelt alike in one file, the first stands for all.
    changes = list({change.key: change for change in reversed(changes)}.values())
    return sorted(changes, key=lambda change: hashlib.sha256(
        f"{seed} {change.shown}".encode()).digest())
