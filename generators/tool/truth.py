"""Runs dbgcheck --sources over tests/truth, and keeps what it prints only if the table agrees."""
import json
from pathlib import Path

from golden import Suite, require_agreement


def read_cases(folder: Path) -> list[tuple[str, set[str]]]:
    """Each file, with the rules that its sources add."""
    rows = [line.split("\t") for line in (folder / "cases.tsv").read_text().splitlines()[1:]]
    return [(file, set(rules.split()) - {"clean"}) for file, rules, _origin in rows]


def rules_in(suite: Suite, *arguments: str) -> set[str]:
    report = json.loads(suite.run("--output=json", *arguments))
    return {finding["rule"] for finding in report["files"][0]["findings"]}


def deep_reports(suite: Suite) -> str:
    text = ""
    faults = []
    for file, expected in read_cases(suite.folder):
        arguments = ["--sources", str(Path(file).parent), file]
        added = rules_in(suite, *arguments) - rules_in(suite, file)
        if added != expected:
            faults.append(f"{file}\n  cases.tsv: {sorted(expected)}\n  dbgcheck: {sorted(added)}")
        text += f"== {file}\n{suite.run('--verbose', *arguments)}"
    require_agreement(suite, faults)
    return text
