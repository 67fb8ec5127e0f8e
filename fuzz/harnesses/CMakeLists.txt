# Each TARGET.c here is built as fuzz-TARGET for an engine, or else as replay-TARGET.
dbgcheck_require(expat expat.h libexpat1-dev MINIMUM 2.2
                 MACROS XML_MAJOR_VERSION XML_MINOR_VERSION)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzz)

file(GLOB oracle_sources CONFIGURE_DEPENDS ../oracle/*.c)
add_library(dbgcheck_oracle STATIC ${oracle_sources})
target_include_directories(dbgcheck_oracle PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(dbgcheck_oracle PUBLIC dbgcheck_internal)

add_library(dbgcheck_driver INTERFACE)
if(DBGCHECK_FUZZ_ENGINE)
  set(prefix fuzz)
  separate_arguments(engine UNIX_COMMAND ${DBGCHECK_FUZZ_ENGINE})
  target_link_libraries(dbgcheck_driver INTERFACE ${engine})
  if(DBGCHECK_FUZZ_MUTATOR)
    target_link_libraries(dbgcheck_driver
      INTERFACE $<TARGET_OBJECTS:dbgcheck_libfuzzer_hooks> dbgcheck_mutators)
  endif()
  # Only the code under test should guide the engine.
  foreach(target dbgcheck_oracle dbgcheck_generators dbgcheck_mutators dbgcheck_libfuzzer_hooks)
    target_compile_options(${target} PRIVATE -fno-sanitize=fuzzer-no-link)
    set_property(TARGET ${target} PROPERTY C_COMPILER_LAUNCHER
      env AFL_NOOPT=1 ${CMAKE_C_COMPILER_LAUNCHER})
  endforeach()
  # No harness runs a generator, but they must be there to link. This builds them sooner.
  target_compile_options(dbgcheck_generators PRIVATE -O0 -fno-sanitize=undefined)
else()
  set(prefix replay)
  add_library(dbgcheck_replay OBJECT ../replay.c)
  target_link_libraries(dbgcheck_replay PRIVATE dbgcheck_cli)
  target_link_libraries(dbgcheck_driver INTERFACE $<TARGET_OBJECTS:dbgcheck_replay>)
  if(DBGCHECK_COVERAGE)
    target_link_options(dbgcheck_driver INTERFACE -fprofile-instr-generate)
  endif()
endif()

add_custom_target(dbgcheck_harnesses)
file(GLOB harnesses CONFIGURE_DEPENDS *.c)
foreach(source ${harnesses})
  cmake_path(GET source STEM name)
  add_executable(${prefix}-${name} ${source})
  target_link_libraries(${prefix}-${name}
    PRIVATE dbgcheck_driver dbgcheck_oracle dbgcheck_cli dbgcheck_dependency::expat)
  add_dependencies(dbgcheck_harnesses ${prefix}-${name})
  if(DBGCHECK_FUZZ_ENGINE)
    # The engines are written in C++.
    set_target_properties(${prefix}-${name} PROPERTIES LINKER_LANGUAGE CXX)
  endif()
endforeach()
target_include_directories(${prefix}-lexers PRIVATE ${PROJECT_SOURCE_DIR}/validators)
