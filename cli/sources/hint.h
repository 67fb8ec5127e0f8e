/* Works out which --path-map would find the sources that are missing. */
#ifndef CLI_HINT_H
#define CLI_HINT_H

#include "cli/sources/folders.h"

/* A sentence, or NULL if no map helps. It sorts the names. free() it. */
char *hint_for_missing(const struct folders *folders, const char **names, size_t missing,
                       size_t found);

#endif
