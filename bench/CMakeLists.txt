add_executable(decompress decompress.c)
target_include_directories(decompress
  PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/validators)
target_link_libraries(decompress PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4)
