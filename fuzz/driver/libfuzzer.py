"""Runs libFuzzer: a process for each job on one shared corpus, started again after a crash."""
import math
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from . import processes
from .engine import MEMORY_MB, MINIMIZE_SECONDS, POLL_SECONDS, Engine, Invocation, Progress
from .processes import Trouble
from .workspace import files_in


@dataclass
class Job:
    process: subprocess.Popen[bytes]
    log: Path
    runs: int | None


def last_number(pattern: str, text: str) -> int:
    return int(([0] + re.findall(pattern, text))[-1])


class LibFuzzer(Engine):
    started = 0

    def limits(self) -> list[str]:
        return [f"-timeout={self.plan.timeout}", f"-rss_limit_mb={MEMORY_MB}"]

    def command(self, *arguments: str | Path) -> list[str | Path]:
        return [self.plan.program, *self.limits(), "-close_fd_mask=3",
                f"-artifact_prefix={self.workspace.incoming}/", *self.plan.arguments, *arguments]

    def environment(self) -> dict[str, str]:
        return {"DBGCHECK_MUTATOR_FORMAT": self.plan.mutator, "TMPDIR": str(self.workspace.scratch)}

    def start_job(self, deadline: float, runs: int | None) -> Job:
        plan = self.plan
        # A custom mutator turns length control off; without one it should be off too, to compare.
        flags = [f"-max_len={plan.max_size}", "-len_control=0", "-print_final_stats=1",
                 f"-reload={int(plan.jobs > 1)}", f"-report_slow_units={plan.timeout + 1}"]
        if plan.seconds:
            flags.append(f"-max_total_time={max(1, round(deadline - time.monotonic()))}")
        if runs is not None:
            flags.append(f"-runs={runs}")
        if plan.seed is not None:
            flags.append(f"-seed={plan.seed + self.started}")
        if plan.dictionary:
            flags.append(f"-dict={plan.dictionary}")
        self.started += 1
        log = self.workspace.logs / f"job-{self.started}.log"
        with open(log, "wb") as output:
            command = self.command(*flags, self.workspace.corpus)
            return Job(processes.start(command, output, self.environment()), log, runs)

    def account(self, job: Job, progress: Progress) -> int:
        """Adds an ended job to progress, and gives its executions."""
        log = job.log.read_text(errors="replace")
        if job.process.returncode != 0 and "Test unit written to" not in log:
            raise Trouble(f"{processes.last_lines(log)}\nlibFuzzer failed; see {job.log}")
        executions = last_number(r"stat::number_of_executed_units: (\d+)", log)
        progress.executions += executions
        progress.edges = max(progress.edges, last_number(r" cov: (\d+)", log))
        return executions

    def run_jobs(self, jobs: list[Job], deadline: float, progress: Progress) -> None:
        crashes = 0
        while jobs:
            time.sleep(POLL_SECONDS)
            for job in [job for job in jobs if job.process.poll() is not None]:
                jobs.remove(job)
                executions = self.account(job, progress)
                runs_left = None if job.runs is None else job.runs - executions
                crashed = job.process.returncode != 0
                crashes += crashed
                if crashes >= self.plan.max_crashes:
                    return
                if crashed and time.monotonic() < deadline and (runs_left is None or runs_left > 0):
                    jobs.append(self.start_job(deadline, runs_left))

    def fuzz(self) -> Progress:
        plan = self.plan
        self.warn_of_missing_mutator()
        # A merge survives the seeds that crash, which would stop each job as it starts.
        self.minimize_corpus()
        progress = Progress()
        start = time.monotonic()
        deadline = start + (plan.seconds or math.inf)
        jobs: list[Job] = []
        try:
            for _ in range(plan.jobs):
                jobs.append(self.start_job(deadline, plan.runs_of_job()))
            self.run_jobs(jobs, deadline, progress)
        finally:
            for job in jobs:
                processes.stop(job.process)
        progress.executions += sum(
            last_number(r"executed_units: (\d+)", job.log.read_text(errors="replace"))
            for job in jobs)
        progress.seconds = time.monotonic() - start
        return progress

    def warn_of_missing_mutator(self) -> None:
        log = processes.run(self.command("-runs=0"), self.environment(), self.plan.timeout).output
        if "INFO: Seed:" not in log:
            raise Trouble(f"{self.plan.program} was not built with -fsanitize=fuzzer")
        if self.plan.mutator != "none" and "LLVMFuzzerCustomMutator" not in log:
            processes.say(f"warning: {self.plan.program} has no custom mutator; link it with "
                          "$(pkg-config --libs dbgcheck-mutator)")

    def minimize_corpus(self) -> None:
        kept = self.workspace.clear_scratch() / "kept"
        kept.mkdir()
        merge = processes.run(self.command("-merge=1", kept, self.workspace.corpus),
                              self.environment())
        (self.workspace.logs / "merge.log").write_text(merge.output)
        crashed = {path.name.rpartition("-")[2] for path in files_in(self.workspace.incoming)}
        if merge.status != 0 and not crashed:
            raise Trouble(f"{processes.last_lines(merge.output)}\nlibFuzzer could not merge")
        self.workspace.reduce_corpus_to(kept)
        for name in crashed:
            (self.workspace.corpus / name).unlink(missing_ok=True)

    def minimize_crash(self, crash: Path, smaller: Path) -> None:
        command = self.command("-minimize_crash=1", "-runs=5000", f"-exact_artifact_path={smaller}",
                               crash)
        quick = {"ASAN_OPTIONS": "symbolize=0", "UBSAN_OPTIONS": "symbolize=0"}
        processes.run(command, {**self.environment(), **quick}, MINIMIZE_SECONDS)

    def invocation(self, path: Path) -> Invocation:
        return Invocation([str(self.plan.program), *self.limits(), *self.plan.arguments, str(path)])
