"""--sources on the Lua of Debian's packages, beside the time that luac takes to compile it."""
import shutil
import subprocess
from pathlib import Path

from measure import Command, medians
from workbench import Workbench, milliseconds, output_of, row, table

INSTALLED = Path("/usr/share/lua")


def real_sources() -> list[bytes]:
    """The installed files that are Lua 5.2, and that can be the body of a function."""
    paths = sorted({path.resolve() for path in INSTALLED.rglob("*.lua") if path.is_file()})
    texts = [path.read_bytes() for path in paths]
    return [text for text in texts
            if subprocess.run(["luac5.2", "-p", "-"], input=as_function(text),
                              capture_output=True, check=False).returncode == 0]


def as_function(text: bytes) -> bytes:
    return b"module = function(...)\n" + text + b"\nend\n"


def commands_for(bench: Workbench, folder: Path, texts: list[bytes]) -> list[Command]:
    """Compiles each text; gives luac's command and ours, which passes only if all is clean."""
    chunks = folder / "chunks"
    chunks.mkdir(parents=True)
    sources = [folder / f"{number}.lua" for number in range(len(texts))]
    for source, text in zip(sources, texts):
        source.write_bytes(text)
        output_of("luac5.2", "-o", chunks / f"{source.stem}.luac", source)
    return [Command(["luac5.2", "-p", *sources]), bench.check(chunks, "-j1", "--sources", folder)]


def deep_lua(bench: Workbench) -> None:
    if "phobos" not in bench.formats:
        return
    texts = real_sources()
    if not texts:
        raise SystemExit(f"bench: no Lua source in {INSTALLED}; run ci/setup bench")
    table("Lua against its sources, on one thread", "Input", "Source", "`luac5.2 -p`",
          "`dbgcheck --sources`", "Times `luac5.2` (target 1)", "Times the smaller (target 12)")
    joined = b"".join(map(as_function, texts))
    folder = bench.scratch / "lua"
    for inputs in ([texts, texts * 10], [[joined], [joined * 10]]):
        times = medians([command for index, files in enumerate(inputs) for command in
                         commands_for(bench, folder / str(index), files)], bench.runs)
        for index, files in enumerate(inputs):
            luac, ours = times[2 * index:2 * index + 2]
            name = f"{len(files):,} file{'s' * (len(files) > 1)}"
            row(name, f"{sum(map(len, files)) / 1e6:.1f} MB", milliseconds(luac),
                milliseconds(ours), bench.against(f"Lua sources, {name}", ours / luac, 1),
                bench.against(f"Lua growth, {name}", ours / times[1], 12) if index else "")
        shutil.rmtree(folder)
