/* The outcome for one file under a policy. It holds all that reports need, and nothing of the
 * file itself. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli/check/excerpt.h"
#include "cli/check/group.h"

struct shown_finding {
    struct dbgcheck_finding finding; /* With strings of its own. */
    enum level level;
    bool unexcused; /* The policy would lower it, but it is blocking. */
    bool outgrown;  /* The baseline has it, but with a far smaller extent. */
    size_t sequence;
    struct excerpt excerpt;
    struct excerpt source_excerpt; /* If has_source_line. */
    bool has_source_line;
    /* Of several findings with one cause, the most severe speaks for the group. */
    const struct group *speaks_for;
    bool is_spoken_for;
};

/* The findings of one rule at one level. */
struct rule_count {
    const struct dbgcheck_rule *rule;
    enum level level;
    uint64_t count;
};

/* How many findings are kept for reports. Counts and verdicts never depend on it. */
struct finding_limits {
    size_t per_rule;
    size_t per_file; /* The most severe are kept. */
};

/* What the deeper rules compared; see struct dbgcheck_summary. */
struct compared {
    uint64_t code;
    uint64_t dwarf;
    uint64_t sources;
    uint64_t sources_read;
    uint64_t sources_missing;
};

static inline bool compared_anything(const struct compared *compared)
{
    return compared->code > 0 || compared->dwarf > 0 || compared->sources > 0;
}

static inline bool compared_as_asked(const struct compared *compared, enum dbgcheck_depth depth)
{
    return depth == DBGCHECK_DEPTH_SOURCES
               ? compared->sources > 0
               : depth == DBGCHECK_DEPTH_DEFAULT || compared_anything(compared);
}

struct verdict {
    const char *path;
    char *problem; /* Why the file could not be checked, or NULL. */
    bool passed;

    const struct dbgcheck_format *format; /* May be NULL. */
    char *variant;
    uint64_t locations;
    bool has_debug_info;
    bool has_plain_lines; /* It lacks that, but its container has lines, as luac writes them. */
    bool complete;
    enum dbgcheck_depth depth; /* What was asked for. */
    struct compared compared;

    uint64_t counts[LEVEL_ALLOWED + 1]; /* By level, without those in the baseline. */
    uint64_t baselined;
    uint64_t unbounded; /* Of those, how many could grow and still be excused. */
    struct rule_count *rules;
    size_t rule_count;
    struct shown_finding *findings; /* In the order of their offsets. */
    size_t finding_count;
    struct group *groups; /* By number, from 1. */
    size_t group_count;
};

/* A verdict starts zeroed but for its path. Then either each finding is added as it is made, or
 * the result's are added afterwards, which is quicker. */
void verdict_add_finding(struct verdict *verdict, const struct policy *policy,
                         struct finding_limits limits, const struct dbgcheck_finding *finding,
                         bool outgrown);
void verdict_add_result(struct verdict *verdict, const struct policy *policy,
                        const struct dbgcheck_result *result);
void verdict_finish(struct verdict *verdict, const struct policy *policy,
                    struct finding_limits limits, struct dbgcheck_text content,
                    const struct dbgcheck_result *result);

/* All of that under the default policy. */
void verdict_of_result(struct verdict *verdict, const char *path, struct dbgcheck_text content,
                       const struct dbgcheck_result *result);

void verdict_free(struct verdict *verdict);

#endif
