/* Names in a dump. They are escaped as everywhere else, and a little more so that they can be read
 * back byte for byte: a backslash that would pass for an escape becomes \x5c. */
#ifndef CLI_DUMP_NAMES_H
#define CLI_DUMP_NAMES_H

#include "cli/support/base.h"

/* free() what these give. */
char *dump_escape(struct dbgcheck_text name);
char *dump_escape_path(const struct dbgcheck_location *location); /* NULL if it is unknown. */

/* raw needs room for escaped.size bytes. Returns how many were written. */
size_t dump_unescape(struct dbgcheck_text escaped, uint8_t *raw);

bool location_has_path(const struct dbgcheck_location *location);
bool location_same_names(const struct dbgcheck_location *a, const struct dbgcheck_location *b);

#endif
