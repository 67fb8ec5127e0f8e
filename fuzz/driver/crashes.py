"""Runs each crash again, groups them by stack or by disagreement, and reduces one of each group."""
import hashlib
import re
import shlex
import signal
from dataclasses import dataclass, field
from pathlib import Path

from . import processes
from .builds import DBGCHECK
from .engine import Engine, Invocation
from .workspace import files_in, store

FRAMES = 3
REDUCE_SECONDS = 60  # For each group.
MINIMIZED = "minimized-"
TIMEOUT = "timeout"

# What the differential harness says when a reader and dbgcheck disagree.
DISAGREEMENT = re.compile(r"^dbgcheck: (wrongly accepted|wrongly rejected|wrong answer)(.*)",
                          re.MULTILINE)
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
    outcome: str = "crash"  # Or how the reader disagrees with dbgcheck.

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
    outcome: str = "crash"
    smallest: str | None = None
    size: int | None = None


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
    if match := DISAGREEMENT.search(finished.output):
        return Signature(match[1] + NUMBER.sub("N", match[2]), outcome=match[1])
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


def reduce(engine: Engine, group: Group, smaller: Path) -> None:
    """To `dbgcheck reduce` any harness is a reader that accepts a file unless it crashes. A
    disagreement is put to the reader itself, under the conform protocol."""
    if engine.plan.reduce_options is None:
        return
    invocation = engine.invocation(Path("{}"))
    command = invocation.command
    if group.signature.outcome != "crash":
        command = [str(engine.plan.program), "--conform", "{}"]
    elif invocation.stdin:
        command = ["sh", "-c", 'exec "$@" <"$0"', "{}", *command]
    environment = {name: f"{invocation.environment.get(name, '')}:symbolize=0"
                   for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS")}
    finished = processes.run(
        [DBGCHECK, "reduce", *engine.plan.reduce_options, "--no-executable",
         f"--timeout={engine.plan.timeout}", f"--time-limit={REDUCE_SECONDS}",
         *(["--lookups"] if group.signature.outcome == "wrong answer" else []),
         group.smallest(), "-o", smaller, "--", *command],
        {**environment, "TMPDIR": str(engine.workspace.scratch)})
    with open(engine.workspace.logs / "reduce.log", "a", encoding="utf-8") as log:
        log.write(finished.output)


def minimize(engine: Engine, group: Group) -> None:
    crash = group.smallest()
    if (crash.name.startswith(MINIMIZED) or crash.parent != engine.workspace.crashes
            or group.signature.kind == TIMEOUT):
        return
    smaller = engine.workspace.clear_scratch() / "smaller"

    def is_same_fault() -> bool:
        return smaller.exists() and signature_of(run_again(engine, smaller)) == group.signature

    reduce(engine, group, smaller)
    if not (kept := is_same_fault()):
        smaller.unlink(missing_ok=True)
        engine.minimize_crash(crash, smaller)
        kept = is_same_fault()
    content = (smaller if kept else crash).read_bytes()
    group.inputs.append(store(engine.workspace.crashes, content, MINIMIZED))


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
        smallest = group.smallest()
        finished = None if group.signature.kind == TIMEOUT else run_again(engine, smallest)
        report.write_text("\n".join([str(group.signature), *map(str, group.inputs), "",
                                     finished.output if finished else ""]))
        crashes.append(Crash(str(group.signature), found, command_line(engine.invocation(smallest)),
                             str(report), group.signature.outcome, str(smallest),
                             smallest.stat().st_size))
    return crashes
