# The registry: writes format_list.h, which names each format whose folder is there.
set(DBGCHECK_FORMATS sdf phobos parrot coil onramp)

function(dbgcheck_list_formats variable folder)
  set(list "")
  foreach(format ${DBGCHECK_FORMATS})
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/${format}/*.c)
    if(sources)
      string(APPEND list " X(${format})")
    endif()
  endforeach()
  set(${variable} "${list}" PARENT_SCOPE)
endfunction()

dbgcheck_list_formats(validators validators)
dbgcheck_list_formats(generators generators)
dbgcheck_list_formats(mutators fuzz/mutators)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/registry/format_list.h CONTENT [[
#define FOR_EACH_FORMAT(X)${validators}
#define FOR_EACH_GENERATOR(X)${generators}
#define FOR_EACH_MUTATOR(X)${mutators}
]])
include_directories(${PROJECT_BINARY_DIR}/registry)
