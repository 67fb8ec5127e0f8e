# dbgcheck_add_gate(<target> [FILES <path>...] [NAME <test>] [WORKING_DIRECTORY <folder>]
#                   [EXPECT <glob>...] [EXCLUDE <glob>...] [REQUIRE_EXECUTABLE]
#                   [DEEP] [SOURCES <folder>...] [PATH_MAP <old>=<new>...]
#                   [BASELINE <file>] [CONFIG <file>] [OPTIONS <argument>...]
#                   [NO_STRICT] [NO_REQUIRE_DEBUG_INFO])
#
# Adds the test dbgcheck_<target>, which runs `dbgcheck --strict --require-debug-info` on what the
# target builds. With BASELINE it also adds the target <test>_baseline, which writes that file.
#
# find_package(dbgcheck) and FetchContent both provide this function. The file also works as a copy
# in your own project, with dbgcheck on PATH. docs/ci.md describes the arguments.
function(dbgcheck_add_gate target)
  cmake_parse_arguments(PARSE_ARGV 1 gate "NO_STRICT;NO_REQUIRE_DEBUG_INFO;REQUIRE_EXECUTABLE;DEEP"
                        "NAME;WORKING_DIRECTORY;BASELINE;CONFIG"
                        "FILES;EXPECT;EXCLUDE;SOURCES;PATH_MAP;OPTIONS")
  if(NOT TARGET ${target})
    message(FATAL_ERROR "dbgcheck_add_gate: there is no target '${target}'")
  elseif(DEFINED gate_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "dbgcheck_add_gate: unknown arguments: ${gate_UNPARSED_ARGUMENTS}")
  elseif(DEFINED gate_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "dbgcheck_add_gate: no value for ${gate_KEYWORDS_MISSING_VALUES}")
  elseif(NOT CMAKE_TESTING_ENABLED AND NOT DEFINED BUILD_TESTING)
    message(WARNING "dbgcheck_add_gate: call enable_testing() first, or the gate will not run")
  endif()
  if(NOT DEFINED gate_NAME)
    set(gate_NAME dbgcheck_${target})
  endif()

  # A baseline holds paths from the working directory. Running where the output is keeps the build
  # folder's name, and the configuration's, out of them.
  get_target_property(type ${target} TYPE)
  if(type MATCHES "^(EXECUTABLE|(STATIC|SHARED|MODULE)_LIBRARY)$")
    set(folder $<TARGET_FILE_DIR:${target}>)
    if(NOT DEFINED gate_FILES)
      set(gate_FILES $<TARGET_FILE:${target}>)
    endif()
  elseif(DEFINED gate_FILES)
    get_target_property(folder ${target} BINARY_DIR)
  else()
    message(FATAL_ERROR "dbgcheck_add_gate: '${target}' has no file of its own; give FILES")
  endif()
  if(DEFINED gate_WORKING_DIRECTORY)
    set(folder "${gate_WORKING_DIRECTORY}")
  endif()

  # CTest builds nothing, so the default build must make all that the test needs.
  add_custom_target(${gate_NAME}_inputs ALL)
  add_dependencies(${gate_NAME}_inputs ${target})
  if(TARGET dbgcheck::program)
    add_dependencies(${gate_NAME}_inputs dbgcheck::program)
    set(command $<TARGET_FILE:dbgcheck::program> check)
  else()
    find_program(DBGCHECK_PROGRAM dbgcheck REQUIRED)
    set(command "${DBGCHECK_PROGRAM}" check)
  endif()

  if(NOT gate_NO_STRICT)
    list(APPEND command --strict)
  endif()
  if(NOT gate_NO_REQUIRE_DEBUG_INFO)
    list(APPEND command --require-debug-info)
  endif()
  if(gate_REQUIRE_EXECUTABLE)
    list(APPEND command --require-executable)
  endif()
  if(gate_DEEP)
    list(APPEND command --deep)
  endif()
  foreach(sources IN LISTS gate_SOURCES)
    get_filename_component(sources "${sources}" ABSOLUTE)
    list(APPEND command --sources "${sources}")
  endforeach()
  # Joined to its option, a glob matches no file in the shell that runs the baseline's target.
  list(TRANSFORM gate_EXPECT PREPEND --expect=)
  list(TRANSFORM gate_EXCLUDE PREPEND --exclude=)
  list(TRANSFORM gate_PATH_MAP PREPEND --path-map=)
  list(APPEND command ${gate_EXPECT} ${gate_EXCLUDE} ${gate_PATH_MAP})
  if(DEFINED gate_CONFIG)
    get_filename_component(config "${gate_CONFIG}" ABSOLUTE)
    list(APPEND command --config "${config}")
  endif()
  list(APPEND command ${gate_OPTIONS})
  if(DEFINED gate_BASELINE)
    get_filename_component(baseline "${gate_BASELINE}" ABSOLUTE)
    add_custom_target(${gate_NAME}_baseline
      COMMAND ${command} --write-baseline "${baseline}" -- ${gate_FILES}
      WORKING_DIRECTORY "${folder}" VERBATIM)
    add_dependencies(${gate_NAME}_baseline ${gate_NAME}_inputs)
    list(APPEND command --baseline "${baseline}")
  endif()

  add_test(NAME ${gate_NAME} COMMAND ${command} -- ${gate_FILES} WORKING_DIRECTORY "${folder}")
  set_tests_properties(${gate_NAME} PROPERTIES LABELS dbgcheck)
endfunction()
