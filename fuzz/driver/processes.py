"""Starts other programs, and sees to it that none outlives this one."""
import contextlib
import ctypes
import os
import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, NoReturn

Command = Sequence[str | Path]

PR_SET_PDEATHSIG = 1
PR_SET_CHILD_SUBREAPER = 36
GRACE_SECONDS = 3
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
LIBC = ctypes.CDLL(None)


class Trouble(Exception):
    """The work could not be done. It ends the script with status 2."""


@dataclass
class Finished:
    status: int
    output: str
    timed_out: bool


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def last_lines(text: str) -> str:
    return "\n".join(text.splitlines()[-25:])


def quoted(command: Command) -> str:
    return shlex.join(map(str, command))


def start(command: Command, output: IO[bytes], environment: Mapping[str, str],
          stdin: Path | None = None) -> subprocess.Popen[bytes]:
    """In a session of its own, so that Ctrl-C reaches only this script, which then stops it."""
    try:
        with open(stdin or os.devnull, "rb") as source:
            return subprocess.Popen(
                command, stdin=source, stdout=output, stderr=subprocess.STDOUT,
                env={**os.environ, **environment}, start_new_session=True,
                preexec_fn=lambda: LIBC.prctl(PR_SET_PDEATHSIG, signal.SIGTERM, 0, 0, 0))
    except OSError as error:
        raise Trouble(f"cannot run {command[0]}: {error.strerror}") from error


def stop(process: subprocess.Popen[bytes], first_signal: int = signal.SIGINT) -> None:
    """Asks first, so that an engine can save its state and free its shared memory."""
    if process.poll() is None:
        os.killpg(process.pid, first_signal)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(GRACE_SECONDS)
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def run(command: Command, environment: Mapping[str, str] | None = None,
        seconds: float | None = None, stdin: Path | None = None) -> Finished:
    # A file, not a pipe: a grandchild that held a pipe open would keep the reader waiting.
    with open(os.memfd_create("output"), "w+b") as output:
        process = start(command, output, environment or {}, stdin)
        timed_out = False
        try:
            process.wait(seconds)
        except subprocess.TimeoutExpired:
            timed_out = True
        finally:
            stop(process)
        output.seek(0)
        return Finished(process.returncode, output.read().decode(errors="replace"), timed_out)


def check(command: Command, environment: Mapping[str, str] | None = None) -> str:
    finished = run(command, environment)
    if finished.status != 0:
        raise Trouble(f"{last_lines(finished.output)}\nthis failed: {quoted(command)}")
    return finished.output


def children() -> list[int]:
    found = []
    for status in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            if int(status.read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                found.append(int(status.parent.name))
    return found


def end_orphans() -> None:
    """AFL++'s fork server leaves its process group, but as an orphan it becomes our child."""
    deadline = time.monotonic() + GRACE_SECONDS
    while (orphans := children()) and time.monotonic() < deadline:
        for orphan in orphans:
            os.kill(orphan, signal.SIGKILL)
            os.waitpid(orphan, 0)


def on_stop_signal(number: int, _frame: object) -> NoReturn:
    # A second Ctrl-C must not cut the cleaning up short.
    for each in STOP_SIGNALS:
        signal.signal(each, signal.SIG_IGN)
    raise SystemExit(128 + number)


def run_script(main: Callable[[], int]) -> NoReturn:
    LIBC.prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    for number in STOP_SIGNALS:
        signal.signal(number, on_stop_signal)
    try:
        sys.exit(main())
    except (Trouble, OSError) as error:
        detail, _, message = str(error).rpartition("\n")
        say(f"{detail}\n{sys.argv[0]}: {message}".lstrip("\n"))
        sys.exit(2)
    finally:
        end_orphans()
