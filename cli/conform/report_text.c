#include "cli/conform/report.h"
#include "cli/suite/quote.h"
#include "cli/support/print.h"

enum {
    GROUP_WIDTH = 14,
    FRACTION_WIDTH = 12,
};

char *failure_summary(const struct conform_case *entry)
{
    const char *verdict = entry->valid ? "valid" : "invalid";
    if (entry->outcome == CASE_WRONG_ANSWER)
        return string_copy("wrong answer");
    if (entry->outcome == CASE_ACCEPTED || entry->outcome == CASE_REJECTED)
        return string_format("%s, but it is %s", case_outcome_names[entry->outcome], verdict);
    return string_copy(case_outcome_names[entry->outcome]);
}

void failure_print_detail(FILE *out, const struct conform_run *run,
                          const struct conform_case *entry, const char *indent)
{
    print_labelled(out, indent, "case", entry->description);
    print_indented(out, indent, entry->detail);
    if (entry->is_random) {
        char *generate = command_line_to_generate(run, entry);
        print_labelled(out, indent, "saved as", entry->saved_as);
        print_labelled(out, indent, "made by", generate);
        free(generate);
    }
    print_labelled(out, indent, "reproduce", entry->rerun);
}

static void print_failure(FILE *out, const struct conform_run *run,
                          const struct conform_case *entry)
{
    char *summary = failure_summary(entry);
    print_leading_name(out, entry->name);
    fprintf(out, ": %s%s%s", entry->known ? "known failure: " : "", summary,
            case_rests_on_decision(entry) ? " (by our decision, not the spec)" : "");
    free(summary);
    for (size_t i = 0; i < json_array_size(entry->rules); i++) {
        fputs(i == 0 ? " [" : ", ", out);
        print_escaped(out, text_of_string(json_string_value(json_array_get(entry->rules, i))));
    }
    fputs(json_array_size(entry->rules) > 0 ? "]\n" : "\n", out);
    failure_print_detail(out, run, entry, "  ");
}

static void print_fraction(FILE *out, struct fraction fraction)
{
    char text[48] = "-";
    if (fraction.total > 0)
        snprintf(text, sizeof text, "%zu/%zu", fraction.passed, fraction.total);
    fprintf(out, "%*s", FRACTION_WIDTH, text);
}

static void print_group(FILE *out, const struct group_score *group)
{
    print_leading_name(out, group->name);
    size_t length = strlen(group->name);
    fprintf(out, "%*s", length < GROUP_WIDTH ? GROUP_WIDTH - (int)length : 0, "");
    print_fraction(out, group->spec);
    print_fraction(out, group->decision);
    putc('\n', out);
}

static void print_score(FILE *out, const struct score *score)
{
    fprintf(out, "%-*s%*s%*s\n", GROUP_WIDTH, "group", FRACTION_WIDTH, "spec", FRACTION_WIDTH,
            "decision");
    for (size_t i = 0; i < score->group_count; i++)
        print_group(out, &score->groups[i]);
    print_group(out, &score->all);
    fputs("\noutcomes:", out);
    for (int outcome = 0; outcome < CASE_OUTCOME_COUNT; outcome++)
        fprintf(out, "%s %zu %s", outcome > 0 ? "," : "", score->outcomes[outcome],
                case_outcome_names[outcome]);
    putc('\n', out);
}

static void print_ending(FILE *out, const struct conform_run *run, const struct score *score)
{
    fprintf(out, "%s: %zu of %s as expected", run->suite.new_failures == 0 ? "passed" : "failed",
            score->all.spec.passed + score->all.decision.passed, COUNTED(run->cases.count, "case"));
    fprintf(out, " (%s, %s%s)", run->suite.format->name,
            run->lookups ? "with lookups" : "verdicts only",
            run->non_validating ? ", invalid cases need only be survived" : "");
    suite_print_tally(out, &run->suite);
}

void conform_report_text(FILE *out, const void *context)
{
    const struct conform_run *run = context;
    struct score score = score_of(run);
    bool listed = false;
    for (size_t i = 0; i < run->cases.count; i++) {
        const struct conform_case *entry = &run->cases.list[i];
        if (!entry->passed && (!entry->known || run->suite.verbose)) {
            print_failure(out, run, entry);
            listed = true;
        }
    }
    if (listed)
        putc('\n', out);
    print_score(out, &score);
    known_failures_print_stale(out, &run->suite.known);
    print_ending(out, run, &score);
    free(score.groups);
}
