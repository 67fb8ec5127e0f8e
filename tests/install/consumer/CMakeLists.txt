# Links consumer.c, as C and as C++, to each library.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C CXX)

if(NOT TARGET dbgcheck::dbgcheck)
  find_package(dbgcheck 0.1 REQUIRED)
endif()

configure_file(consumer.c consumer.cpp COPYONLY)
foreach(library dbgcheck static)
  add_executable(${library}_c consumer.c)
  add_executable(${library}_cpp ${CMAKE_CURRENT_BINARY_DIR}/consumer.cpp)
  target_link_libraries(${library}_c PRIVATE dbgcheck::${library})
  target_link_libraries(${library}_cpp PRIVATE dbgcheck::${library})
endforeach()
