"""Times whole processes, and finds how much memory they need."""
import os
import resource
import statistics
import subprocess
import time
from dataclasses import dataclass
from typing import Sequence

MB = 1 << 20


@dataclass
class Command:
    words: Sequence[object]
    stdin: object = os.devnull
    statuses: Sequence[int] = (0,)

    def argv(self) -> list[str]:
        return [str(word) for word in self.words]


def seconds_and_peak(command: Command) -> tuple[float, float]:
    """The peak is the resident size in MB, with what is mapped; never less than this script's."""
    argv = command.argv()
    redirections = [
        (os.POSIX_SPAWN_OPEN, 0, str(command.stdin), os.O_RDONLY, 0),
        (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0),
        (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0),
    ]
    environment = {"PATH": os.environ["PATH"]}
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(argv[0], argv, environment,
                                                file_actions=redirections), 0)
    elapsed = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) not in command.statuses:
        raise SystemExit(f"bench: status {os.waitstatus_to_exitcode(status)}: {' '.join(argv)}")
    return elapsed, usage.ru_maxrss / 1024


def seconds_of(command: Command) -> float:
    return seconds_and_peak(command)[0]


def medians(commands: Sequence[Command], runs: int) -> list[float]:
    """The commands take turns, so a change in the machine's load hits all alike. A first round
    warms the cache and is not counted."""
    rounds = [[seconds_of(command) for command in commands] for _ in range(runs + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:])]


def succeeds_within(command: Command, megabytes: int) -> bool:
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_DATA, (megabytes * MB, megabytes * MB))

    with open(str(command.stdin), "rb") as stdin:
        finished = subprocess.run(command.argv(), stdin=stdin, stdout=subprocess.DEVNULL,
                                  stderr=subprocess.DEVNULL, preexec_fn=limit, check=False)
    return finished.returncode in command.statuses


def megabytes_needed(command: Command) -> int:
    """The least data limit (ulimit -d) under which the command still works. That counts heap and
    thread stacks, and unlike the resident size it leaves out the mapped input."""
    too_little, enough = 0, 1
    while not succeeds_within(command, enough):
        too_little, enough = enough, enough * 2
        if enough > 1 << 16:
            raise SystemExit(f"bench: fails under any limit: {' '.join(command.argv())}")
    while enough - too_little > 1:
        middle = (too_little + enough) // 2
        if succeeds_within(command, middle):
            enough = middle
        else:
            too_little = middle
    return enough
