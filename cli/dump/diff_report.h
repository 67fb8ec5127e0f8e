/* Compares two tables, and prints the outcome on stdout. */
#ifndef CLI_DUMP_DIFF_REPORT_H
#define CLI_DUMP_DIFF_REPORT_H

#include "cli/dump/table.h"

struct diff_side {
    const char *path;
    struct table table;
};

/* The tables' formats must agree on has_units. Returns true if the two are equal: no address
 * differs, and neither comes from a file with errors. */
bool diff_report(const struct diff_side *before, const struct diff_side *after, bool as_json,
                 uint64_t max_shown);

#endif
