# The product's own libraries.
set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)

# Joins the numbers that a header gives to some macros.
function(dbgcheck_header_version result header)
  set(numbers)
  foreach(macro ${ARGN})
    file(STRINGS "${header}" line REGEX "^# *define[ \t]+${macro}[ \t]")
    string(REGEX MATCH "${macro}[ \t\"]+([0-9.]+)" ignored "${line}")
    list(APPEND numbers ${CMAKE_MATCH_1})
  endforeach()
  list(JOIN numbers . version)
  set(${result} "${version}" PARENT_SCOPE)
endfunction()

# dbgcheck_require(LIBRARY HEADER PACKAGE [MINIMUM VERSION MACROS NAME...])
# Defines the target dbgcheck_dependency::LIBRARY, or stops and names the package to install.
function(dbgcheck_require library header package)
  cmake_parse_arguments(PARSE_ARGV 3 wanted "" MINIMUM MACROS)
  find_path(DBGCHECK_${library}_INCLUDE_DIR ${header})
  find_library(DBGCHECK_${library}_LIBRARY ${library})
  if(NOT DBGCHECK_${library}_INCLUDE_DIR OR NOT DBGCHECK_${library}_LIBRARY)
    message(FATAL_ERROR "lib${library} was not found. On Debian: apt-get install ${package}")
  endif()
  if(wanted_MINIMUM)
    set(path "${DBGCHECK_${library}_INCLUDE_DIR}/${header}")
    dbgcheck_header_version(found "${path}" ${wanted_MACROS})
    if("${found}" VERSION_LESS "${wanted_MINIMUM}")
      message(FATAL_ERROR
        "lib${library} ${wanted_MINIMUM} or later is needed, but ${path} is of version '${found}'")
    endif()
  endif()
  add_library(dbgcheck_dependency::${library} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(dbgcheck_dependency::${library} PROPERTIES
    IMPORTED_LOCATION "${DBGCHECK_${library}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${DBGCHECK_${library}_INCLUDE_DIR}")
endfunction()

dbgcheck_require(z zlib.h zlib1g-dev MINIMUM 1.2.11 MACROS ZLIB_VERSION)
dbgcheck_require(lz4 lz4.h liblz4-dev MINIMUM 1.9.2
                 MACROS LZ4_VERSION_MAJOR LZ4_VERSION_MINOR LZ4_VERSION_RELEASE)
dbgcheck_require(jansson jansson.h libjansson-dev MINIMUM 2.12 MACROS JANSSON_VERSION)

# Only libdw's headers are used: the caller hands the library its functions at run time.
option(DBGCHECK_LIBDW "Compare SDF with DWARF, if the headers of elfutils' libdw are found" ON)
add_library(dbgcheck_libdw_headers INTERFACE)
if(DBGCHECK_LIBDW)
  find_path(DBGCHECK_dw_INCLUDE_DIR elfutils/libdw.h)
  set(libdw_version 0)
  if(EXISTS "${DBGCHECK_dw_INCLUDE_DIR}/elfutils/version.h")
    dbgcheck_header_version(libdw_version "${DBGCHECK_dw_INCLUDE_DIR}/elfutils/version.h"
                            _ELFUTILS_VERSION)
  endif()
  # The first with DWARF 5 and dwarf_get_units().
  if(libdw_version GREATER_EQUAL 171)
    target_include_directories(dbgcheck_libdw_headers SYSTEM INTERFACE "${DBGCHECK_dw_INCLUDE_DIR}")
    target_compile_definitions(dbgcheck_libdw_headers INTERFACE HAVE_LIBDW)
  else()
    message(STATUS "libdw 0.171 or later was not found, so --deep will refuse to compare SDF with "
                   "DWARF. On Debian: apt-get install libdw-dev")
  endif()
endif()
