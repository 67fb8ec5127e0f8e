/* What each rule's findings mean for the verdict. */
#ifndef CLI_POLICY_H
#define CLI_POLICY_H

#include "cli/arguments.h"

/* The severities, and one more. */
enum level {
    LEVEL_NOTE = DBGCHECK_NOTE,
    LEVEL_WARNING = DBGCHECK_WARNING,
    LEVEL_ERROR = DBGCHECK_ERROR,
    LEVEL_ALLOWED,
};

struct override {
    const struct dbgcheck_rule *rule;
    enum level level;
};

/* Zeroed, it is the default policy. */
struct policy {
    bool strict;
    enum dbgcheck_depth depth; /* Deeper rules do not run. */
    struct override *overrides;
    size_t override_count;
};

/* Reads --strict, the depth, --allow, --warn and --deny; of those that match a rule, the last
 * counts. Complains and returns false if one matches no rule. Call policy_free() either way. */
bool policy_read(struct policy *policy, const struct arguments *arguments);
void policy_free(struct policy *policy);

/* A blocking finding can be raised but never lowered: what went unchecked must not pass. */
enum level policy_level(const struct policy *policy, const struct dbgcheck_rule *rule,
                        bool blocking);

static inline const char *level_name(enum level level)
{
    return dbgcheck_severity_name((enum dbgcheck_severity)level);
}

#endif
