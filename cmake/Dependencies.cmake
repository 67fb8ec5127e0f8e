# The product's own libraries.
set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)

# Defines the target dbgcheck_dependency::LIBRARY, or stops and names the package to install.
function(dbgcheck_require library header package)
  find_path(DBGCHECK_${library}_INCLUDE_DIR ${header})
  find_library(DBGCHECK_${library}_LIBRARY ${library})
  if(NOT DBGCHECK_${library}_INCLUDE_DIR OR NOT DBGCHECK_${library}_LIBRARY)
    message(FATAL_ERROR "lib${library} was not found. On Debian: apt-get install ${package}")
  endif()
  add_library(dbgcheck_dependency::${library} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(dbgcheck_dependency::${library} PROPERTIES
    IMPORTED_LOCATION "${DBGCHECK_${library}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${DBGCHECK_${library}_INCLUDE_DIR}")
endfunction()

dbgcheck_require(z zlib.h zlib1g-dev)
dbgcheck_require(lz4 lz4frame.h liblz4-dev)
dbgcheck_require(jansson jansson.h libjansson-dev)
