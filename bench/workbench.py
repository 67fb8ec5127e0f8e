"""Makes the benchmark's input files, and prints its tables."""
import os
import random
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from measure import Command

# Targets that are out of reach, or met only on some runs; docs/performance.md says why.
# They are still shown as missed. The status is 1 only past these ceilings, so it tells of a loss.
SHORTFALLS = {
    "sdf-typical-64": 2.5,
    "sdf-wide-operands-64": 5.5,
    "sdf-wide-operands-64 without AVX2": 7,
    "phobos dump": 8.5,
    "parrot dump": 8.5,
    **{f"{name} diff": 1.7 for name in ("sdf", "phobos", "parrot", "coil", "onramp")},
}


@dataclass
class Workbench:
    build: Path
    build_without_avx2: Path
    scratch: Path
    formats: list[str]
    runs: int
    missed: list[str] = field(default_factory=list)
    missed_as_known: list[str] = field(default_factory=list)

    def dbgcheck(self, *words: object) -> list[object]:
        return [self.build / "dbgcheck", *words]

    def generate(self, name: str, shape: str, megabytes: int) -> Path:
        path = self.scratch / f"{name}-{shape}-{megabytes}"
        output_of(*self.dbgcheck("generate", "--format", name, "--seed", 1, "--shape", shape,
                                 "--size", f"{megabytes}M", "-o", path))
        os.sync()  # Writing it back later would take a core from what is timed.
        return path

    def hurting_shapes(self, name: str) -> list[str]:
        listing = output_of(*self.dbgcheck("generate", "--format", name, "--list"))
        return re.findall(r"^\* (\S+)", listing, re.MULTILINE)

    def check(self, path: Path, *options: object) -> Command:
        return Command(self.dbgcheck("--strict", *options, path))

    def random_queries(self, path: Path, count: int) -> Path:
        """The starts of ranges from all over the file, in random order."""
        chooser = random.Random(1)
        kept: list[bytes] = []
        with subprocess.Popen([str(word) for word in self.dbgcheck("dump", path)],
                              stdout=subprocess.PIPE) as dump:
            assert dump.stdout
            rows = (line for line in dump.stdout if not line.startswith(b"#"))
            for seen, line in enumerate(rows):
                if seen < count:
                    kept.append(line.partition(b"\t")[0])
                elif (slot := int(chooser.random() * (seen + 1))) < count:
                    kept[slot] = line.partition(b"\t")[0]
        queries = self.scratch / "queries"
        queries.write_bytes(b"\n".join(chooser.choices(kept, k=count)) + b"\n")
        return queries

    def against(self, what: str, value: float, limit: float, unit: str = "") -> str:
        """A table cell for a figure that has an upper limit."""
        figure = f"{value:.0f}" if unit else f"{value:.1f}"
        if value <= limit:
            return figure + unit
        misses = self.missed_as_known if value <= SHORTFALLS.get(what, limit) else self.missed
        misses.append(f"{what}: {value:.2f}{unit}, above {limit:.1f}{unit}")
        return f"**{figure}{unit}**"


def output_of(*words: object) -> str:
    return subprocess.run([str(word) for word in words], stdout=subprocess.PIPE, text=True,
                          check=True).stdout


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.{2 if seconds < 0.01 else 0}f} ms"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")
