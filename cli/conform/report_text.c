#include "cli/conform/report.h"
#include "cli/support/print.h"

enum {
    GROUP_WIDTH = 14,
    FRACTION_WIDTH = 12,
};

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

/* A container that a reader does not know shows in the valid cases alone. */
static void print_valid_by(FILE *out, const char *label, const struct group_scores *groups)
{
    struct capture text;
    FILE *line = capture_begin(&text);
    size_t shown = 0;
    for (const struct group_score *group = groups->list;
         group && group < groups->list + groups->count; group++) {
        if (group->valid.total == 0)
            continue;
        fputs(shown++ > 0 ? ", " : "", line);
        print_leading_name(line, group->name);
        fprintf(line, "=%zu/%zu", group->valid.passed, group->valid.total);
    }
    capture_end(&text);
    if (shown > 1)
        print_wrapped(out, text.text, (size_t)fprintf(out, "  by %s: ", label), 4);
    free(text.text);
}

static void print_verdicts(FILE *out, const struct conform_run *run, const struct score *score)
{
    const struct group_score *all = &score->all;
    if (all->valid.total > 0)
        fprintf(out, "valid cases: %zu of %zu %s\n", all->valid.passed, all->valid.total,
                run->lookups ? "read and answered" : "accepted");
    print_valid_by(out, "basis", &score->bases);
    print_valid_by(out, "tag", &score->tags);
    if (all->invalid.total > 0)
        fprintf(out, "invalid cases: %zu of %zu %s\n", all->invalid.passed, all->invalid.total,
                run->non_validating ? "survived" : "rejected");
    if (score->rejects_nearly_all)
        fprintf(out, "the reader rejects %s valid cases (%zu of %zu), so the score says little\n",
                score->valid_rejected == all->valid.total ? "all" : "nearly all",
                score->valid_rejected, all->valid.total);
}

static void print_score(FILE *out, const struct score *score)
{
    fprintf(out, "%-*s%*s%*s\n", GROUP_WIDTH, "group", FRACTION_WIDTH, "spec", FRACTION_WIDTH,
            "decision");
    for (size_t i = 0; i < score->groups.count; i++)
        print_group(out, &score->groups.list[i]);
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
    failures_print(out, run);
    print_score(out, &score);
    print_verdicts(out, run, &score);
    known_failures_print_stale(out, &run->suite.known);
    print_ending(out, run, &score);
    score_free(&score);
}
