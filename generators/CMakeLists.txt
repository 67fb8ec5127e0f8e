set(folders core layouts ${DBGCHECK_FORMATS})
list(TRANSFORM folders APPEND /*.c OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})

# Layouts alone may use the validators' lexers.
file(GLOB layout_sources layouts/*.c)
set_source_files_properties(${layout_sources}
  PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/validators)

add_library(dbgcheck_generators STATIC ${sources})
target_include_directories(dbgcheck_generators PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(dbgcheck_generators
  PUBLIC dbgcheck_internal
  PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4)

# Writes corpus/FORMAT for ci/regenerate. It is not installed.
file(GLOB tool_sources CONFIGURE_DEPENDS tool/*.c)
add_executable(dbgcheck_corpus ${tool_sources})
target_link_libraries(dbgcheck_corpus PRIVATE dbgcheck_generators dbgcheck_dependency::jansson)
set_target_properties(dbgcheck_corpus PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT DBGCHECK_TESTS)
  set_target_properties(dbgcheck_corpus PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
