"""Runs dbgcheck over one format's corpus, and keeps what it prints only if the manifest agrees."""
import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

Case = dict[str, Any]

ALL_FINDINGS = "--max-findings=100000"
LONGEST_DUMP = 60  # Lines of one case's location table.
JSON_DUMP_BYTES = 60_000  # For each format.


class Refusal(Exception):
    """The program does not do what the manifest says."""


@dataclass
class Suite:
    dbgcheck: Path
    format: str
    folder: Path
    statuses: tuple[int, ...] = (0, 1)

    def run(self, *arguments: str, stdin: str = "") -> str:
        result = subprocess.run([str(self.dbgcheck), *arguments, "--format", self.format],
                                input=stdin.encode(), cwd=self.folder, capture_output=True,
                                check=False)
        if result.returncode not in self.statuses:
            raise Refusal(f"dbgcheck {' '.join(arguments[:4])}: status {result.returncode}\n"
                          + result.stderr.decode())
        return result.stdout.decode()


def places(findings: list[dict[str, Any]]) -> list[str]:
    return sorted(finding["rule"] + "".join(f" {key} {finding[key]}"
                                            for key in ("offset", "inner_offset", "line")
                                            if key in finding)
                  for finding in findings)


def wrong_findings(suite: Suite, cases: list[Case]) -> Iterable[str]:
    report = suite.run("--output=json", ALL_FINDINGS, *(case["file"] for case in cases))
    for case, checked in zip(cases, json.loads(report)["files"], strict=True):
        expected, found = places(case["findings"]), places(checked["findings"])
        if expected != found:
            yield f"{case['file']}\n  manifest: {expected}\n  dbgcheck: {found}"


def look_up(suite: Suite, case: Case) -> str:
    queries = "".join(line.split("\t")[0] + "\n" for line in case["lookups"])
    return suite.run("lookup", case["file"], stdin=queries)


def wrong_lookups(cases: list[Case], answers: list[str]) -> Iterable[str]:
    for case, answer in zip(cases, answers, strict=True):
        for expected, found in zip(case["lookups"] + [""], answer.split("\n")):
            if expected != found:
                yield f"{case['file']}\n  manifest: {expected}\n  dbgcheck: {found}"
                break


def dump(suite: Suite, case: Case) -> str:
    lines = suite.run("dump", case["file"]).split("\n")[:-1]
    if len(lines) > LONGEST_DUMP:
        lines[LONGEST_DUMP // 2:-LONGEST_DUMP // 2] = [f"[{len(lines) - LONGEST_DUMP} lines]"]
    return "".join(line + "\n" for line in lines)


def json_dumps(suite: Suite, cases: list[Case]) -> str:
    """Of one broken file, then of as many shapes as fit."""
    broken = [case for case in cases if case["verdict"] == "invalid"]
    shapes = [case for case in cases if "/shape-" in case["file"]]
    text = ""
    for case in broken[-1:] + shapes:
        text += sections([case], [suite.run("dump", "--output=json", case["file"])])
        if len(text) > JSON_DUMP_BYTES and case in shapes:
            break
    return text


def sections(cases: list[Case], texts: Iterable[str]) -> str:
    return "".join(f"== {case['file']}\n{text}" for case, text in zip(cases, texts, strict=True))


def require_agreement(suite: Suite, faults: list[str]) -> None:
    if faults:
        raise Refusal(f"Nothing was written, as dbgcheck disagrees with the {suite.format} "
                      "manifest on:\n" + "\n".join(faults))


def golden_files(suite: Suite, reports_only: bool) -> dict[str, str]:
    manifest = json.loads((suite.folder / "manifest.json").read_bytes())
    cases = sorted(manifest["cases"], key=lambda case: str(case["file"]))
    faults = list(wrong_findings(suite, cases))
    files = {"reports.txt": suite.run("--verbose", *(case["file"] for case in cases))}
    if not reports_only:
        valid = [case for case in cases if case["verdict"] == "valid"]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            answers = list(pool.map(lambda case: look_up(suite, case), valid))
            faults += wrong_lookups(valid, answers)
            files["lookups.txt"] = sections(valid, answers)
            files["dumps.txt"] = sections(valid, pool.map(lambda case: dump(suite, case), valid))
        files["json-dumps.txt"] = json_dumps(suite, cases)
    require_agreement(suite, faults)
    return files
