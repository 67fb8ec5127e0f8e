/* The files in and below a folder. */
#ifndef CLI_PROBE_LISTING_H
#define CLI_PROBE_LISTING_H

#include "cli/support/base.h"

struct listing {
    char **names; /* From the folder, in order. */
    size_t count;
};

/* Leaves out hidden names, and follows no link to a folder. Complains and returns false if a folder
 * cannot be read. Call listing_free() either way. */
bool listing_read(struct listing *listing, const char *folder);
void listing_free(struct listing *listing);

#endif
