/* A baseline as it is stored. Version 2 adds "folder", and an entry's "extent". */
#ifndef CLI_BASELINE_FILE_H
#define CLI_BASELINE_FILE_H

#include "cli/policy/baseline.h"

/* Both complain and return false on a fault. Call baseline_free() either way. */
bool baseline_load(struct baseline *baseline, const char *path);
bool baseline_parse(struct baseline *baseline, const char *path, struct dbgcheck_text text);

/* Prints what was recorded, for a file at path, in an order that does not depend on offsets. */
void baseline_write(const struct baseline *baseline, const char *path, FILE *out);

#endif
