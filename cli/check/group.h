/* Findings with one cause, which reports for people say once. */
#ifndef CLI_GROUP_H
#define CLI_GROUP_H

#include "cli/policy/policy.h"

/* A group's findings of one rule at one level. */
struct group_share {
    const struct dbgcheck_rule *rule;
    enum level level;
    uint64_t count;
    uint64_t faults; /* What they sum up. */
};

struct group {
    struct group_share *shares; /* free() it. */
    size_t share_count;
    uint64_t count;
};

void group_add(struct group *group, const struct dbgcheck_finding *finding, enum level level);

/* Names all but the finding that speaks for the group: "12 source.blank, 3 more source.line". */
void group_print_others(FILE *out, const struct group *group,
                        const struct dbgcheck_finding *speaker);

#endif
