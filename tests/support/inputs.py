"""Small inputs whose findings follow from the Onramp grammar, and paths of real samples."""
from program import ROOT

SAMPLES = ROOT / "tests/samples"

CLEAN = '#line 9 "foo.c"\n#symbol main\n12\n#line 13 "bar.c"\n18\n'
NOTED = CLEAN + "0\n4\n"                     # onramp.count.zero on line 6
WARNED = '#line 0 "a.c"\n#\n4\n'             # onramp.increment.after-zero on line 2
BROKEN = '#line 1 "a.c"\n4\n\n4\n'           # onramp.text.blank on line 3
UNREADABLE = CLEAN.encode("utf-16")          # onramp.text.encoding, which stops the check

# Quotes, percent signs, workflow commands, a line end, an escape sequence and invalid UTF-8.
ODD_NAME = b"::a \"b\" <&> {0} 100%,\n::error::\x1b[2J##[error]\xff.od".decode(
    errors="surrogateescape")
ODD_NAME_ESCAPED = '::a "b" <&> {0} 100%,\\x0a::error::\\x1b[2J\\x23#[error]\\xff.od'


def sdf_with_bad_version():
    """sdf.header.version at byte 8."""
    content = bytearray((SAMPLES / "sdf/tiny.sdf").read_bytes())
    content[8] = 0
    return bytes(content)


def od_on_lines(*lines, name="a.c"):
    """Gives four bytes to each of these lines of a source."""
    return "".join(f'#line {line} "{name}"\n4\n' for line in lines)


def rules_of(file_report):
    return [finding["rule"] for finding in file_report["findings"]]
