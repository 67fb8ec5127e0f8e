"""Gives the same commands to this machine's dbgcheck and to another build; ci/cross runs this.

Status, stdout and stderr must be equal, byte for byte.
"""
import argparse
import difflib
import itertools
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, namedtuple
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FORMATS = sorted(path.parent.name for path in ROOT.glob("corpus/*/manifest.json"))
WORKERS = os.cpu_count()
LARGE = "5M"  # Enough to be mapped, and split among threads.
SHOWN_DIFFERENCES = 10

Outcome = namedtuple("Outcome", "status out err")


def run(program, command, stdin=b""):
    done = subprocess.run([*program, *command], input=stdin, cwd=ROOT, capture_output=True,
                          check=False)
    return Outcome(done.returncode, done.stdout, done.stderr)


def run_each(program, commands):
    with ThreadPoolExecutor(WORKERS) as pool:
        return list(pool.map(lambda command: run(program, command), commands))


def run_batch(program, commands):
    """Through batch.c."""
    done = run(program, [], "".join("\t".join(command) + "\n" for command in commands).encode())
    outs, errs = (re.split(rb"\0end (\d)\n", stream) for stream in (done.out, done.err))
    if done.status != 0:
        sys.exit(f"status {done.status} at or after {commands[max(len(errs) // 2 - 1, 0)][:8]}:\n"
                 + errs[-1].decode(errors="replace"))
    return [Outcome(int(status), out, err)
            for out, status, err in zip(outs[:-1:2], outs[1::2], errs[:-1:2], strict=True)]


def run_batches(program, commands):
    outcomes = [None] * len(commands)
    with ThreadPoolExecutor(WORKERS) as pool:
        parts = pool.map(lambda first: run_batch(program, commands[first::WORKERS]), range(WORKERS))
        for first, part in enumerate(parts):
            outcomes[first::WORKERS] = part
    return outcomes


def cases_of(name):
    cases = json.loads((ROOT / "corpus" / name / "manifest.json").read_bytes())["cases"]
    return {f"corpus/{name}/{case['file']}": case for case in cases}


def queries_of(lookups):
    return [row.split("\t")[0] for row in lookups]


def report_commands():
    yield ["check", "-", "--output=json"]  # C libraries differ on where the options end.
    for output in ("json", "sarif"):
        yield ["check", f"--output={output}", "corpus", "tests/samples"]
    for name in FORMATS:
        yield ["check", "--verbose", "--max-findings=100000", "--format", name, *cases_of(name)]


def case_commands(name):
    for path, case in cases_of(name).items():
        file = ["--format", name, path]
        yield ["dump", "--output=json", *file]
        if case["verdict"] == "valid":
            yield ["dump", *file]
            yield ["lookup", *file, *queries_of(case["lookups"])]
    for row in (ROOT / "tests/truth" / name / "cases.tsv").read_text().splitlines()[1:]:
        path = Path("tests/truth", name, row.split("\t")[0])
        yield ["check", "--verbose", "--sources", str(path.parent), str(path)]


def generating_commands(host, name):
    listing = run(host, ["generate", "--format", name, "--list"]).out.decode()
    shapes, rules = (re.findall(r"(?m)^[ *] (\S+)", part) for part in listing.split("\n\n")[:2])
    generate = ["generate", "--format", name, "--seed=1", "-o", "-"]
    yield from ([*generate, "--shape", shape] for shape in shapes)
    yield from ([*generate, "--break", rule] for rule in rules)
    yield [*generate, "--size=256K"]


def mutating_commands(name):
    for seed, path in enumerate(list(cases_of(name))[::10]):
        yield ["mutate", f"--seed={seed}", "--format", name, path, "-o", "-"]


def large_file_commands(host, name, folder):
    good, bad, table = (f"{folder}/{name}-{part}" for part in ("good", "bad", "lookups"))
    subprocess.run([*host, "generate", "--format", name, "--seed=2", "--size", LARGE, "-o", good,
                    "--lookups", table], check=True)
    content = bytearray(Path(good).read_bytes())
    at = len(content) * 3 // 4
    content[at:at + 16] = b"\xff" * 16
    Path(bad).write_bytes(content)
    yield ["check", "--output=json", "--jobs=2", good]
    yield ["check", "--output=json", "--jobs=2", bad]
    yield ["lookup", good, *queries_of(Path(table).read_text().splitlines()[:200])]


def has_dwarf(command):
    return "--sources" in command and command[-1].startswith("tests/truth/sdf/") and any(
        b"debug_info" in path.read_bytes() for path in (ROOT / command[-1]).parent.glob("*.elf"))


def is_refusal_of_dwarf(outcome):
    return outcome.status == 2 and b"built without libdw" in outcome.out + outcome.err


def show_difference(command, expected, found):
    print(f"dbgcheck {' '.join(command[:8])}: status {expected.status} here, {found.status} there")
    sides = ((side.out + side.err).decode(errors="replace").splitlines()
             for side in (expected, found))
    for line in itertools.islice(difflib.unified_diff(*sides, n=1, lineterm=""), 2, 14):
        print("   ", ascii(line[:300])[1:-1])


def compare(options, folder):
    host, emulator = [options.host], options.emulator.split()
    few = list(report_commands())
    many = [command for name in FORMATS
            for command in (*case_commands(name), *generating_commands(host, name),
                            *large_file_commands(host, name, folder))]
    # COIL's mutator compresses with liblz4, whose choice of matches depends on the byte order.
    many += [command for name in FORMATS if not (options.big_endian and name == "coil")
             for command in mutating_commands(name)]
    found = run_each([*emulator, options.program], few)
    if options.batch:
        found += run_batches([*emulator, options.batch], many)
    else:
        found += run_each([*emulator, options.program], many)

    tally = Counter()
    for command, ours, theirs in zip(few + many, run_each(host, few + many), found, strict=True):
        if b"usage: dbgcheck" in ours.err or ours.status not in (0, 1, 2):
            sys.exit(f"{command[:8]} does not run here: {ours.err.decode()}")
        if options.without_libdw and has_dwarf(command) and is_refusal_of_dwarf(theirs):
            tally["refused for want of libdw"] += 1
        elif ours == theirs:
            tally[command[0]] += 1
        else:
            tally["different"] += 1
            if tally["different"] <= SHOWN_DIFFERENCES:
                show_difference(command, ours, theirs)
    print(f"{len(found)} commands:", ", ".join(f"{count} {kind}" for kind, count in tally.items()))
    if options.without_libdw and not tally["refused for want of libdw"]:
        sys.exit("no comparison with DWARF was refused")
    return 1 if tally["different"] else 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("host", help="this machine's dbgcheck")
    parser.add_argument("program", help="the other")
    parser.add_argument("--emulator", default="", help="the words to put before it")
    parser.add_argument("--batch", help="its dbgcheck_batch, for the commands that take one file")
    parser.add_argument("--big-endian", action="store_true", help="its processor is")
    parser.add_argument("--without-libdw", action="store_true",
                        help="it must refuse to compare with DWARF")
    with tempfile.TemporaryDirectory() as folder:
        return compare(parser.parse_args(), folder)


if __name__ == "__main__":
    sys.exit(main())
