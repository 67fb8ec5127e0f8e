# An emitter's project with a dbgcheck gate and a unit test that uses libdbgcheck; see docs/ci.md.
cmake_minimum_required(VERSION 3.21)
project(assembler LANGUAGES C)
enable_testing()

set(DBGCHECK_REPOSITORY "" CACHE STRING "The git URL of dbgcheck; if empty, it must be installed")
if(DBGCHECK_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(dbgcheck GIT_REPOSITORY ${DBGCHECK_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(dbgcheck)
else()
  find_package(dbgcheck 0.1 REQUIRED)
endif()

add_executable(assembler main.c assembler.c)

set(program ${PROJECT_BINARY_DIR}/countdown.oe)
add_custom_command(OUTPUT ${program} ${program}.od
  COMMAND assembler countdown.s ${program} ${program}.od
  DEPENDS assembler countdown.s
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
add_custom_target(countdown ALL DEPENDS ${program})

dbgcheck_add_gate(countdown FILES countdown.oe.od BASELINE known-findings.json)

add_executable(test_assembler test_assembler.c assembler.c)
target_link_libraries(test_assembler PRIVATE dbgcheck::dbgcheck)
add_test(NAME unit_test COMMAND test_assembler)
