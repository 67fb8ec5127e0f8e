# What others use on their own targets: mutators, harnesses for a reader, dictionaries and seeds.
include(GNUInstallDirs)

# A user's harness may have a buffer_free() of its own. So all that the hooks need is linked into
# one object, in which only the symbols that match `exported` stay global.
function(add_sealed_library target name hooks exported)
  set(parts ${ARGN} dbgcheck_generators dbgcheck_internal)
  target_link_libraries(${hooks} PUBLIC ${ARGN})
  if(APPLE)
    return() # There is no objcopy for Mach-O that can do this.
  endif()
  list(TRANSFORM parts REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
  add_custom_command(OUTPUT ${name}.o
    COMMAND ${CMAKE_LINKER} -r -o ${name}-linked.o $<TARGET_OBJECTS:${hooks}> ${archives}
    COMMAND ${CMAKE_OBJCOPY} --remove-section=.group --wildcard --keep-global-symbol=${exported}
            ${name}-linked.o ${name}.o
    DEPENDS ${hooks} $<TARGET_OBJECTS:${hooks}> ${parts}
    BYPRODUCTS ${name}-linked.o
    COMMAND_EXPAND_LISTS VERBATIM)
  add_library(${target} STATIC ${name}.o)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME dbgcheck-${name} LINKER_LANGUAGE C)
  configure_file(dbgcheck-${name}.pc.in dbgcheck-${name}.pc @ONLY)
  install(TARGETS ${target})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/dbgcheck-${name}.pc
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

file(RELATIVE_PATH path_to_data
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_DATADIR})
file(RELATIVE_PATH path_to_include
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})

add_library(dbgcheck_libfuzzer_hooks OBJECT libfuzzer.c choice.c)
add_sealed_library(dbgcheck_libfuzzer_mutator mutator dbgcheck_libfuzzer_hooks LLVMFuzzerCustom*
  dbgcheck_mutators)
add_library(dbgcheck_differential_hooks OBJECT differential.c reader.c)
add_sealed_library(dbgcheck_differential differential dbgcheck_differential_hooks LLVMFuzzer*
  dbgcheck_cli)
add_library(dbgcheck_conform_hooks OBJECT conform.c reader.c)
add_sealed_library(dbgcheck_conform conform dbgcheck_conform_hooks main dbgcheck_cli)

add_library(dbgcheck_afl_mutator MODULE afl.c choice.c)
target_link_libraries(dbgcheck_afl_mutator PRIVATE dbgcheck_mutators)
if(NOT APPLE)
  target_link_options(dbgcheck_afl_mutator PRIVATE LINKER:--exclude-libs,ALL)
endif()
set_target_properties(dbgcheck_afl_mutator PROPERTIES OUTPUT_NAME afl-mutator PREFIX "")

add_executable(dbgcheck_seeds seeds.c)
target_link_libraries(dbgcheck_seeds PRIVATE dbgcheck_cli)
set_target_properties(dbgcheck_seeds PROPERTIES
  OUTPUT_NAME dbgcheck-seeds RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

list(TRANSFORM DBGCHECK_FORMATS REPLACE ".+" "PATTERN;\\0.dict" OUTPUT_VARIABLE patterns)

install(TARGETS dbgcheck_seeds)
install(TARGETS dbgcheck_afl_mutator DESTINATION ${CMAKE_INSTALL_LIBDIR}/dbgcheck)
install(DIRECTORY ../dictionaries DESTINATION ${CMAKE_INSTALL_DATADIR}/dbgcheck
  FILES_MATCHING ${patterns})
