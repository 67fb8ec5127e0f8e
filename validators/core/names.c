/* The words for the API's constants. */
#include <dbgcheck/dbgcheck.h>

const char *dbgcheck_version(void)
{
    return DBGCHECK_VERSION;
}

const char *dbgcheck_status_text(enum dbgcheck_status status)
{
    switch (status) {
    case DBGCHECK_OK:
        return "success";
    case DBGCHECK_BAD_ARGUMENT:
        return "bad argument";
    case DBGCHECK_NO_MEMORY:
        return "out of memory";
    case DBGCHECK_DECOMPRESSED_LIMIT:
        return "decompressed data would pass the size limit";
    case DBGCHECK_HAS_ERRORS:
        return "the file has errors";
    case DBGCHECK_STOPPED:
        return "stopped by the caller";
    case DBGCHECK_NO_LIBDW:
        return "comparing with DWARF needs elfutils' libdw";
    }
    return "unknown status";
}

const char *dbgcheck_depth_name(enum dbgcheck_depth depth)
{
    return depth == DBGCHECK_DEPTH_SOURCES ? "sources"
           : depth == DBGCHECK_DEPTH_DEEP  ? "deep"
                                           : "default";
}

const char *dbgcheck_severity_name(enum dbgcheck_severity severity)
{
    return severity == DBGCHECK_ERROR ? "error" : severity == DBGCHECK_WARNING ? "warning" : "note";
}

const char *dbgcheck_basis_name(enum dbgcheck_basis basis)
{
    return basis == DBGCHECK_BASIS_SPEC        ? "spec"
           : basis == DBGCHECK_BASIS_CONTAINER ? "container"
                                               : "decision";
}
