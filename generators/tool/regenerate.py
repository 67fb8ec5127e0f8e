"""Rewrites corpus/, golden/ and the generated parts of docs/. ci/regenerate runs this."""
import argparse
import difflib
import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

from golden import Refusal, Suite, golden_files
from transcripts import PAGES, refreshed
from truth import deep_reports

ROOT = Path(__file__).resolve().parents[2]
LONGEST_DIFF = 60

# The content of files, by their path from the root; None for one that should not be there.
Files = dict[Path, bytes | None]


def files_below(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def output_of(*command: Path | str) -> bytes:
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def files_of_format(build: Path, name: str, quick: bool) -> Files:
    corpus, golden = Path("corpus", name), Path("golden", name)
    old = files_below(ROOT / corpus) + ([] if quick else files_below(ROOT / golden))
    files: Files = {path.relative_to(ROOT): None for path in old}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        output_of(build / "dbgcheck_corpus", name, ROOT / "tests/samples" / name, folder)
        for path in files_below(folder):
            files[corpus / path.relative_to(folder)] = path.read_bytes()
        for file, text in golden_files(Suite(build / "dbgcheck", name, folder), quick).items():
            files[golden / file] = text.encode()
    truth = ROOT / "tests/truth" / name
    if (truth / "cases.tsv").exists():
        # A case may leave nothing to compare.
        reports = deep_reports(Suite(build / "dbgcheck", name, truth, statuses=(0, 1, 2)))
        files[golden / "deep-reports.txt"] = reports.encode()
    return files


def docs(build: Path) -> Files:
    files: Files = {page: refreshed(build / "dbgcheck", ROOT, page).encode() for page in PAGES}
    files[Path("docs/rules.md")] = output_of(build / "dbgcheck", "rules", "--output=markdown")
    return files


def current(path: Path) -> bytes | None:
    return (ROOT / path).read_bytes() if (ROOT / path).exists() else None


def show_difference(path: Path, old: bytes | None, new: bytes | None) -> None:
    if old is None or new is None:
        print(f"{path}: {'missing' if old is None else 'no longer made'}")
    elif path.suffix not in (".txt", ".json", ".md"):
        print(f"{path}: the bytes differ")
    else:
        diff = difflib.unified_diff(old.decode(errors="replace").split("\n"),
                                    new.decode().split("\n"), str(path), f"{path} (regenerated)",
                                    lineterm="")
        print(*itertools.islice(diff, LONGEST_DIFF), sep="\n")


def replace(path: Path, content: bytes | None) -> None:
    if content is None:
        path.unlink()
    else:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def settle(files: Files, only_show: bool) -> int:
    """Returns how many were stale."""
    stale = {path: content for path, content in files.items() if current(path) != content}
    for path, content in stale.items():
        if only_show:
            show_difference(path, current(path), content)
        else:
            replace(ROOT / path, content)
    return len(stale)


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/regenerate", description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--check", action="store_true", help="change nothing; show what is stale")
    parser.add_argument("--quick", action="store_true",
                        help="check only the cases and the reports, which need few processes")
    parser.add_argument("formats", nargs="*", metavar="FORMAT",
                        help="default: all of them, and the docs")
    options = parser.parse_args()
    options.check |= options.quick
    build = options.build.resolve()
    known = output_of(build / "dbgcheck_corpus", "--formats").decode().split()
    if not set(options.formats) <= set(known):
        parser.error(f"the formats are {', '.join(known)}")

    try:
        files: Files = {}
        for name in options.formats or known:
            files |= files_of_format(build, name, options.quick)
        stale = settle(files, options.check)
        # After the corpus, since the docs show scores on it.
        if not options.formats and not options.quick:
            stale += settle(docs(build), options.check)
    except (Refusal, subprocess.CalledProcessError) as error:
        print(error, file=sys.stderr)
        return 1
    if options.check and stale > 0:
        print(f"stale files: {stale}; if the change is meant, run ci/regenerate")
        return 1
    print(f"changed files: {stale}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
