"""Lets `dbgcheck conform --lookups` drive od_reader."""
import sys
import traceback

from od_reader import DebugInfo, FormatError


def field(name: bytes) -> str:
    return name.decode(errors="backslashreplace") or "-"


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
