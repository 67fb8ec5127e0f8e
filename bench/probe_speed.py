#!/usr/bin/env python3
"""Times `dbgcheck probe` on luac5.2, against running the same processes and nothing else.

The status is 1 if the probe takes more than twice as long.
"""
import argparse
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

from measure import Command, seconds_of

TARGET = 2
ROOT = Path(__file__).resolve().parents[1]


def processor_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def timed(work: Callable[[], object]) -> tuple[float, float]:
    """By the clock, and by the processors."""
    start, used = time.perf_counter(), processor_seconds()
    work()
    return time.perf_counter() - start, processor_seconds() - used


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dbgcheck", nargs="?", type=Path, default=ROOT / "build/dbgcheck")
    parser.add_argument("--runs", type=int, default=9, help="runs for each median (default 9)")
    arguments = parser.parse_args()
    luac = shutil.which("luac5.2") or "luac5.2"
    probe = [arguments.dbgcheck, "probe", "--format", "phobos", "--jobs", "1", "--"]
    with tempfile.TemporaryDirectory(prefix="dbgcheck-bench-") as scratch:
        keep = f'cp "$1" "$(mktemp -p {scratch} --suffix .lua)" && exec {luac} -o "$2" "$1"'
        subprocess.run([*map(str, probe), "sh", "-c", keep, "sh", "{}", "{out}"], check=True)
        sources = sorted(Path(scratch).iterdir())

        def compile_all() -> None:
            for source in sources:
                seconds_of(Command([luac, "-o", source.with_suffix(".luac"), source]))

        alone, whole = [], []
        for _ in range(arguments.runs):
            alone.append(timed(compile_all))
            whole.append(timed(lambda: seconds_of(Command([*probe, luac, "-o", "{out}", "{}"]))))
            for source in sources:
                os.unlink(source.with_suffix(".luac"))
    ratios = []
    for index, name in enumerate(("elapsed", "user+sys")):
        base, took = (statistics.median(run[index] for run in runs) for runs in (alone, whole))
        ratios.append(took / base)
        print(f"{name}: {len(sources)} runs of luac5.2 take {base * 1000:.0f} ms, "
              f"the probe {took * 1000:.0f} ms: {took / base:.2f} times")
    return 1 if ratios[0] > TARGET else 0


if __name__ == "__main__":
    sys.exit(main())
