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
    struct fraction valid; /* The same cases, divided the other way. */
    struct fraction invalid;
};

struct group_scores {
    struct group_score *list; /* By name. */
    size_t count;
};

struct score {
    struct group_scores groups;
    struct group_scores tags;
    struct group_scores bases;
    struct group_score all;
    size_t outcomes[CASE_OUTCOME_COUNT];
    size_t valid_rejected;
    bool rejects_nearly_all; /* Of the valid cases; its rejections then prove nothing. */
};

struct score score_of(const struct conform_run *run);
void score_free(struct score *score);

/* What the case is, what the reader did, and how to see it again; each line starts with indent. */
void failure_print_detail(FILE *out, const struct conform_case *entry, const char *indent);

/* By cause, and a screenful at most unless the run is verbose. */
void failures_print(FILE *out, const struct conform_run *run);

/* context is the run. */
void conform_report_text(FILE *out, const void *context);
void conform_report_json(FILE *out, const void *context);
void conform_report_junit(FILE *out, const void *context);

#endif
