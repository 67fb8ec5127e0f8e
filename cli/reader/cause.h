/* What tells one bug of a reader from another. */
#ifndef CLI_READER_CAUSE_H
#define CLI_READER_CAUSE_H

#include "cli/reader/protocol.h"

/* Words that are the same whenever one bug makes a reader fail, as far as can be told from outside.
 * They are safe to print, and may be empty. path is what the reader was given. free() it. */
char *reader_cause(const struct child *child, const struct buffer *answers, const char *path);

#endif
