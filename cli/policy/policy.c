#include "cli/policy/policy.h"

#include "cli/support/suggestion.h"

#include <fnmatch.h>

static struct override *find_override(const struct policy *policy, const struct dbgcheck_rule *rule)
{
    for (size_t i = 0; i < policy->override_count; i++) {
        if (policy->overrides[i].rule == rule)
            return &policy->overrides[i];
    }
    return NULL;
}

static void set_level(struct policy *policy, const struct dbgcheck_rule *rule, enum level level)
{
    struct override *override = find_override(policy, rule);
    if (!override) {
        policy->overrides = array_grow(policy->overrides, policy->override_count, sizeof *override);
        override = &policy->overrides[policy->override_count++];
    }
    *override = (struct override){rule, level};
}

/* The input.* rules are what --require-debug-info and its like ask for. A glob that is meant for a
 * format's rules, such as '*', must not undo that. */
static bool reaches(const char *pattern, const struct dbgcheck_rule *rule)
{
    static const char prefix[] = "input.";
    return strncmp(rule->id, prefix, strlen(prefix)) != 0 ||
           strncmp(pattern, prefix, strlen(prefix)) == 0;
}

static bool apply_pattern(struct policy *policy, const struct given_option *option,
                          const char *pattern, enum level level)
{
    bool matched = false;
    enum dbgcheck_depth needed = DBGCHECK_DEPTH_SOURCES;
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; (rule = dbgcheck_rule_at(i)); i++) {
        if (fnmatch(pattern, rule->id, 0) == 0) {
            if (level == LEVEL_ERROR || reaches(pattern, rule))
                set_level(policy, rule, level);
            matched = true;
            needed = rule->depth < needed ? rule->depth : needed;
        }
    }
    if (!matched) {
        char *message = unknown_rule_message(pattern);
        option_error(option, "%s", message);
        free(message);
    } else if (level == LEVEL_ERROR && needed > policy->depth && !option->origin) {
        /* It would look like a check that passed. A config file may serve runs of any depth. */
        return option_error(option, "%s is checked only with --%s", pattern,
                            dbgcheck_depth_name(needed));
    }
    return matched;
}

static bool apply_option(struct policy *policy, const struct given_option *option, enum level level)
{
    for (const char *rest = option->value;; rest++) {
        size_t length = strcspn(rest, ",");
        char *pattern = string_format("%.*s", (int)length, rest);
        bool matched = apply_pattern(policy, option, pattern, level);
        free(pattern);
        rest += length;
        if (!matched || !*rest)
            return matched;
    }
}

bool policy_read(struct policy *policy, const struct arguments *arguments)
{
    static const struct {
        const char *option;
        enum level level;
    } levels[] = {{"allow", LEVEL_ALLOWED}, {"warn", LEVEL_WARNING}, {"deny", LEVEL_ERROR}};

    *policy = (struct policy){.strict = argument_flag(arguments, "strict")};
    if (argument_flag(arguments, "sources"))
        policy->depth = DBGCHECK_DEPTH_SOURCES;
    else if (argument_flag(arguments, "deep"))
        policy->depth = DBGCHECK_DEPTH_DEEP;
    for (size_t i = 0; i < arguments->option_count; i++) {
        const struct given_option *option = &arguments->options[i];
        for (size_t j = 0; j < COUNT_OF(levels); j++) {
            if (strcmp(option->spec->name, levels[j].option) == 0 &&
                !apply_option(policy, option, levels[j].level))
                return false;
        }
    }
    return true;
}

void policy_free(struct policy *policy)
{
    free(policy->overrides);
}

enum level policy_level(const struct policy *policy, const struct dbgcheck_rule *rule,
                        bool blocking)
{
    enum level own = (enum level)rule->severity;
    const struct override *override = find_override(policy, rule);
    if (!override)
        return own;
    bool lowers = override->level == LEVEL_ALLOWED || override->level < own;
    return blocking && lowers ? own : override->level;
}
