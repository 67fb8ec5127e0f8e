"""--deep on gcc's and clang's DWARF for this project's own code: its time, and what it finds."""
import random
import subprocess
from pathlib import Path

from measure import Command, medians
from sdf_writer import FAULTS, build, encode, planted
from workbench import Workbench, milliseconds, row, table

ROOT = Path(__file__).resolve().parents[1]
# llvm-dwarfdump 14 can take many minutes over gcc's optimised output, which would flatter us.
TIMED_STYLES = {"gcc": "-O0", "clang": "-O2"}
STYLES = [(compiler, *flags) for compiler in ("gcc", "clang")
          for flags in (("-O0", "-gdwarf-5"), ("-O2", "-gdwarf-4"))]
INPUTS = ["-Iinclude", "-Ivalidators",
          *sorted(str(path.relative_to(ROOT)) for path in ROOT.glob("validators/sdf/check/*.c"))]


def deep_dwarf(bench: Workbench) -> None:
    if "sdf" not in bench.formats:
        return
    table("SDF against DWARF", "ELF file", "Rows", "`llvm-dwarfdump --verify`", "`dbgcheck --deep`",
          "Times `llvm-dwarfdump` (target 1)", "Times the smaller (target 12)")
    objects = [bench.scratch / f"{compiler}.o" for compiler in TIMED_STYLES]
    for path in objects:
        subprocess.run([path.stem, TIMED_STYLES[path.stem], "-g", "-fPIC", "-r", "-nostdlib",
                        *INPUTS, "-o", path], cwd=ROOT, check=True)
    paths = [bench.scratch / f"{copies}.elf" for copies in (4, 40)]
    counts = []
    for elf in paths:
        rows = build(elf, ROOT, "gcc", "-Wl,--allow-multiple-definition", *objects * int(elf.stem))
        elf.with_suffix(".sdf").write_bytes(encode(rows))
        counts.append(len(rows))
    times = medians([command for elf in paths for command in
                     (Command(["llvm-dwarfdump", "--verify", elf]),
                      bench.check(elf.with_suffix(".sdf"), "--deep"))], bench.runs)
    for index, elf in enumerate(paths):
        theirs, ours = times[2 * index:2 * index + 2]
        row(f"{elf.stat().st_size / 1e6:.1f} MB", f"{counts[index]:,}", milliseconds(theirs),
            milliseconds(ours), bench.against(f"DWARF, {elf.name}", ours / theirs, 1),
            bench.against("DWARF growth", ours / times[1], 12) if index else "")


def fails(command: Command) -> bool:
    status = subprocess.run(command.argv(), stdout=subprocess.DEVNULL, check=False).returncode
    if status not in (0, 1):
        raise SystemExit(f"bench: status {status}: {' '.join(command.argv())}")
    return status == 1


def planted_in_sdf(bench: Workbench) -> None:
    if "sdf" not in bench.formats:
        return
    trials = 50
    table(f"Faults found in SDF, of {trials * len(STYLES)} planted", "Fault", "`--deep`",
          "`--sources` without the ELF file")
    elf, sdf = bench.scratch / "planted.elf", bench.scratch / "planted.sdf"
    commands = [bench.check(sdf, "--deep"), bench.check(sdf, "--no-executable", "--sources", ROOT)]
    found = {fault: [0] * len(commands) for fault in FAULTS}
    chooser = random.Random(1)
    for style in STYLES:
        rows = build(elf, ROOT, *style, *INPUTS)
        sdf.write_bytes(encode(rows))
        if any(map(fails, commands)):
            raise SystemExit(f"bench: a false alarm with {' '.join(style)}")
        for fault in list(FAULTS) * trials:
            sdf.write_bytes(encode(planted(rows, fault, chooser)))
            for index, command in enumerate(commands):
                found[fault][index] += fails(command)
    for fault, counts in found.items():
        row(fault, *counts)
