# What others use on their own targets: the mutators for both engines, dictionaries and seeds.
include(GNUInstallDirs)

# A user's harness may have a buffer_free() of its own. So all that the hooks need is linked into
# one object, in which only they stay global.
add_library(dbgcheck_libfuzzer_hooks OBJECT libfuzzer.c choice.c)
target_link_libraries(dbgcheck_libfuzzer_hooks PUBLIC dbgcheck_mutators)
set(parts dbgcheck_mutators dbgcheck_generators dbgcheck_internal)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
add_custom_command(OUTPUT mutator.o
  COMMAND ${CMAKE_LINKER} -r -o linked.o $<TARGET_OBJECTS:dbgcheck_libfuzzer_hooks> ${archives}
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=LLVMFuzzerCustom* linked.o mutator.o
  DEPENDS dbgcheck_libfuzzer_hooks $<TARGET_OBJECTS:dbgcheck_libfuzzer_hooks> ${parts}
  BYPRODUCTS linked.o
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(dbgcheck_libfuzzer_mutator STATIC mutator.o)
set_target_properties(dbgcheck_libfuzzer_mutator PROPERTIES
  OUTPUT_NAME dbgcheck-mutator LINKER_LANGUAGE C)

add_library(dbgcheck_afl_mutator MODULE afl.c choice.c)
target_link_libraries(dbgcheck_afl_mutator PRIVATE dbgcheck_mutators)
target_link_options(dbgcheck_afl_mutator PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(dbgcheck_afl_mutator PROPERTIES OUTPUT_NAME afl-mutator PREFIX "")

add_executable(dbgcheck_seeds seeds.c)
target_link_libraries(dbgcheck_seeds PRIVATE dbgcheck_cli)
set_target_properties(dbgcheck_seeds PROPERTIES
  OUTPUT_NAME dbgcheck-seeds RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

file(RELATIVE_PATH path_to_data
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_DATADIR})
configure_file(dbgcheck-mutator.pc.in dbgcheck-mutator.pc @ONLY)
list(TRANSFORM DBGCHECK_FORMATS REPLACE ".+" "PATTERN;\\0.dict" OUTPUT_VARIABLE patterns)

install(TARGETS dbgcheck_seeds dbgcheck_libfuzzer_mutator)
install(TARGETS dbgcheck_afl_mutator DESTINATION ${CMAKE_INSTALL_LIBDIR}/dbgcheck)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dbgcheck-mutator.pc
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(DIRECTORY ../dictionaries DESTINATION ${CMAKE_INSTALL_DATADIR}/dbgcheck
  FILES_MATCHING ${patterns})
