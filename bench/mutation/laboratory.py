"""Builds the runner with one change planted, and tries it on a list of files."""
import json
import resource
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from changes import Change

ROOT = Path(__file__).resolve().parents[2]
VALIDATORS = ROOT / "validators"
WITNESS_CANDIDATES = 2000
TIME_LIMIT = 2  # Seconds of processor time: ten times what a sound run takes.
SANITIZED_TIME_LIMIT = 10
SANITIZERS = ("-fsanitize=address,undefined", "-fno-sanitize-recover=all")
SHARED_READERS = ("escape.c", "phrase.c", "utf8.c")
ASAN_OPTIONS = "detect_leaks=0:symbolize=0:allocator_may_return_null=1:max_allocation_size_mb=4096"


@dataclass
class Outcome:
    """Both files are None if nothing told the change from the original."""
    compiled: bool
    exposed_by: str | None = None
    witness: str | None = None
    needs_sanitizers: bool = False


def wrong_file(runner: Path, name: str, cases: Path, sanitized: bool = False) -> str | None:
    """A crash, a hang and a run out of memory are wrong too, as they are for `conform`."""
    with subprocess.Popen([runner, name, cases], stderr=subprocess.PIPE,
                          env={"ASAN_OPTIONS": ASAN_OPTIONS}) as process:
        if not sanitized:
            resource.prlimit(process.pid, resource.RLIMIT_AS, (4 << 30, 4 << 30))
        seconds = SANITIZED_TIME_LIMIT if sanitized else TIME_LIMIT
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (seconds, seconds))
        resource.prlimit(process.pid, resource.RLIMIT_CORE, (0, 0))
        said = process.communicate()[1].decode(errors="replace").splitlines()
    paths = [line for line in said if line.startswith("/")]
    return None if process.returncode == 0 else paths[-1] if paths else "start-up"


class Laboratory:
    def __init__(self, build: Path, name: str) -> None:
        self.build, self.name = build, name
        self.folder = build / "bench/mutation" / name
        self.folder.mkdir(parents=True, exist_ok=True)
        self.flags = ["-std=c11", "-w", "-D_DEFAULT_SOURCE", f"-I{VALIDATORS}",
                      f"-I{ROOT / 'include'}", f"-I{build / 'registry'}"]
        self.units = [unit for unit in sorted((VALIDATORS / name).rglob("*.c"))
                      if unit.parent.name not in ("fast", "deep") and unit.name != "rules.c"]
        self.users = self.find_users()
        self.sanitized_objects = self.compile_sanitized()
        self.corpus, self.others = self.folder / "corpus", self.folder / "other"
        self.list_corpus()
        original = build / "bench/mutation-runner"
        subprocess.run([original, name, self.others, str(WITNESS_CANDIDATES)], check=True)
        if file := wrong_file(original, name, self.corpus) or self.wrong_when_sanitized():
            raise SystemExit(f"the unchanged validator already gets {file} wrong")

    def find_users(self) -> dict[Path, list[Path]]:
        """For each file, the units that must be compiled again when it changes."""
        users: dict[Path, list[Path]] = {}
        for unit in self.units:
            rule = subprocess.run(["cc", "-MM", *self.flags, unit], stdout=subprocess.PIPE,
                                  text=True, check=True).stdout
            for word in set(rule.split()[1:]):
                users.setdefault(Path(word), []).append(unit)
        return users

    def compile_sanitized(self) -> dict[Path, Path]:
        """Every unit's object, since a wrong size that one passes on is often used in another."""
        units = [*self.units, *(VALIDATORS / "core" / name for name in SHARED_READERS)]
        objects = {unit: self.folder / f"{unit.parent.name}-{unit.stem}.o" for unit in units}
        for unit, made in objects.items():
            subprocess.run(["cc", "-c", *self.flags, *SANITIZERS, "-o", made, unit], check=True)
        return objects

    def list_corpus(self) -> None:
        folder = ROOT / "corpus" / self.name
        cases = json.loads((folder / "manifest.json").read_bytes())["cases"]
        with self.corpus.open("w", encoding="utf-8") as out:
            for case in sorted(cases, key=lambda case: int((folder / case["file"]).stat().st_size)):
                out.write(f"{case['verdict']} {folder / case['file']}\n")
                out.writelines(f"\t{line}\n" for line in case.get("lookups", []))

    def plant(self, change: Change, scratch: Path, sanitized: bool = False) -> Path | None:
        """Objects named before the libraries take the place of those in them."""
        original, changed = VALIDATORS / change.file, scratch / change.file
        changed.parent.mkdir(parents=True, exist_ok=True)
        changed.write_text(change.applied_to(original.read_text()))
        # A header may include its neighbour by name alone, and must then find the changed one.
        for neighbour in set(original.parent.glob("*.h")) - {original}:
            shutil.copyfile(neighbour, changed.with_name(neighbour.name))
        users = self.users.get(original, [])
        inputs: list[Path | str] = [changed if unit == original else unit for unit in users]
        if sanitized:
            inputs += SANITIZERS
            inputs += [made for unit, made in self.sanitized_objects.items() if unit not in users]
        libraries = (self.build / "bench/mutation-libraries.txt").read_text().split("\n")
        runner = scratch / "runner"
        done = subprocess.run(["cc", f"-I{scratch}", *self.flags, "-o", runner, *inputs,
                               *filter(None, libraries)], capture_output=True, check=False)
        return runner if done.returncode == 0 else None

    def wrong_when_sanitized(self) -> str | None:
        """Without this test, a sanitizer that cannot start would expose every change."""
        nothing = Change(f"{self.name}/format.c", 1, 0, "", "", "")
        with tempfile.TemporaryDirectory(prefix="dbgcheck-mutant-") as scratch:
            runner = self.plant(nothing, Path(scratch), sanitized=True)
            return wrong_file(runner, self.name, self.corpus, True) if runner else "start-up"

    def try_out(self, change: Change, is_called_equivalent: bool) -> Outcome:
        with tempfile.TemporaryDirectory(prefix="dbgcheck-mutant-") as scratch:
            runner = self.plant(change, Path(scratch))
            if not runner:
                return Outcome(compiled=False)
            if file := wrong_file(runner, self.name, self.corpus):
                return Outcome(True, exposed_by=file)
            witness = wrong_file(runner, self.name, self.others)
            if is_called_equivalent and not witness:
                return Outcome(True)
            # A read out of bounds need not change an answer, but `conform` counts a report of it.
            runner = self.plant(change, Path(scratch), sanitized=True)
            if not runner:
                raise SystemExit(f"this builds, but not with sanitizers: {change.key}")
            file = wrong_file(runner, self.name, self.corpus, sanitized=True)
            if not file and not witness:
                witness = wrong_file(runner, self.name, self.others, sanitized=True)
            return Outcome(True, file, witness, needs_sanitizers=True)
