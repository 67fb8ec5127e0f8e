"""Replays inputs in the coverage build, for the lines, branches and rules that they reach."""
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import processes
from .builds import FORMATS, ROOT, TOOLS

# The code that each target other than a format is there to test.
SUBJECTS = {
    "baseline": ["cli/policy/baseline.c", "cli/policy/identity.c"],
    "config": ["cli/policy/config.c", "cli/policy/policy.c"],
    "deep": ["validators/sources", *(f"validators/{name}/deep" for name in FORMATS)],
    "detect": ["validators"],
    "dump": ["cli/dump"],
    "known-failures": ["cli/suite/known_failures.c"],
    "lexers": ["validators/languages"],
    "queries": ["cli/support/number.c"],
    "reports": ["cli/reports"],
}
REPLAY_SECONDS = 600


@dataclass
class Share:
    reached: int
    total: int

    def percent(self) -> float:
        return 100 * self.reached / self.total if self.total else 100

    def __str__(self) -> str:
        # Rounded down, so that a figure just under a threshold does not look like it.
        return f"{int(self.percent() * 10) / 10}%"


class ReplayFailed(processes.Trouble):
    def __init__(self, command: str, output: str) -> None:
        super().__init__(f"{processes.last_lines(output)}\nthis failed: {command}")
        self.command = command
        self.output = output


def subjects_of(target: str) -> list[Path]:
    return [ROOT / name for name in SUBJECTS.get(target, [f"validators/{target}"])]


class Measurement:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.programs: list[Path] = []
        self.rules: dict[str, bool] = {}
        self.deeper_rules: set[str] = set()
        self.report = ""

    def replay(self, target: str, inputs: Sequence[Path]) -> None:
        program = TOOLS / f"fuzz/replay-{target}"
        finished = processes.run([program, "--rules", *inputs],
                                 {"LLVM_PROFILE_FILE": str(self.scratch / f"{target}.profraw")},
                                 REPLAY_SECONDS)
        if finished.status != 0:
            culprit, _, output = finished.output.rpartition("\nrunning ")[2].partition("\n")
            culprit = culprit.removeprefix("running ")
            raise ReplayFailed(processes.quoted([program, culprit]), output)
        self.programs.append(program)
        for word, rule, depth in re.findall(r"^(reached|missed) (\S+) (\w+)$", finished.output,
                                            re.MULTILINE):
            if depth != "default":
                self.deeper_rules.add(rule)
            self.rules[rule] = self.rules.get(rule, False) or word == "reached"
        self.report = ""

    def files_under(self, sources: Sequence[Path]) -> Iterator[tuple[Path, str]]:
        """Each source file, with its record in the lcov format. Every replay program holds the
        whole library, so the first can stand for them all."""
        if not self.report:
            profile = self.scratch / "all.profdata"
            processes.check(["llvm-profdata", "merge", "-o", profile,
                             *self.scratch.glob("*.profraw")])
            self.report = processes.check(["llvm-cov", "export", "-format=lcov", self.programs[0],
                                           f"-instr-profile={profile}"])
        for record in self.report.split("SF:")[1:]:
            path = (TOOLS / record.partition("\n")[0]).resolve()
            if any(path.is_relative_to(source) for source in sources):
                yield path, record

    def coverage(self, sources: Sequence[Path]) -> tuple[Share, Share]:
        """Lines, then branches."""
        records = "".join(record for _, record in self.files_under(sources))

        def total(key: str) -> int:
            return sum(map(int, re.findall(rf"^{key}:(\d+)$", records, re.MULTILINE)))

        if total("LF") == 0:
            raise processes.Trouble(f"llvm-cov knows no line of {sources[0]}")
        return Share(total("LH"), total("LF")), Share(total("BRH"), total("BRF"))

    def missed_places(self, sources: Sequence[Path]) -> list[str]:
        places = []
        for path, record in self.files_under(sources):
            text = path.read_text().splitlines()
            lines = set(map(int, re.findall(r"^DA:(\d+),0$", record, re.MULTILINE)))
            branches = set(map(int, re.findall(r"^BRDA:(\d+),.*,[-0]$", record, re.MULTILINE)))
            places += [f"{path.relative_to(ROOT)}:{line}: "
                       f"{'line' if line in lines else 'branch'}: {text[line - 1].strip()}"
                       for line in sorted(lines | branches)]
        return places

    def rules_of(self, name: str) -> dict[str, bool]:
        """A format's rules, or those of all formats, and whether each has fired. The deeper
        rules are those of the target deep, and no other's."""
        formats = [name] if name in FORMATS else [*FORMATS, "source"]
        return {rule: fired for rule, fired in self.rules.items()
                if rule.partition(".")[0] in formats
                and (rule in self.deeper_rules) == (name == "deep")}
