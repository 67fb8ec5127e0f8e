/* Turns the PATH operands into the list of files to examine, in a fixed order. */
#ifndef CLI_TARGETS_H
#define CLI_TARGETS_H

#include "cli/support/base.h"

enum target_kind {
    TARGET_NAMED,         /* Must be one of the formats. */
    TARGET_FOUND,         /* In a searched directory: passed over if it is not. */
    TARGET_END_OF_SEARCH, /* Follows a directory's files, and has its path. */
};

struct target {
    char *path;
    enum target_kind kind;
    int error; /* An errno value if the search could not read this path. */
};

struct targets {
    struct target *list;
    size_t count;
};

/* A directory gives its regular files, and links to such, depth first and sorted by name. Links to
 * directories are not followed, so there can be no loop; .git is not entered. */
void targets_add(struct targets *targets, const char *path);
void targets_free(struct targets *targets);

#endif
