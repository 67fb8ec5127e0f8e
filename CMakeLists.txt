cmake_minimum_required(VERSION 3.21)

file(STRINGS include/dbgcheck/dbgcheck.h version_line REGEX "define DBGCHECK_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(dbgcheck VERSION ${version} LANGUAGES C
        DESCRIPTION "Validator, conformance suite and fuzzing kit for debug-info formats")

option(DBGCHECK_TESTS "Build the tests, which need cmocka" OFF)
option(DBGCHECK_WERROR "Treat warnings as errors" OFF)
option(DBGCHECK_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(DBGCHECK_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

# Inside another project, these are that project's to choose.
if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
if(DBGCHECK_INSTALL)
  include(GNUInstallDirs)
endif()

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/FormatList.cmake)
include(ci/gate/DbgcheckGate.cmake)

add_subdirectory(validators)
add_subdirectory(generators)
add_subdirectory(cli)
if(DBGCHECK_INSTALL OR PROJECT_IS_TOP_LEVEL)
  add_subdirectory(fuzz)
else()
  add_subdirectory(fuzz EXCLUDE_FROM_ALL)
endif()

if(DBGCHECK_INSTALL)
  add_subdirectory(packaging)
endif()
if(DBGCHECK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
