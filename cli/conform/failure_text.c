/* Failures in words: one in full, and all of a run by their causes. */
#include "cli/conform/causes.h"
#include "cli/conform/report.h"
#include "cli/suite/quote.h"
#include "cli/support/print.h"

enum {
    CAUSES_IN_FULL = 4,
    CAUSES_IN_BRIEF = 12,
    NAMES_SHOWN = 2,
    /* Fewer cases may well share a tag by chance. */
    FEWEST_FOR_TAGS = 3,
};

/* Prints nothing for an empty list. */
static void print_list(FILE *out, const char *before, const json_t *list, const char *after)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        fputs(i == 0 ? before : ", ", out);
        print_escaped(out, text_of_string(json_string_value(json_array_get(list, i))));
    }
    fputs(json_array_size(list) > 0 ? after : "", out);
}

static void print_reduced(FILE *out, const struct conform_case *entry, const char *indent)
{
    const struct reduced_case *reduced = &entry->reduced;
    char *label = string_format("reduced from %s to %s%s", COUNTED(entry->size, "byte"),
                                COUNTED(reduced->size, "byte"),
                                reduced->is_unfinished ? " when its time ran out" : "");
    char *deeper = string_format("%s  ", indent);
    print_labelled(out, indent, label, reduced->saved_as);
    if (strcmp(reduced->detail, entry->detail) != 0)
        print_indented(out, deeper, reduced->detail);
    print_labelled(out, deeper, "reproduce", reduced->rerun);
    free(deeper);
    free(label);
}

void failure_print_detail(FILE *out, const struct conform_case *entry, const char *indent)
{
    print_labelled(out, indent, "case", entry->description);
    fputs(json_array_size(entry->tags) > 0 ? indent : "", out);
    print_list(out, "tags: ", entry->tags, "\n");
    print_indented(out, indent, entry->detail);
    print_labelled(out, indent, "saved as", entry->saved_as);
    print_labelled(out, indent, "made by", entry->made_by);
    print_labelled(out, indent, "reproduce", entry->rerun);
    if (entry->reduced.saved_as)
        print_reduced(out, entry, indent);
}

static void print_heading(FILE *out, const struct conform_case *entry)
{
    const char *basis = !case_rests_on_decision(entry) ? ""
                        : entry->origin == CASE_MUTANT ? " (perhaps by our decision, not the spec)"
                                                       : " (by our decision, not the spec)";
    print_leading_name(out, entry->name);
    fprintf(out, ": %s%s%s", entry->known ? "known failure: " : "",
            outcome_in_words(entry->outcome), basis);
    print_list(out, " [", entry->rules, "]");
}

static void print_others(FILE *out, const struct conform_run *run, const struct cause *cause)
{
    const struct conform_case *first = cause->cases[0];
    fprintf(out, "  %s alike", COUNTED(cause->count - 1, "more case"));
    if (*first->cause && first->outcome != CASE_ACCEPTED) {
        fputs(" (", out);
        print_escaped(out, text_of_string(first->cause));
        putc(')', out);
    }
    for (size_t i = 1; !run->suite.verbose && i < cause->count && i <= NAMES_SHOWN; i++) {
        fputs(i == 1 ? ": " : ", ", out);
        print_escaped(out, text_of_string(cause->cases[i]->name));
    }
    fputs(run->suite.verbose ? ":\n" : cause->count - 1 > NAMES_SHOWN ? ", ...\n" : "\n", out);
    if (cause->count >= FEWEST_FOR_TAGS) {
        json_t *tags = cause_tags(cause, &run->cases);
        print_list(out, "  all of them are: ", tags, "\n");
        json_decref(tags);
    }
}

static void print_in_full(FILE *out, const struct conform_run *run, const struct cause *cause)
{
    for (size_t i = 0; i < (run->suite.verbose ? cause->count : 1); i++) {
        print_heading(out, cause->cases[i]);
        putc('\n', out);
        failure_print_detail(out, cause->cases[i], "  ");
        if (i == 0 && cause->count > 1)
            print_others(out, run, cause);
    }
}

static void print_in_brief(FILE *out, const struct cause *cause)
{
    print_heading(out, cause->cases[0]);
    if (cause->count > 1)
        fprintf(out, ", and %zu alike", cause->count - 1);
    putc('\n', out);
}

void failures_print(FILE *out, const struct conform_run *run)
{
    bool verbose = run->suite.verbose;
    struct causes causes = causes_of(&run->cases);
    size_t failures = 0;
    size_t count = 0;
    for (; count < causes.count && (verbose || !causes.list[count].cases[0]->known); count++) {
        failures += causes.list[count].count;
        if (verbose || count < CAUSES_IN_FULL)
            print_in_full(out, run, &causes.list[count]);
        else if (count < CAUSES_IN_FULL + CAUSES_IN_BRIEF)
            print_in_brief(out, &causes.list[count]);
    }
    if (!verbose && (failures > count || count > CAUSES_IN_FULL))
        fprintf(out, "%s of %s, each shown by its smallest case%s; -v shows all in full\n",
                COUNTED(failures, "failure"), COUNTED(count, "kind"),
                count > CAUSES_IN_FULL + CAUSES_IN_BRIEF ? " as far as there is room" : "");
    if (run->not_reduced > 0)
        fprintf(out, "no time was left to reduce %s (see --reduce-time)\n",
                COUNTED(run->not_reduced, "failure"));
    if (count > 0)
        putc('\n', out);
    causes_free(&causes);
}
