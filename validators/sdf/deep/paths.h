#ifndef SDF_PATHS_H
#define SDF_PATHS_H

#include "core/bytes.h"

/* The name is in the directory, which may be empty. */
struct sdf_path {
    struct dbgcheck_text directory;
    struct dbgcheck_text name;
};

/* A row's path, in the directory of its unit, which may be NULL, if it is relative to that. */
struct sdf_path sdf_dwarf_path(const char *directory, const char *name);

/* True if one ends the other, once ".", ".." and empty parts are resolved: emitters strip prefixes.
 */
bool sdf_paths_match(struct sdf_path a, struct sdf_path b);

#endif
