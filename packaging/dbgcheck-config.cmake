# find_package(dbgcheck) gives dbgcheck::dbgcheck (the shared library), dbgcheck::static,
# dbgcheck::program and the function dbgcheck_add_gate().

# Only dbgcheck::static needs zlib and liblz4 at link time, so their absence is no error here.
foreach(_dbgcheck_name z lz4)
  if(NOT TARGET dbgcheck_dependency::${_dbgcheck_name})
    add_library(dbgcheck_dependency::${_dbgcheck_name} INTERFACE IMPORTED)
    find_library(DBGCHECK_${_dbgcheck_name}_LIBRARY ${_dbgcheck_name})
    set(_dbgcheck_library "${DBGCHECK_${_dbgcheck_name}_LIBRARY}")
    if(NOT _dbgcheck_library)
      set(_dbgcheck_library ${_dbgcheck_name})
    endif()
    set_target_properties(dbgcheck_dependency::${_dbgcheck_name} PROPERTIES
      INTERFACE_LINK_LIBRARIES "${_dbgcheck_library}")
  endif()
endforeach()
unset(_dbgcheck_library)

include("${CMAKE_CURRENT_LIST_DIR}/dbgcheck-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/DbgcheckGate.cmake")
