file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)

add_library(dbgcheck_objects OBJECT ${sources})
target_include_directories(dbgcheck_objects PRIVATE . ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(dbgcheck_objects PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4)

# With every internal symbol in reach, for this project's own programs and tests.
add_library(dbgcheck_internal STATIC $<TARGET_OBJECTS:dbgcheck_objects>)
target_include_directories(dbgcheck_internal PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(dbgcheck_internal
  PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4 Threads::Threads)
