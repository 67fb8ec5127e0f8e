/* The score of a finished run, and the formats in which it can be written. */
#ifndef CLI_CONFORM_REPORT_H
#define CLI_CONFORM_REPORT_H

#include "cli/conform/run.h"

struct fraction {
    size_t passed;
    size_t total;
};

/* Known failures count as failures here. */
struct group_score {
    const char *name;
    struct fraction spec; /* Cases that rest on the spec or on the container. */
    struct fraction decision;
};

struct score {
    struct group_score *groups; /* By name; free() it. */
    size_t group_count;
    struct group_score all;
    size_t outcomes[CASE_OUTCOME_COUNT];
};

struct score score_of(const struct conform_run *run);

/* "accepted, but it is invalid". free() it. */
char *failure_summary(const struct conform_case *entry);

/* What the case is, what the reader did, and how to see it again; each line starts with indent. */
void failure_print_detail(FILE *out, const struct conform_run *run,
                          const struct conform_case *entry, const char *indent);

/* context is the run. */
void conform_report_text(FILE *out, const void *context);
void conform_report_json(FILE *out, const void *context);
void conform_report_junit(FILE *out, const void *context);

#endif
