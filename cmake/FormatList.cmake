# The registry. Each name is a folder of validators/, generators/ and mutators/.
set(DBGCHECK_FORMATS sdf phobos parrot coil onramp)

list(TRANSFORM DBGCHECK_FORMATS REPLACE ".+" "X(\\0)" OUTPUT_VARIABLE entries)
list(JOIN entries " " entries)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/registry/format_list.h
     CONTENT "#define FOR_EACH_FORMAT(X) ${entries}\n")
include_directories(${PROJECT_BINARY_DIR}/registry)
