add_subdirectory(kit)

option(DBGCHECK_REPLAY "Build replay-TARGET, which runs a fuzz harness on files; needs expat" OFF)
option(DBGCHECK_COVERAGE "Instrument validators/ and cli/ for llvm-cov" OFF)
option(DBGCHECK_FUZZ_MUTATOR "Link the libFuzzer mutator into each fuzz-TARGET" ON)
set(DBGCHECK_FUZZ_ENGINE "" CACHE STRING
  "Build fuzz-TARGET with this on the link line, such as -fsanitize=fuzzer; needs expat")

if(DBGCHECK_COVERAGE)
  foreach(target dbgcheck_objects dbgcheck_cli)
    # A compiler cache may hand out an object that was made in another folder.
    target_compile_options(${target}
      PRIVATE -fprofile-instr-generate -fcoverage-mapping -fcoverage-compilation-dir=.)
  endforeach()
endif()

if(DBGCHECK_FUZZ_ENGINE)
  enable_language(CXX)
endif()
if(DBGCHECK_TESTS OR DBGCHECK_REPLAY OR DBGCHECK_FUZZ_ENGINE)
  add_subdirectory(harnesses)
endif()
