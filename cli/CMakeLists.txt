file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.c)

file(GLOB page_files CONFIGURE_DEPENDS inspect/page/*)
set(embed_page ${PROJECT_SOURCE_DIR}/cmake/EmbedPage.cmake)
add_custom_command(OUTPUT page_parts.c
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/inspect/page -DOUTPUT=page_parts.c
          -P ${embed_page}
  DEPENDS ${page_files} ${embed_page}
  VERBATIM)
list(APPEND sources page_parts.c)

# Apart from main(), so that tests and fuzz harnesses can call the parsers and report writers.
add_library(dbgcheck_cli STATIC ${sources})
target_link_libraries(dbgcheck_cli
  PUBLIC dbgcheck_mutators dbgcheck_dependency::jansson Threads::Threads ${CMAKE_DL_LIBS}
  PRIVATE dbgcheck_libdw_headers)

add_executable(dbgcheck main.c)
target_link_libraries(dbgcheck PRIVATE dbgcheck_cli)
set_target_properties(dbgcheck PROPERTIES
  EXPORT_NAME program
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_executable(dbgcheck::program ALIAS dbgcheck)

# Tells conform, while the program is in the build tree, where the corpus is.
file(RELATIVE_PATH corpus_from_build ${PROJECT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/corpus)
file(GENERATE OUTPUT $<TARGET_FILE_DIR:dbgcheck>/corpus-path.txt
     CONTENT "${corpus_from_build}\n${PROJECT_SOURCE_DIR}/corpus\n")
