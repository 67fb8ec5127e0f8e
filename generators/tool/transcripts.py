"""Keeps the output shown in the docs true, by running each `$ dbgcheck ...` again."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from golden import Refusal

PAGES = [Path("README.md"), Path("docs/conformance.md"), Path("docs/depths.md"),
         Path("docs/diff.md")]
TRANSCRIPT = re.compile(r"^(```console\n\$ dbgcheck (.*)\n(\.\.\.\n)?)[^`]*", re.MULTILINE)
OPTIONAL_READER = "luac5.2"


def run(dbgcheck: Path, root: Path, arguments: list[str]) -> str:
    if arguments[0] == "conform":  # A busy machine must not turn a case into a hang.
        arguments = ["conform", "--timeout=120", "--no-reduce", *arguments[1:]]
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1",
                   "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    result = subprocess.run([str(dbgcheck), *arguments], cwd=root, env=environment,
                            capture_output=True, check=False)
    if result.returncode not in (0, 1):
        raise Refusal(f"dbgcheck {shlex.join(arguments)}: {result.stderr.decode()}")
    return result.stdout.decode()


def refreshed(dbgcheck: Path, root: Path, page: Path) -> str:
    def refresh(match: re.Match[str]) -> str:
        opening, command, abridged = match.groups()
        if OPTIONAL_READER in command and not shutil.which(OPTIONAL_READER):
            print(f"{page}: {OPTIONAL_READER} is not installed, so its score was not checked")
            return match[0]
        paragraphs = run(dbgcheck, root, shlex.split(command)).split("\n\n")
        return str(opening) + "\n\n".join(paragraphs[-2:] if abridged else paragraphs)

    return TRANSCRIPT.sub(refresh, (root / page).read_text())
