"""What the benchmark measures: a function for each table."""
import json
import shutil
import subprocess
from pathlib import Path

from deep_dwarf import deep_dwarf, planted_in_sdf
from deep_lua import deep_lua
from measure import MB, Command, medians, megabytes_needed
from workbench import Workbench, milliseconds, output_of, row, table

TIMES_CKSUM = {"sdf": 8, "phobos": 4, "parrot": 5, "coil": 5, "onramp": 6}


def memory_allowed(size: float) -> float:
    return 16 + size / MB / 4


def throughput(bench: Workbench) -> None:
    table("Checking a large file", "Format", "Size", "`cksum`", "`dbgcheck --strict`",
          "Times `cksum`", "On one thread", "Target", "Times the 64 MB run", "Memory")
    for name in bench.formats:
        paths = [bench.generate(name, "typical", size) for size in (64, 640)]
        times = medians([command for path in paths for command in
                         (Command(["cksum", path]), bench.check(path), bench.check(path, "-j1"))],
                        bench.runs)
        for index, path in enumerate(paths):
            size = path.stat().st_size
            cksum, ours, alone = times[3 * index:3 * index + 3]
            row(name, f"{size / MB:.0f} MB", milliseconds(cksum), milliseconds(ours),
                bench.against(path.name, ours / cksum, TIMES_CKSUM[name]), f"{alone / cksum:.1f}",
                TIMES_CKSUM[name],
                bench.against(f"{name} growth", ours / times[1], 12) if index else "",
                bench.against(f"{path.name} memory", megabytes_needed(bench.check(path)),
                              memory_allowed(size), " MB"))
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
          "Memory")
    for name in bench.formats:
        path = bench.generate(name, "typical", 64)
        queries = bench.random_queries(path, 1_000_000)
        one = Command(bench.dbgcheck("lookup", path, queries.read_text().partition("\n")[0]))
        times = medians([one, Command(bench.dbgcheck("lookup", path), stdin=queries)], 3)
        row(name, *map(milliseconds, times),
            bench.against(f"{name} lookup memory", megabytes_needed(one),
                          memory_allowed(path.stat().st_size), " MB"))
        path.unlink()


def decompressed_size(bench: Workbench, path: Path) -> int:
    told = subprocess.run([bench.build / "bench/decompress", path], capture_output=True,
                          check=False)
    return int(told.stdout) if told.returncode == 0 else 0


def worst_cases(bench: Workbench) -> None:
    table("Inputs shaped to hurt", "Format", "Shape", "8 MB", "64 MB",
          "Growth for each byte (1 is linear)", "Memory at 64 MB")
    for name in bench.formats:
        for shape in bench.hurting_shapes(name):
            paths = [bench.generate(name, shape, size) for size in (8, 64)]
            commands = [Command(bench.dbgcheck("--strict", path), statuses=(0, 1))
                        for path in paths]
            unpacked = [decompressed_size(bench, path) for path in paths]
            sizes = [max(path.stat().st_size, size) for path, size in zip(paths, unpacked)]
            small, large = medians(commands, 3)
            row(name, f"`{shape}`", milliseconds(small), milliseconds(large),
                bench.against(paths[1].name, large / small * sizes[0] / sizes[1], 2.5),
                bench.against(f"{paths[1].name} memory",
                              megabytes_needed(commands[1]) - unpacked[1] / MB,
                              memory_allowed(paths[1].stat().st_size), " MB"))
            for path in paths:
                path.unlink()


SECTIONS = {
    "throughput": throughput,
    "compressed": compressed,
    "peers": peers,
    "small": small_files,
    "lookup": lookups,
    "worst": worst_cases,
    "deep-lua": deep_lua,
    "deep-dwarf": deep_dwarf,
    "planted-sdf": planted_in_sdf,
}
