"""Runs each crash again, groups them by stack, and minimises one of each group."""
import hashlib
import re
import shlex
import signal
from dataclasses import dataclass, field
from pathlib import Path

from . import processes
from .engine import Engine, Invocation
from .workspace import files_in, store

FRAMES = 3
MINIMIZED = "minimized-"
TIMEOUT = "timeout"

KINDS = [
    r"(broken promise): (?P<detail>.*)",
    r"(runtime error): (?P<detail>.*)",
    r"ERROR: libFuzzer: (timeout|out-of-memory|deadly signal|fuzz target [a-z -]+)",
    r"ERROR: LeakSanitizer: detected (memory leaks)",
    r"SUMMARY: \w+Sanitizer: ([\w-]+)",
]
NUMBER = re.compile(r"(?<!\w)-?(0x[0-9a-f]+|\d+)\b")
FRAME = re.compile(r"^ *#(\d+) 0x[0-9a-f]+ in (.+?) (\S*\.\w+:\d+|\(\S+\+0x\w+\))", re.MULTILINE)
# Frames of the sanitizers, the engines and the C library say nothing about whose fault it is.
RUNTIME = re.compile(r"__|_start$|fuzzer::|operator (new|delete)|promise_broken$|main$|"
                     r"(gsignal|raise|abort|pthread_kill|malloc|calloc|realloc|free)$|"
                     r"ExecuteFilesOnyByOne$|LLVMFuzzerRunDriver$")


@dataclass(frozen=True)
class Signature:
    kind: str
    frames: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.kind} in {' < '.join(self.frames)}" if self.frames else self.kind


@dataclass
class Group:
    signature: Signature
    inputs: list[Path] = field(default_factory=list)

    def smallest(self) -> Path:
        return min(self.inputs,
                   key=lambda path: (path.stat().st_size, not path.name.startswith(MINIMIZED)))


@dataclass
class Crash:
    what: str
    inputs: int
    reproduce: str
    report: str


def top_frames(output: str) -> tuple[str, ...]:
    """Of the first stack. Only the top one has its line, so that callers can differ a little."""
    frames: list[str] = []
    for position, (number, function, place) in enumerate(FRAME.findall(output)):
        if position > 0 and number == "0":
            break
        if not RUNTIME.match(function) and not place.startswith("("):
            frames.append(function if frames else f"{function} ({Path(place).name})")
    return tuple(frames[:FRAMES])


def signature_of(finished: processes.Finished) -> Signature | None:
    if finished.timed_out:
        return Signature(TIMEOUT)
    for pattern in KINDS:
        if match := re.search(pattern, finished.output):
            # Where a hang is interrupted is chance, so hangs are one group.
            if match[1] == TIMEOUT:
                return Signature(TIMEOUT)
            detail = NUMBER.sub("N", match.groupdict().get("detail", ""))
            return Signature(f"{match[1]}: {detail}" if detail else match[1],
                             top_frames(finished.output[match.start() if detail else 0:]))
    return Signature(signal.Signals(-finished.status).name) if finished.status < 0 else None


def command_line(invocation: Invocation) -> str:
    settings = [f"{name}={shlex.quote(value)}" for name, value in invocation.environment.items()]
    redirect = ["<", shlex.quote(str(invocation.stdin))] if invocation.stdin else []
    return " ".join([*settings, processes.quoted(invocation.command), *redirect])


def run_again(engine: Engine, path: Path) -> processes.Finished:
    invocation = engine.invocation(path)
    environment = {"UBSAN_OPTIONS": "print_stacktrace=1", **invocation.environment}
    # The margin is for printing a stack trace.
    return processes.run(invocation.command, environment, engine.plan.timeout + 5, invocation.stdin)


def move(path: Path, folder: Path) -> Path:
    folder.mkdir(exist_ok=True)
    return path.replace(folder / path.name)


def sort_into_groups(engine: Engine) -> list[Group]:
    workspace = engine.workspace
    for path in files_in(workspace.incoming):
        if (workspace.crashes / path.name).exists():
            path.unlink()
    groups: dict[Signature, Group] = {}
    for path in files_in(workspace.crashes) + files_in(workspace.incoming):
        signature = signature_of(run_again(engine, path))
        if signature:
            path = move(path, workspace.crashes)
        elif path.parent == workspace.crashes:
            move(path, workspace.fixed)
        else:
            path = move(path, workspace.unconfirmed)
            # A busy machine is enough to cause a time-out, but not a crash.
            if not path.name.startswith(TIMEOUT):
                signature = Signature(f"a crash that did not happen again (see {workspace.logs})")
        if signature:
            groups.setdefault(signature, Group(signature)).inputs.append(path)
    return list(groups.values())


def minimize(engine: Engine, group: Group) -> None:
    crash = group.smallest()
    if (crash.name.startswith(MINIMIZED) or crash.parent != engine.workspace.crashes
            or group.signature.kind == TIMEOUT):
        return
    smaller = engine.workspace.clear_scratch() / "smaller"
    engine.minimize_crash(crash, smaller)
    if not smaller.exists() or signature_of(run_again(engine, smaller)) != group.signature:
        smaller = crash
    group.inputs.append(store(engine.workspace.crashes, smaller.read_bytes(), MINIMIZED))


def triage(engine: Engine) -> list[Crash]:
    """Earlier runs' crashes count too, for as long as they still happen."""
    for report in files_in(engine.workspace.reports):
        report.unlink()
    crashes = []
    for group in sort_into_groups(engine):
        found = sum(not path.name.startswith(MINIMIZED) for path in group.inputs)
        minimize(engine, group)
        name = hashlib.sha1(str(group.signature).encode()).hexdigest()[:12]
        report = engine.workspace.reports / f"{name}.txt"
        finished = None if group.signature.kind == TIMEOUT else run_again(engine, group.smallest())
        report.write_text("\n".join([str(group.signature), *map(str, group.inputs), "",
                                     finished.output if finished else ""]))
        crashes.append(Crash(str(group.signature), found,
                             command_line(engine.invocation(group.smallest())), str(report)))
    return crashes
