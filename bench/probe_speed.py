"""`dbgcheck probe` on luac5.2, beside running the same processes and nothing else."""
import shutil
import statistics

from measure import Command, seconds_of
from workbench import Workbench, milliseconds, output_of, row, table


def probe_speed(bench: Workbench) -> None:
    if "phobos" not in bench.formats:
        return
    table("A probe, one job at a time", "Emitter", "Processes", "They alone", "`dbgcheck probe`",
          "Times that (target 2)")
    probe = bench.dbgcheck("probe", "--format", "phobos", "--jobs", "1", "--")
    folder = bench.scratch / "probed"
    folder.mkdir()
    keep = f'cp "$1" "$(mktemp -p {folder} --suffix .lua)" && exec luac5.2 -o "$2" "$1"'
    output_of(*probe, "sh", "-c", keep, "sh", "{}", "{out}")
    sources = sorted(folder.iterdir())
    compilations = [Command(["luac5.2", "-o", source.with_suffix(".luac"), source])
                    for source in sources]
    rounds = []
    for _ in range(bench.runs):
        rounds.append((sum(map(seconds_of, compilations)),
                       seconds_of(Command([*probe, "luac5.2", "-o", "{out}", "{}"]))))
        for source in sources:
            source.with_suffix(".luac").unlink()
    alone, whole = (statistics.median(times[at] for times in rounds) for at in (0, 1))
    row("luac 5.2", len(sources), milliseconds(alone), milliseconds(whole),
        bench.against("probe", whole / alone, 2))
    shutil.rmtree(folder)
