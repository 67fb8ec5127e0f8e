#include "cli/conform/selection.h"

static bool matches_any(const struct conform_case *entry, const struct arguments *arguments,
                        const char *name)
{
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(arguments, name, &i));) {
        if (case_matches(entry, option->value))
            return true;
    }
    return false;
}

static bool is_selected(const struct conform_case *entry, const struct arguments *arguments)
{
    return (!argument_flag(arguments, "only") || matches_any(entry, arguments, "only")) &&
           !matches_any(entry, arguments, "skip") &&
           !(argument_flag(arguments, "spec-only") && case_rests_on_decision(entry));
}

static bool matches_a_case(const struct cases *cases, const char *glob)
{
    for (size_t i = 0; i < cases->count; i++) {
        if (case_matches(&cases->list[i], glob))
            return true;
    }
    return false;
}

bool select_cases(struct conform_run *run, const struct arguments *arguments)
{
    struct cases *cases = &run->cases;
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(arguments, "only", &i));) {
        if (!matches_a_case(cases, option->value))
            return option_error(option, "'%s' matches no case's name, group or rule",
                                option->value);
    }
    size_t kept = 0;
    for (size_t i = 0; i < cases->count; i++) {
        if (is_selected(&cases->list[i], arguments))
            cases->list[kept++] = cases->list[i];
        else
            case_free(&cases->list[i]);
    }
    run->left_out = cases->count - kept;
    cases->count = kept;
    if (kept == 0)
        complain(run->left_out > 0 ? "every case was left out" : "the manifest lists no case");
    return kept > 0;
}
