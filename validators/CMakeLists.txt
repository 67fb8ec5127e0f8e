file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)

add_library(dbgcheck_objects OBJECT ${sources})
target_include_directories(dbgcheck_objects PRIVATE . ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(dbgcheck_objects
  PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4 dbgcheck_libdw_headers)

# With every internal symbol in reach, for this project's own programs and tests.
add_library(dbgcheck_internal STATIC $<TARGET_OBJECTS:dbgcheck_objects>)
target_include_directories(dbgcheck_internal PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(dbgcheck_internal
  PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4 Threads::Threads)

add_library(dbgcheck_shared SHARED $<TARGET_OBJECTS:dbgcheck_objects>)
target_link_libraries(dbgcheck_shared
  PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4 Threads::Threads)
set_target_properties(dbgcheck_shared PROPERTIES
  EXPORT_NAME dbgcheck
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR})
add_library(dbgcheck::dbgcheck ALIAS dbgcheck_shared)

# Hidden symbols in an archive still clash with the user's own. So the static library is one object,
# joined in advance, in which they are local. That takes machine code, not a link-time optimiser's.
target_compile_options(dbgcheck_objects PRIVATE -fno-lto)
separate_arguments(machine_flags UNIX_COMMAND "${CMAKE_C_FLAGS}")
list(FILTER machine_flags INCLUDE REGEX "^(-m32|-m64|-mx32|--target=.*)$")
if(CMAKE_C_COMPILER_TARGET)
  list(APPEND machine_flags --target=${CMAKE_C_COMPILER_TARGET})
endif()
set(joined ${CMAKE_CURRENT_BINARY_DIR}/$<CONFIG>/dbgcheck.o)
# Apple's linker makes them local as it joins.
set(make_local)
if(NOT APPLE)
  set(make_local COMMAND ${CMAKE_OBJCOPY} --remove-section=.group --localize-hidden ${joined})
endif()
add_custom_command(OUTPUT ${joined}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${CMAKE_CURRENT_BINARY_DIR}/$<CONFIG>
  COMMAND ${CMAKE_C_COMPILER} ${machine_flags} -r -nostdlib -o ${joined}
          $<TARGET_OBJECTS:dbgcheck_objects>
  ${make_local}
  DEPENDS dbgcheck_objects $<TARGET_OBJECTS:dbgcheck_objects>
  COMMAND_EXPAND_LISTS VERBATIM)

add_library(dbgcheck_static STATIC ${joined})
target_link_libraries(dbgcheck_static
  INTERFACE dbgcheck_dependency::z dbgcheck_dependency::lz4 -pthread)
set_target_properties(dbgcheck_static PROPERTIES EXPORT_NAME static LINKER_LANGUAGE C)
add_library(dbgcheck::static ALIAS dbgcheck_static)

foreach(library dbgcheck_shared dbgcheck_static)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  set_target_properties(${library} PROPERTIES
    OUTPUT_NAME dbgcheck
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
