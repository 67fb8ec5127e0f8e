/* Compares two sides, and prints the outcome on stdout. */
#ifndef CLI_DUMP_DIFF_REPORT_H
#define CLI_DUMP_DIFF_REPORT_H

#include "cli/dump/meaning.h"

struct diff_side {
    const char *path;
    struct meaning meaning;
};

enum diff_outcome {
    DIFF_EQUAL,
    DIFF_UNEQUAL,    /* There is a difference, or a side comes from a file with errors. */
    DIFF_INCOMPLETE, /* Neither, but a part could not be compared; or a side broke off. */
};

/* The sides' formats must agree on has_units. */
enum diff_outcome diff_report(const struct diff_side *before, const struct diff_side *after,
                              bool as_json, uint64_t max_shown);

#endif
