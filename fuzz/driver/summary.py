"""What one target's campaign came to, as a table and as summary.json."""
import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from .crashes import Crash
from .measure import Share


@dataclass
class Summary:
    target: str
    executions: int
    seconds: float
    edges: int
    corpus: int
    crashes: list[Crash]
    lines: Share | None = None
    branches: Share | None = None
    rules: Share | None = None
    missed_rules: list[str] = field(default_factory=list)

    def save(self, path: Path) -> None:
        path.write_text(json.dumps({"version": 1, **asdict(self)}, indent=2) + "\n")

    def row(self) -> list[str]:
        return [self.target, f"{self.executions:,}", f"{self.executions / self.seconds:,.0f}",
                f"{self.corpus:,}", f"{self.edges:,}", str(self.lines or "-"),
                str(self.branches or "-"),
                f"{self.rules.reached}/{self.rules.total}" if self.rules else "-",
                str(len(self.crashes))]


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    for name, *figures in rows:
        print(name.ljust(widths[0]), *map(str.rjust, figures, widths[1:]), sep="  ")


def print_summaries(summaries: Sequence[Summary]) -> None:
    print_table([["target", "executions", "a second", "corpus", "edges", "lines", "branches",
                  "rules", "crashes"], *(summary.row() for summary in summaries)])
    for summary in summaries:
        for crash in summary.crashes:
            print(f"\n{summary.target}: {crash.what}\n"
                  f"  inputs:    {crash.inputs}\n"
                  f"  report:    {crash.report}")
            if crash.smallest:
                print(f"  smallest:  {crash.smallest} ({crash.size:,} bytes)")
            print(f"  reproduce: {crash.reproduce}")
