"""What the benchmark measures: a function for each table."""
import json
import os
import shutil
import subprocess
from operator import itemgetter
from pathlib import Path

from deep_dwarf import deep_dwarf, planted_in_sdf
from deep_lua import as_function, deep_lua, real_sources
from measure import MB, Command, medians, megabytes_needed, seconds_and_peak
from probe_speed import probe_speed
from workbench import Workbench, milliseconds, output_of, row, table

# Targets, as multiples of cksum's time.
TYPICAL_TARGET = 2
LEGAL_TARGET = 2.5
WITHOUT_AVX2_TARGET = 5
DUMP_TARGET = 6
LOOKUP_TARGET = 50

# What a sensible emitter may write, beside the typical shape.
LEGAL_SHAPES = {
    "sdf": ["gaps", "wide-operands"],
    "phobos": ["sections"],
    "parrot": ["narrow", "big-endian"],
    "coil": ["big-endian"],
    "onramp": ["crlf", "indented", "nameless-lines"],
}


def memory_allowed(size: float) -> float:
    return 16 + size / MB / 4


def throughput(bench: Workbench) -> None:
    table("Checking a large file", "Format", "Size", "`cksum`", "`dbgcheck --strict`",
          f"Times `cksum` (target {TYPICAL_TARGET})", "On one thread", "Times the 64 MB run",
          "Memory")
    for name in bench.formats:
        paths = [bench.generate(name, "typical", size) for size in (64, 640)]
        times = medians([command for path in paths for command in
                         (Command(["cksum", path]), bench.check(path), bench.check(path, "-j1"))],
                        bench.runs)
        for index, path in enumerate(paths):
            size = path.stat().st_size
            cksum, ours, alone = times[3 * index:3 * index + 3]
            row(name, f"{size / MB:.0f} MB", milliseconds(cksum), milliseconds(ours),
                bench.against(path.name, ours / cksum, TYPICAL_TARGET), f"{alone / cksum:.1f}",
                bench.against(f"{name} growth", ours / times[1], 12) if index else "",
                bench.against(f"{path.name} memory", megabytes_needed(bench.check(path)),
                              memory_allowed(size), " MB"))
            path.unlink()


def legal_shapes(bench: Workbench) -> None:
    table("Other shapes and processors, 64 MB", "Format", "Shape", "`cksum`",
          f"Times `cksum` (target {LEGAL_TARGET})", f"Without AVX2 (target {WITHOUT_AVX2_TARGET})")
    for name in bench.formats:
        for shape in ["typical", *LEGAL_SHAPES[name]]:
            path = bench.generate(name, shape, 64)
            cksum, ours, older = medians(
                [Command(["cksum", path]), bench.check(path),
                 Command([bench.build_without_avx2 / "dbgcheck", "--strict", path])], bench.runs)
            row(name, f"`{shape}`", milliseconds(cksum),
                "" if shape == "typical" else bench.against(path.name, ours / cksum, LEGAL_TARGET),
                bench.against(f"{path.name} without AVX2", older / cksum, WITHOUT_AVX2_TARGET))
            path.unlink()


def real_output(bench: Workbench) -> None:
    """Of the emitters that Debian has. One chunk holds its Lua packages many times over."""
    table("Real emitters' output", "Emitter", "Size", "`cksum`",
          f"Times `cksum` (target {LEGAL_TARGET})")
    if "phobos" not in bench.formats:
        return
    source, path = bench.scratch / "real.lua", bench.scratch / "real.luac"
    source.write_bytes(as_function(b"".join(map(as_function, real_sources()))))
    output_of("luac5.2", "-o", path, source)
    output_of("luac5.2", "-o", path, *[source] * (64 * MB // path.stat().st_size))
    cksum, ours = medians([Command(["cksum", path]), bench.check(path)], bench.runs)
    row("luac 5.2", f"{path.stat().st_size / MB:.0f} MB", milliseconds(cksum),
        bench.against(path.name, ours / cksum, LEGAL_TARGET))
    path.unlink()


def dumps(bench: Workbench) -> None:
    table("Dump and diff", "Format", "`dump` of 64 MB",
          f"Times `cksum` on the text (target {DUMP_TARGET})",
          "`diff` of two, times `dump` (target 1)", "Its memory",
          "JSON `dump` of 4 MB, times `cksum` on the text", "`diff` with that",
          "Its memory (target 64 MB)")
    text, saved, copy = (bench.scratch / name for name in ("dump.txt", "dump.json", "copy"))
    for name in bench.formats:
        large, small = (bench.generate(name, "typical", size) for size in (64, 4))
        shutil.copyfile(large, copy)
        as_text = Command(bench.dbgcheck("dump", large))
        as_json = Command(bench.dbgcheck("dump", "--output=json", small))
        for command, path in ((as_text, text), (as_json, saved)):
            with path.open("wb") as out:
                subprocess.run(command.argv(), stdout=out, check=True)
        os.sync()
        of_two = Command(bench.dbgcheck("diff", large, copy))
        cksum, dump, diff, json_cksum, json_dump = medians(
            [Command(["cksum", text]), as_text, of_two, Command(["cksum", saved]), as_json],
            bench.runs)
        json_diff, peak = seconds_and_peak(Command(bench.dbgcheck("diff", saved, small)))
        row(name, milliseconds(dump), bench.against(f"{name} dump", dump / cksum, DUMP_TARGET),
            bench.against(f"{name} diff", diff / dump, 1), f"{megabytes_needed(of_two)} MB",
            f"{json_dump / json_cksum:.1f}", milliseconds(json_diff),
            bench.against(f"{name} JSON diff memory", peak, 64, " MB"))
        for path in (large, small, text, saved, copy):
            path.unlink()


def compressed(bench: Workbench) -> None:
    if "coil" not in bench.formats:
        return
    table("Compressed COIL", "Compression", "Size unpacked", "Decompression alone",
          "Uncompressed check", "`dbgcheck --strict`", "Target")
    for size in (64, 640):
        plain = bench.generate("coil", "typical", size)
        for shape in ("zlib", "lz4"):
            path = bench.generate("coil", shape, size)
            alone, check, ours = medians([Command([bench.build / "bench/decompress", path]),
                                          bench.check(plain), bench.check(path)], bench.runs)
            limit = 1.5 * alone + check
            row(shape, f"{size} MB", milliseconds(alone), milliseconds(check),
                bench.against(path.name, ours * 1000, limit * 1000, " ms"), milliseconds(limit))
            path.unlink()
        plain.unlink()


def dwarf_object(bench: Workbench, rows: int) -> Path:
    source = bench.scratch / "lines.s"
    with source.open("w") as out:
        out.write('.file 1 "lines.c"\n.text\n')
        out.writelines(f".loc 1 {1 + index % 5000} {1 + index % 61}\nnop\n"
                       for index in range(rows))
    output_of("as", "-o", source.with_suffix(".o"), source)
    return source.with_suffix(".o")


def peers(bench: Workbench) -> None:
    table("Beside other tools", "Command", "Input", "Time", "Million rows a second")

    def add(label: str, what: str, command: Command, rows: int) -> None:
        [seconds] = medians([command], bench.runs)
        row(f"`{label}`", what, milliseconds(seconds), f"{rows / seconds / 1e6:.1f}")

    rows = 2_000_000
    dwarfdump = ["llvm-dwarfdump", "--verify", "--debug-line"]
    add(" ".join(dwarfdump), f"DWARF, {rows:,} rows",
        Command([*dwarfdump, dwarf_object(bench, rows)]), rows)
    for name in bench.formats:
        path = bench.generate(name, "typical", 64)
        report = json.loads(output_of(*bench.dbgcheck("--output=json", path)))
        rows = report["files"][0]["locations"]
        add("dbgcheck --strict", f"{name}, {rows:,} rows", bench.check(path), rows)
        if name == "phobos":
            add("luac5.2 -p", "the same file", Command(["luac5.2", "-p", path]), rows)
        path.unlink()


def small_files(bench: Workbench) -> None:
    count = 10_000
    table("Small files", "Format", "`cksum`", "`dbgcheck --strict`", "Times `cksum` (target 2)",
          f"Files a second, {count:,} in one call (target 20,000)")
    for name in bench.formats:
        folder = bench.scratch / "small"
        folder.mkdir()
        kinds = 50
        for seed in range(kinds):
            output_of(*bench.dbgcheck("generate", "--format", name, "--seed", seed, "--shape",
                                      "typical", "-o", folder / str(seed)))
        for number in range(kinds, count):
            shutil.copyfile(folder / str(number % kinds), folder / str(number))
        cksum, ours = medians([Command(["cksum", folder / "0"]), bench.check(folder / "0")], 500)
        [batch] = medians([Command(bench.dbgcheck("--strict", *folder.iterdir()))], bench.runs)
        bench.against(f"{name} batch", batch * 1000, count / 20, " ms")
        row(name, milliseconds(cksum), milliseconds(ours),
            bench.against(f"{name} start-up", ours / cksum, 2), f"{round(count / batch, -3):,.0f}")
        shutil.rmtree(folder)


def lookups(bench: Workbench) -> None:
    table("Lookup in 64 MB", "Format", "Check, index and one query", "A million random queries",
          f"Times `cksum` (target {LOOKUP_TARGET})", "Memory")
    for name in bench.formats:
        path = bench.generate(name, "typical", 64)
        queries = bench.random_queries(path, 1_000_000)
        one = Command(bench.dbgcheck("lookup", path, queries.read_text().partition("\n")[0]))
        cksum, first, million = medians(
            [Command(["cksum", path]), one, Command(bench.dbgcheck("lookup", path), stdin=queries)],
            bench.runs)
        row(name, milliseconds(first), milliseconds(million),
            bench.against(f"{name} lookups", million / cksum, LOOKUP_TARGET),
            bench.against(f"{name} lookup memory", megabytes_needed(one),
                          memory_allowed(path.stat().st_size), " MB"))
        path.unlink()


def decompressed_size(bench: Workbench, path: Path) -> int:
    told = subprocess.run([bench.build / "bench/decompress", path], capture_output=True,
                          check=False)
    return int(told.stdout) if told.returncode == 0 else 0


def worst_cases(bench: Workbench) -> None:
    table("Inputs shaped to hurt", "Format", "Shapes", "Slowest at 64 MB",
          "Most growth for each byte from 8 MB (1 is linear; target 2.5)", "Most memory")
    for name in bench.formats:
        figures = []
        for shape in bench.hurting_shapes(name):
            paths = [bench.generate(name, shape, size) for size in (8, 64)]
            commands = [Command(bench.dbgcheck("--strict", path), statuses=(0, 1))
                        for path in paths]
            unpacked = [decompressed_size(bench, path) for path in paths]
            sizes = [max(path.stat().st_size, size) for path, size in zip(paths, unpacked)]
            small, large = medians(commands, 3)
            memory = megabytes_needed(commands[1]) - unpacked[1] / MB
            bench.against(f"{paths[1].name} memory", memory,
                          memory_allowed(paths[1].stat().st_size))
            figures.append((shape, large, large / small * sizes[0] / sizes[1], memory))
            for path in paths:
                path.unlink()
        slowest, steepest, largest = (max(figures, key=itemgetter(at)) for at in (1, 2, 3))
        row(name, len(figures), f"{milliseconds(slowest[1])} (`{slowest[0]}`)",
            f"{bench.against(f'{name} {steepest[0]}', steepest[2], 2.5)} (`{steepest[0]}`)",
            f"{largest[3]:.0f} MB (`{largest[0]}`)")


SECTIONS = {
    "throughput": throughput,
    "shapes": legal_shapes,
    "real": real_output,
    "compressed": compressed,
    "dump": dumps,
    "peers": peers,
    "small": small_files,
    "lookup": lookups,
    "worst": worst_cases,
    "deep-lua": deep_lua,
    "deep-dwarf": deep_dwarf,
    "probe": probe_speed,
    "planted-sdf": planted_in_sdf,
}
