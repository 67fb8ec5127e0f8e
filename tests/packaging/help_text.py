"""What the built program's --help says, for comparison with what is installed beside it."""
import re
import subprocess

from program import DBGCHECK


def section(heading, *command):
    text = subprocess.run([DBGCHECK, *command, "--help"], capture_output=True, text=True,
                          check=True).stdout
    return re.search(rf"^{heading}.*\n((?:.+\n)+)", text, re.MULTILINE)[1]


def commands():
    return re.findall(r"^  (\w+)", section("Commands"), re.MULTILINE)


def formats():
    return re.findall(r"^  (\w+)", section("Formats"), re.MULTILINE)


def options(command):
    """Maps each long option to the way it is shown: "--jobs" to "-j, --jobs N"."""
    found = re.findall(r"^  (?:    )?((?:-\w, )?(--[\w-]+)(?: [A-Z=]+\b)?)",
                       section("Options", command), re.MULTILINE)
    return {name: shown for shown, name in found}
