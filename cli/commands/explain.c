#include "cli/arguments.h"
#include "cli/support/print.h"
#include "cli/support/suggestion.h"

static void print_rule(const struct dbgcheck_rule *rule)
{
    printf("%s (%s", rule->id, dbgcheck_severity_name(rule->severity));
    if (rule->depth != DBGCHECK_DEPTH_DEFAULT)
        printf(", with --%s", dbgcheck_depth_name(rule->depth));
    puts(")");
    print_wrapped(stdout, rule->summary, 0, 0);
    putchar('\n');
    print_wrapped(stdout, rule->explanation, 0, 0);
    putchar('\n');
    print_wrapped(stdout, rule->fix, (size_t)printf("Fix: "), 0);
    putchar('\n');
    print_wrapped(stdout, rule->reference,
                  (size_t)printf("Basis: %s; ", dbgcheck_basis_name(rule->basis)), 0);
}

static enum exit_status run_explain(struct arguments *arguments)
{
    if (arguments->operand_count != 1)
        return usage_error(arguments, "name one rule, as shown in brackets after a finding");
    const struct dbgcheck_rule *rule = dbgcheck_rule_find(arguments->operands[0]);
    if (!rule) {
        char *message = unknown_rule_message(arguments->operands[0]);
        complain("%s", message);
        free(message);
        return STATUS_TROUBLE;
    }
    print_rule(rule);
    return STATUS_PASSED;
}

const struct command explain_command = {
    .name = "explain",
    .summary = "say what a rule checks, why, and how to fix the fault",
    .usage = "explain RULE",
    .description = "Says what a rule checks, why it matters, how to fix the fault, and what the "
                   "rule rests on.",
    .examples = "  dbgcheck explain sdf.state.replay\n",
    .run = run_explain,
};
