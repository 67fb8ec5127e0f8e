add_executable(decompress decompress.c)
target_include_directories(decompress
  PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/validators)
target_link_libraries(decompress PRIVATE dbgcheck_dependency::z dbgcheck_dependency::lz4)

# For mutation/run, which links the same again with a changed file in front.
add_library(mutation_runner_object OBJECT mutation/runner.c)
target_link_libraries(mutation_runner_object PUBLIC dbgcheck_cli dbgcheck_mutators)
add_executable(mutation-runner)
target_link_libraries(mutation-runner PRIVATE mutation_runner_object)
set(libraries dbgcheck_cli dbgcheck_mutators dbgcheck_generators dbgcheck_internal
  dbgcheck_dependency::jansson dbgcheck_dependency::z dbgcheck_dependency::lz4)
list(TRANSFORM libraries REPLACE ".+" "$<TARGET_FILE:\\0>")
string(JOIN "\n" link_line $<TARGET_OBJECTS:mutation_runner_object> ${libraries} -pthread -ldl)
file(GENERATE OUTPUT mutation-libraries.txt CONTENT "${link_line}" CONDITION $<CONFIG:Release>)
