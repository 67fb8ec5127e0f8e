dbgcheck_require(cmocka cmocka.h libcmocka-dev)
find_program(DBGCHECK_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(dbgcheck_test_support STATIC ${support_sources})
target_include_directories(dbgcheck_test_support PUBLIC ${PROJECT_SOURCE_DIR}/validators)
target_compile_definitions(dbgcheck_test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(dbgcheck_test_support
  PUBLIC dbgcheck_cli dbgcheck_mutators dbgcheck_dependency::cmocka dbgcheck_dependency::z
         dbgcheck_dependency::lz4)

# Each FOLDER/test_NAME.c is a cmocka program; each FOLDER/test_NAME.py runs the built programs.
file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c */test_*.py)
foreach(test ${tests})
  string(REGEX REPLACE "^(.*)/test_(.*)\\..*$" "\\1_\\2" name ${test})
  if(test MATCHES "\\.c$")
    add_executable(test_${name} ${test})
    target_link_libraries(test_${name} PRIVATE dbgcheck_test_support)
    add_test(NAME ${name} COMMAND test_${name})
  else()
    add_test(NAME ${name} COMMAND ${DBGCHECK_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${test})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT
      "DBGCHECK=$<TARGET_FILE:dbgcheck>;DBGCHECK_SANITIZE=$<BOOL:${DBGCHECK_SANITIZE}>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support")
  endif()
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endforeach()

# For ci/cross.
add_executable(dbgcheck_batch EXCLUDE_FROM_ALL cross/batch.c)
target_link_libraries(dbgcheck_batch PRIVATE dbgcheck_cli)

add_subdirectory(fuzz)
