"""What a campaign asks of a fuzzing engine."""
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from pathlib import Path

from .workspace import Workspace

POLL_SECONDS = 0.05
MINIMIZE_SECONDS = 10  # For each kind of crash.
MEMORY_MB = 2048


@dataclass
class Plan:
    program: Path
    dictionary: Path | None
    reduce_options: list[str] | None  # For `dbgcheck reduce`; None if it is of no use.
    mutator: str  # DBGCHECK_MUTATOR_FORMAT: a format, "none", or empty to detect it.
    seconds: int | None
    runs: int | None
    seed: int | None
    jobs: int
    timeout: int
    max_size: int
    max_crashes: int
    arguments: list[str] = field(default_factory=list)

    def runs_of_job(self) -> int | None:
        return self.runs and math.ceil(self.runs / self.jobs)


@dataclass
class Progress:
    executions: int = 0
    seconds: float = 0
    edges: int = 0


@dataclass
class Invocation:
    """How to run the harness on one input."""
    command: list[str]
    environment: dict[str, str] = field(default_factory=dict)
    stdin: Path | None = None


class Engine(ABC):
    def __init__(self, plan: Plan, workspace: Workspace) -> None:
        self.plan = plan
        self.workspace = workspace

    @abstractmethod
    def fuzz(self) -> Progress:
        """Grows the corpus, and leaves crashes and hangs, those of seeds too, in incoming."""

    @abstractmethod
    def minimize_corpus(self) -> None:
        """Drops the inputs that add no coverage."""

    @abstractmethod
    def minimize_crash(self, crash: Path, smaller: Path) -> None:
        """May write a smaller input that crashes too, though perhaps in another way."""

    @abstractmethod
    def invocation(self, path: Path) -> Invocation:
        """How a user would run this input again."""
