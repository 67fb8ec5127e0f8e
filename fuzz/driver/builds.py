"""The targets, and the three builds under build-fuzz/: one for each engine, and one of tools."""
import contextlib
import fcntl
import os
import shlex
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from .processes import check, say

ROOT = Path(__file__).resolve().parents[2]
BUILDS = ROOT / "build-fuzz"
TOOLS = BUILDS / "tools"
AFL_MUTATOR = TOOLS / "fuzz/kit/afl-mutator.so"
LIBFUZZER_MUTATOR = TOOLS / "fuzz/kit/libdbgcheck-mutator.a"
DIFFERENTIAL = TOOLS / "fuzz/kit/libdbgcheck-differential.a"
CONFORM = TOOLS / "fuzz/kit/libdbgcheck-conform.a"
DBGCHECK = TOOLS / "dbgcheck"
SEED_EXPORT = TOOLS / "dbgcheck-seeds"

TARGETS = sorted(path.stem for path in (ROOT / "fuzz/harnesses").glob("*.c"))
FORMATS = [name for name in TARGETS if (ROOT / "validators" / name).is_dir()]

COMPILERS = {"libfuzzer": ("clang", "clang++"), "afl": ("afl-clang-fast", "afl-clang-fast++")}
SANITIZED = ("-O1 -gline-tables-only -fno-omit-frame-pointer -fsanitize=address,undefined "
             "-fno-sanitize-recover=all")


def install_packages() -> None:
    if output := check([ROOT / "ci/setup", "fuzz"]):
        say(output.rstrip())


@contextlib.contextmanager
def building(folder: Path) -> Iterator[dict[str, str]]:
    """Keeps other campaigns out of the build, and gives the environment for it."""
    if not folder.exists():
        say(f"building in {os.path.relpath(folder)}")
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / "lock", "wb") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield {"AFL_QUIET": "1", **({"CMAKE_GENERATOR": "Ninja"} if shutil.which("ninja") else {})}


def build_tools(targets: Sequence[str]) -> None:
    """replay-TARGET with coverage counters, the program, and the shipped kit."""
    with building(TOOLS) as environment:
        if not (TOOLS / "cmake_install.cmake").exists():
            check(["cmake", "-S", ROOT, "-B", TOOLS, "-DCMAKE_C_COMPILER=clang",
                   "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_C_FLAGS=-O1", "-DDBGCHECK_REPLAY=ON",
                   "-DDBGCHECK_COVERAGE=ON"], environment)
        check(["cmake", "--build", TOOLS, "--parallel", str(os.cpu_count()), "--target",
               "dbgcheck_afl_mutator", "dbgcheck_libfuzzer_mutator", "dbgcheck_seeds",
               "dbgcheck_differential", "dbgcheck_conform", "dbgcheck",
               *(f"replay-{target}" for target in targets)], environment)


def build_harnesses(engine: str, targets: Sequence[str]) -> Path:
    """Gives the folder in which each fuzz-TARGET now is, with its seeds."""
    folder = BUILDS / engine
    flags = SANITIZED + (" -fsanitize=fuzzer-no-link" if engine == "libfuzzer" else "")
    with building(folder) as environment, contextlib.chdir(ROOT):
        check([ROOT / ".clusterfuzzlite/build.sh", *targets], {
            **environment,
            "CC": COMPILERS[engine][0], "CXX": COMPILERS[engine][1],
            "CFLAGS": flags, "CXXFLAGS": flags,
            "FUZZING_ENGINE": engine, "LIB_FUZZING_ENGINE": "-fsanitize=fuzzer",
            "WORK": str(folder), "OUT": str(folder),
        })
    return folder


def is_differential(program: Path) -> bool:
    """The harness names the symbol in a message, so stripping does not hide it."""
    return b"dbgcheck_reader_under_test" in program.read_bytes()


def build_own_harness(engine: str, source: Path, program: Path) -> None:
    """Compiles a user's source file that defines LLVMFuzzerTestOneInput, or else a reader, for
    which the linker then takes that function from the differential harness."""
    mutator = ["-Wl,-u,LLVMFuzzerCustomMutator", str(LIBFUZZER_MUTATOR)]
    check([COMPILERS[engine][source.suffix != ".c"], *SANITIZED.split(), "-fsanitize=fuzzer",
           *shlex.split(os.environ.get("CFLAGS", "")), f"-I{ROOT}/include", source, "-o", program,
           "-Wl,-u,LLVMFuzzerTestOneInput", DIFFERENTIAL,
           *(mutator if engine == "libfuzzer" else []),
           *shlex.split(os.environ.get("LDLIBS", "")), "-lz", "-llz4"], {"AFL_QUIET": "1"})
