target_link_libraries(test_fuzz_oracle PRIVATE dbgcheck_oracle)
target_link_libraries(test_fuzz_robustness PRIVATE dbgcheck_oracle)
target_sources(test_fuzz_kit PRIVATE
  ${PROJECT_SOURCE_DIR}/fuzz/kit/afl.c ${PROJECT_SOURCE_DIR}/fuzz/kit/choice.c)
target_link_libraries(test_fuzz_kit PRIVATE dbgcheck_libfuzzer_mutator)

# Replays each harness over its regressions, and over the corpus and the samples that it can read.
file(GLOB harnesses CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/fuzz/harnesses/*.c)
foreach(source ${harnesses})
  cmake_path(GET source STEM name)
  set(folders fuzz/regressions/${name})
  if(name IN_LIST DBGCHECK_FORMATS)
    list(APPEND folders corpus/${name} tests/samples/${name})
  elseif(name STREQUAL "detect")
    list(APPEND folders tests/samples)
  elseif(name STREQUAL "lexers")
    list(APPEND folders tests/truth)
  elseif(name MATCHES "^(reports|baseline|dump)$")
    list(APPEND folders corpus tests/samples)
  endif()
  list(TRANSFORM folders PREPEND ${PROJECT_SOURCE_DIR}/)
  file(GLOB folders CONFIGURE_DEPENDS ${folders})
  if(name STREQUAL "deep")
    list(APPEND folders ${CMAKE_CURRENT_BINARY_DIR}/bundles)
  endif()
  if(folders)
    add_test(NAME fuzz_replay_${name} COMMAND replay-${name} ${folders})
  endif()
endforeach()

add_test(NAME fuzz_bundle COMMAND ${PROJECT_SOURCE_DIR}/fuzz/bundle bundles)
set_tests_properties(fuzz_bundle PROPERTIES FIXTURES_SETUP bundles)
set_tests_properties(fuzz_replay_deep PROPERTIES FIXTURES_REQUIRED bundles)

# Each example reader as a program for conform, and in the differential harness without an engine.
foreach(format sdf onramp)
  add_library(example_${format} OBJECT ${PROJECT_SOURCE_DIR}/examples/readers/${format}.c)
  target_include_directories(example_${format} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  if(NOT DBGCHECK_SANITIZE)
    # So that a planted overflow is a crash here too.
    target_compile_options(example_${format} PRIVATE -O1 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2)
  endif()
  add_executable(conform-${format} $<TARGET_OBJECTS:example_${format}>)
  target_link_libraries(conform-${format} PRIVATE dbgcheck_conform
    dbgcheck_dependency::z dbgcheck_dependency::lz4 Threads::Threads)
  add_executable(differential-${format} $<TARGET_OBJECTS:example_${format}>)
  target_link_libraries(differential-${format}
    PRIVATE dbgcheck_driver dbgcheck_differential dbgcheck_oracle dbgcheck_cli)
  add_test(NAME fuzz_differential_${format} COMMAND differential-${format}
    ${PROJECT_SOURCE_DIR}/corpus/${format} ${PROJECT_SOURCE_DIR}/tests/samples/${format})
endforeach()
foreach(flag NON_VALIDATING SPEC_ONLY)
  add_executable(differential-${flag} lax_reader.c)
  target_compile_definitions(differential-${flag} PRIVATE EXCUSE=DBGCHECK_READER_${flag})
  target_link_libraries(differential-${flag}
    PRIVATE dbgcheck_driver dbgcheck_differential dbgcheck_oracle dbgcheck_cli)
endforeach()
