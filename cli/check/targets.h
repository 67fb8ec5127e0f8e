/* Turns the PATH operands, --expect and --exclude into the list of what to examine, in a fixed
 * order. */
#ifndef CLI_TARGETS_H
#define CLI_TARGETS_H

#include "cli/arguments.h"
#include "cli/policy/baseline.h"

enum target_kind {
    TARGET_NAMED,         /* Must be one of the formats. */
    TARGET_FOUND,         /* In a searched directory: skipped if it is not. */
    TARGET_UNFIT,         /* Found too, but it has no content to read. */
    TARGET_LEFT_OUT,      /* Skipped whatever it holds. */
    TARGET_MISSING,       /* Should be there, and is not. */
    TARGET_END_OF_SEARCH, /* Follows a directory's files, and has its path. */
};

struct target {
    char *path;
    enum target_kind kind;
    const char *reason; /* Why it is unfit, left out or missing. */
    int error;          /* An errno value if the search could not read this path. */
    bool expected;
};

struct targets {
    struct target *list;
    size_t count;
};

/* A directory gives all that it holds, depth first and sorted by name, then what the baseline
 * (which may be NULL) names there in vain. Links to directories are not followed, so there can be
 * no loop; .git is not entered. */
void targets_collect(struct targets *targets, const struct arguments *arguments,
                     const struct baseline *baseline);
void targets_free(struct targets *targets);

#endif
