cmake_minimum_required(VERSION 3.21)

file(STRINGS include/dbgcheck/dbgcheck.h version_line REGEX "define DBGCHECK_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(dbgcheck VERSION ${version} LANGUAGES C
        DESCRIPTION "Validator, conformance suite and fuzzing kit for debug-info formats")

option(DBGCHECK_TESTS "Build the tests, which need cmocka" OFF)
option(DBGCHECK_WERROR "Treat warnings as errors" OFF)
option(DBGCHECK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/FormatList.cmake)

add_subdirectory(validators)
add_subdirectory(generators)
add_subdirectory(cli)
add_subdirectory(fuzz)

if(DBGCHECK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
