/* Which cases a run takes: --only and --skip. */
#ifndef CLI_SUITE_SELECTION_H
#define CLI_SUITE_SELECTION_H

#include "cli/arguments.h"

struct selection {
    const struct arguments *arguments;
    size_t count;
    bool (*matches)(const void *context, size_t index, const char *glob);
    const void *context;
    const char *what; /* What a glob may match: "case's name, group or rule". */
};

/* Complains and returns false if an --only matches nothing. */
bool selection_check(const struct selection *selection);

bool selection_takes(const struct selection *selection, size_t index);

#endif
