"""The folder that holds one target's campaign on one engine, and from which it is resumed."""
import fcntl
import hashlib
import shutil
from collections.abc import Iterable
from pathlib import Path

from .processes import Trouble


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if path.is_file())


def store(folder: Path, content: bytes, prefix: str = "") -> Path:
    """Named by its hash, as libFuzzer names inputs, so that none is kept twice."""
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / (prefix + hashlib.sha1(content).hexdigest())
    if not path.exists():
        path.write_bytes(content)
    return path


class Workspace:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.corpus = folder / "corpus"
        self.incoming = folder / "incoming"  # What an engine took for a crash, not yet run again.
        self.crashes = folder / "crashes"
        self.fixed = folder / "fixed"  # Crashes of earlier runs that now pass.
        self.unconfirmed = folder / "unconfirmed"  # Crashes that did not happen a second time.
        self.reports = folder / "reports"
        self.logs = folder / "logs"
        self.scratch = folder / "scratch"

        marker = folder / "campaign.lock"
        if not marker.exists() and any(folder.glob("*")):
            raise Trouble(f"{folder} holds files that are not a campaign's; choose another --out")
        folder.mkdir(parents=True, exist_ok=True)
        self.lock = open(marker, "wb")
        try:
            fcntl.flock(self.lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise Trouble(f"another campaign is running in {folder}") from error
        for each in (self.corpus, self.incoming, self.crashes, self.reports, self.logs):
            each.mkdir(exist_ok=True)
        self.clear_scratch()

    def clear_scratch(self) -> Path:
        shutil.rmtree(self.scratch, ignore_errors=True)
        self.scratch.mkdir()
        return self.scratch

    def add_to_corpus(self, inputs: Iterable[bytes]) -> None:
        for content in inputs:
            if content:
                store(self.corpus, content)

    def reduce_corpus_to(self, folder: Path) -> None:
        """Adds before it removes, so that nothing is lost to an interruption."""
        kept = {store(self.corpus, path.read_bytes()) for path in files_in(folder)}
        for path in files_in(self.corpus) if kept else []:
            if path not in kept:
                path.unlink()
