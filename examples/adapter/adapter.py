"""Lets `dbgcheck conform --lookups` drive a reader. Only the import is for one format."""
import re
import sys
import traceback

from od_reader import DebugInfo, FormatError

UNSAFE = re.compile(r"[\0-\x1f\x7f-\x9f\ufffe\uffff]|#(?=#(vso)?\[)")


def field(name: bytes | None) -> str:
    if name is None:  # An empty name is not an unknown one.
        return "-"
    text = name.decode(errors="backslashreplace")
    return UNSAFE.sub(lambda match: "".join(f"\\x{byte:02x}" for byte in match[0].encode()), text)


try:
    info = DebugInfo(sys.argv[1])
    for query in sys.stdin.read().split():
        # An address, or for Phobos a function and a PC.
        found = info.find(*(int(part, 16 if "x" in part else 10) for part in query.split(":")))
        place = f"{field(found.file)}\t{found.line or '-'}\t{found.column or '-'}"
        sys.stdout.buffer.write(f"{query}\t{place}\t{field(found.symbol)}\n".encode())
except FormatError as error:
    print(error, file=sys.stderr)
    sys.exit(1)
except Exception:  # Python's own status would be 1, which means "rejected".
    traceback.print_exc()
    sys.exit(2)
