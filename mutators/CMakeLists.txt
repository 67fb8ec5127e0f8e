file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)

add_library(dbgcheck_mutators STATIC ${sources})
target_include_directories(dbgcheck_mutators PRIVATE ${PROJECT_SOURCE_DIR}/validators)
target_link_libraries(dbgcheck_mutators
  PUBLIC dbgcheck_generators
  PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4)
