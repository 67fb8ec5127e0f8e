/* Names for a file that stay the same from one checkout to the next. free() what these give. */
#ifndef CLI_PATH_H
#define CLI_PATH_H

#include "cli/support/base.h"

/* Absolute, with symbolic links followed; a copy of path if there is no such file. */
char *path_resolve(const char *path);

/* The same, but a link in the last place keeps its own name. */
char *path_resolve_folder(const char *path);

/* The part of a resolved path below folder, or all of it if it lies elsewhere. */
const char *path_below(const char *path, const char *folder);

/* The nearest folder at or above the current one that holds .git; else the current one. */
char *repository_root(void);

/* A path as code hosts want it: from root if it lies below that, else absolute. */
char *path_in_repository(const char *path, const char *root);

#endif
