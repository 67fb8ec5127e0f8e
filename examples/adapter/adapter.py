"""Lets `dbgcheck conform --lookups` drive od_reader."""
import re
import sys
import traceback

from od_reader import DebugInfo, FormatError


def field(name: bytes) -> str:
    text = name.decode(errors="backslashreplace")
    return re.sub(r"[\0-\x1f\x7f]", lambda match: f"\\x{ord(match[0]):02x}", text) or "-"


try:
    info = DebugInfo(sys.argv[1])
    for query in sys.stdin.read().split():
        found = info.find(int(query, 16 if query.startswith("0x") else 10))
        print(query, field(found.file), found.line or "-", "-", field(found.symbol), sep="\t")
except FormatError as error:
    print(error, file=sys.stderr)
    sys.exit(1)
except Exception:  # Python's own status would be 1, which means "rejected".
    traceback.print_exc()
    sys.exit(2)
