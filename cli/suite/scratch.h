/* A private folder for the files of a run, and the writing of files there and elsewhere. */
#ifndef CLI_SUITE_SCRATCH_H
#define CLI_SUITE_SCRATCH_H

#include "cli/support/base.h"
#include "generators/core/buffer.h"

/* Complains and gives NULL on failure. */
char *scratch_create(void);
void scratch_remove(char *scratch); /* With all that is in it; frees the name. */

/* Both make the folders on the way, and complain and return false on failure. The first writes all
 * or nothing; the second does not wait for the disk, which would be most of a case's time. */
bool write_whole(const char *path, const struct buffer *content);
bool write_quickly(const char *path, const struct buffer *content);

#endif
