"""Runs AFL++: a main instance and secondaries, which share their finds through sync/."""
import re
import shutil
import socket
import subprocess
import time
import zlib
from pathlib import Path

from . import processes
from .builds import AFL_MUTATOR
from .engine import MEMORY_MB, MINIMIZE_SECONDS, POLL_SECONDS, Engine, Invocation, Progress
from .processes import Trouble
from .workspace import files_in, store

# Stack traces for abort() too, and a report for a huge allocation.
ASAN_OPTIONS = f"handle_abort=1:detect_leaks=0:max_allocation_size_mb={MEMORY_MB}"

ENVIRONMENT = {
    # AFL++ would have the system reconfigured; these make it take the system as it is.
    "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES": "1",
    "AFL_SKIP_CPUFREQ": "1",
    "AFL_NO_AFFINITY": "1",
    "AFL_ALLOW_TMP": "1",
    "AFL_NO_UI": "1",
    "AFL_FAST_CAL": "1",
    # AFL++ turns on the slow unwinder for every allocation. Reports come from a second run anyway.
    "ASAN_OPTIONS": f"{ASAN_OPTIONS}:abort_on_error=1:symbolize=0:malloc_context_size=0",
    "UBSAN_OPTIONS": "abort_on_error=1:symbolize=0",
}

LONGEST_INSTANCE_NAME = 24


def main_instance(host: str) -> str:
    """A name that must be cut ends in a hash, as the hosts of a cluster differ at the end."""
    name = "main-" + re.sub(r"[^A-Za-z0-9]", "_", host)
    if len(name) <= LONGEST_INSTANCE_NAME:
        return name
    suffix = f"-{zlib.crc32(name.encode()):08x}"
    return name[:LONGEST_INSTANCE_NAME - len(suffix)] + suffix


MAIN = main_instance(socket.gethostname())


def read_stats(instance: Path) -> dict[str, str]:
    stats = instance / "fuzzer_stats"
    return dict(re.findall(r"(\w+) *: (.*)", stats.read_text() if stats.exists() else ""))


class Afl(Engine):
    def target(self) -> list[str | Path]:
        return ["-t", str(self.plan.timeout * 1000), "--", self.plan.program, *self.plan.arguments]

    def instances(self) -> list[Path]:
        """This machine's; those copied here from others are left alone."""
        sync = self.workspace.folder / "sync"
        return [*sync.glob(MAIN), *sync.glob("secondary-*")]

    def finds(self, kind: str) -> list[Path]:
        return [path for instance in self.instances() for path in files_in(instance / kind)
                if path.name.startswith("id:")]

    def collect(self) -> None:
        """The corpus is all that is resumed, so its state means the same for both engines."""
        self.workspace.add_to_corpus(path.read_bytes() for path in self.finds("queue"))
        for kind, prefix in (("crashes", "crash-"), ("hangs", "timeout-")):
            for path in self.finds(kind):
                store(self.workspace.incoming, path.read_bytes(), prefix)
        for instance in self.instances():
            shutil.rmtree(instance)

    def collect_failed_seeds(self, log: str) -> None:
        """AFL++ skips a seed that crashes or hangs, and only says so in its log."""
        for attempt in log.split("Attempting dry run with ")[1:]:
            name = re.search(r"orig:([0-9a-f]{40})", attempt)
            fault = re.search(r"results in a (crash|timeout)", attempt)
            if name and fault:
                seed = self.workspace.corpus / name[1]
                store(self.workspace.incoming, seed.read_bytes(), f"{fault[1]}-")
                seed.unlink()

    def log(self, job: int) -> Path:
        return self.workspace.logs / f"job-{job + 1}.log"

    def start_job(self, job: int) -> subprocess.Popen[bytes]:
        plan = self.plan
        command: list[str | Path] = [
            "afl-fuzz", "-i", self.workspace.corpus, "-o", self.workspace.folder / "sync",
            "-G", str(plan.max_size),
            *(["-S", f"secondary-{job}"] if job else ["-M", MAIN])]
        for flag, value in (("-V", plan.seconds), ("-x", plan.dictionary),
                            ("-E", plan.runs_of_job()),
                            ("-s", plan.seed and plan.seed + job)):
            command += [flag, str(value)] if value else []
        environment = dict(ENVIRONMENT)
        if plan.mutator != "none":
            environment |= {"AFL_CUSTOM_MUTATOR_LIBRARY": str(AFL_MUTATOR),
                            "DBGCHECK_MUTATOR_FORMAT": plan.mutator}
        with open(self.log(job), "wb") as output:
            return processes.start([*command, *self.target()], output, environment)

    def run_jobs(self) -> list[bool]:
        """Tells of each job whether it gave up."""
        jobs = []
        try:
            for job in range(self.plan.jobs):
                jobs.append(self.start_job(job))
            while (any(job.poll() is None for job in jobs)
                   and len(self.finds("crashes") + self.finds("hangs")) < self.plan.max_crashes):
                time.sleep(POLL_SECONDS)
            return [bool(job.poll()) for job in jobs]
        finally:
            for process in jobs:
                processes.stop(process)

    def fuzz(self) -> Progress:
        self.collect()
        (self.workspace.folder / "sync").mkdir(exist_ok=True)
        start = time.monotonic()
        gave_up = self.run_jobs()
        stats = [read_stats(instance) for instance in self.instances()]
        progress = Progress(sum(int(each.get("execs_done", 0)) for each in stats),
                            time.monotonic() - start,
                            max((int(each.get("edges_found", 0)) for each in stats), default=0))
        self.collect()
        self.collect_failed_seeds(self.log(0).read_text(errors="replace"))
        if any(gave_up) and not files_in(self.workspace.incoming):
            log = self.log(gave_up.index(True))
            raise Trouble(f"{processes.last_lines(log.read_text(errors='replace'))}\n"
                          f"AFL++ failed; see {log}")
        return progress

    def minimize_corpus(self) -> None:
        kept = self.workspace.clear_scratch() / "kept"
        cmin = processes.run(["afl-cmin", "-i", self.workspace.corpus, "-o", kept, *self.target()],
                             ENVIRONMENT)
        log = self.workspace.logs / "cmin.log"
        log.write_text(cmin.output)
        if cmin.status == 0:
            self.workspace.reduce_corpus_to(kept)
        else:
            processes.say(f"warning: the corpus was not minimised; see {log}")

    def minimize_crash(self, crash: Path, smaller: Path) -> None:
        environment = {**ENVIRONMENT, "TMPDIR": str(self.workspace.scratch)}
        processes.run(["afl-tmin", "-i", crash, "-o", smaller, *self.target()], environment,
                      MINIMIZE_SECONDS)

    def invocation(self, path: Path) -> Invocation:
        """The input goes in place of @@, to AFL++'s libFuzzer driver by name, or else to stdin."""
        arguments = self.plan.arguments
        if not arguments and b"LLVMFuzzerTestOneInput" in self.plan.program.read_bytes():
            arguments = ["@@"]
        return Invocation(
            [str(self.plan.program), *(each.replace("@@", str(path)) for each in arguments)],
            {"ASAN_OPTIONS": ASAN_OPTIONS},
            None if any("@@" in each for each in arguments) else path)
