/* The GLOB of --expect and --exclude. */
#ifndef CLI_GLOB_H
#define CLI_GLOB_H

#include "cli/support/base.h"

/* A glob without a slash matches the last name of path. One with a slash matches all of it, name
 * by name, and there "**" stands for any number of names. */
bool glob_matches(const char *glob, const char *path);

/* True if it matches path or a folder on the way to it. */
bool glob_covers(const char *glob, const char *path);

#endif
