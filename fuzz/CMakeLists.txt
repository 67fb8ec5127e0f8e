file(GLOB_RECURSE mutator_sources CONFIGURE_DEPENDS mutators/*.c)

add_library(dbgcheck_mutators STATIC ${mutator_sources})
target_include_directories(dbgcheck_mutators PRIVATE ${PROJECT_SOURCE_DIR}/validators)
target_link_libraries(dbgcheck_mutators
  PUBLIC dbgcheck_generators
  PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4)
