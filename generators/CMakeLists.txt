set(folders core ${DBGCHECK_FORMATS})
list(TRANSFORM folders APPEND /*.c OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})

add_library(dbgcheck_generators STATIC ${sources})
target_include_directories(dbgcheck_generators PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(dbgcheck_generators
  PUBLIC dbgcheck_internal
  PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4)
