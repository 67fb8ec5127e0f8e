/* A dump of version 1 has the table, and no series. */
#ifndef CLI_DUMP_VERSION_1_H
#define CLI_DUMP_VERSION_1_H

#include "cli/dump/meaning.h"

/* True if a file of the format may have series. */
bool version_1_leaves_out(const struct dbgcheck_format *format);

/* Each is for a dump whose table has been read, and settles what is missing or untold. JSON also
 * has the structures, from which some series follow. */
void version_1_complete_text(struct meaning *meaning);
void version_1_complete_json(struct meaning *meaning, const json_t *structures);

#endif
