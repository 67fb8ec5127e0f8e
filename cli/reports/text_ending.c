/* What the text report says of the run as a whole. */
#include "cli/reports/text_ending.h"

#include "cli/reports/text_colour.h"
#include "cli/support/print.h"

static void print_member(FILE *out, const char *before, const json_t *entry, const char *key)
{
    const char *value = json_string_value(json_object_get(entry, key));
    if (value && *value) {
        fputs(before, out);
        print_escaped(out, text_of_string(value));
    }
}

void text_print_stale_entries(FILE *out, const struct outcome *outcome)
{
    for (size_t i = 0; i < json_array_size(outcome->stale_entries); i++) {
        const json_t *entry = json_array_get(outcome->stale_entries, i);
        json_int_t found = json_integer_value(json_object_get(entry, "found"));
        fputs("stale baseline entry", out);
        print_member(out, ": ", entry, "path");
        print_member(out, ": ", entry, "rule");
        print_member(out, " in ", entry, "field");
        print_member(out, " about ", entry, "names");
        if (found == 0)
            fputs(" is no longer needed\n", out);
        else
            fprintf(out,
                    " allows %" JSON_INTEGER_FORMAT
                    " findings, but needs only %" JSON_INTEGER_FORMAT "\n",
                    json_integer_value(json_object_get(entry, "count")), found);
    }
}

static void print_counts(FILE *out, const struct totals *totals)
{
    const char *separator = "";
    for (int level = LEVEL_ERROR; level >= LEVEL_NOTE; level--) {
        if (totals->counts[level] > 0) {
            fprintf(out, "%s%s", separator,
                    COUNTED(totals->counts[level], level_name((enum level)level)));
            separator = ", ";
        }
    }
    if (!*separator)
        fputs(totals->baselined > 0 ? "no new findings" : "no findings", out);
    fprintf(out, " in %s", COUNTED(totals->checked, "file"));
    fprintf(out, " (%s)", COUNTED(totals->locations, "location"));
}

void text_print_compared(FILE *out, const struct compared *compared, enum dbgcheck_depth depth)
{
    if (depth == DBGCHECK_DEPTH_DEFAULT)
        return;
    const struct {
        uint64_t count;
        const char *with;
    } kinds[] = {
        {compared->code, "code"}, {compared->dwarf, "DWARF"}, {compared->sources, "sources"}};
    const char *separator = "; compared ";
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (kinds[i].count > 0) {
            fprintf(out, "%s%s with %s", separator, COUNTED(kinds[i].count, "location"),
                    kinds[i].with);
            separator = ", ";
        }
    }
    if (!compared_anything(compared))
        fputs("; nothing was compared", out);
    else if (depth == DBGCHECK_DEPTH_SOURCES && compared->sources == 0)
        fputs(", none with sources", out);
    if (compared->sources_missing > 0)
        fprintf(out, "; %s not read", COUNTED(compared->sources_missing, "source"));
}

static void print_remarks(FILE *out, const struct totals *totals)
{
    if (totals->unchecked > 0)
        fprintf(out, "; %s could not be checked", COUNTED(totals->unchecked, "path"));
    if (totals->without_debug_info > 0 && totals->checked > 1)
        fprintf(out, "; no debug info in %s", COUNTED(totals->without_debug_info, "file"));
    if (totals->with_plain_lines > 0 && totals->checked > 1)
        fprintf(out, "; only plain line numbers in %s", COUNTED(totals->with_plain_lines, "file"));
    if (totals->incomplete > 0)
        fprintf(out, "; %s checked only in part", COUNTED(totals->incomplete, "file"));
    if (totals->counts[LEVEL_ALLOWED] > 0)
        fprintf(out, "; %s allowed", COUNTED(totals->counts[LEVEL_ALLOWED], "finding"));
    if (totals->baselined > 0)
        fprintf(out, "; %s in the baseline", COUNTED(totals->baselined, "finding"));
    if (totals->status == STATUS_FAILED && totals->counts[LEVEL_ERROR] == 0)
        fputs("; warnings fail under --strict", out);
}

static void print_unlisted(FILE *out, const struct outcome *outcome, const struct totals *totals)
{
    bool has_notes = totals->counts[LEVEL_NOTE] > 0;
    bool has_skipped = outcome->skipped_count > 0;
    if (has_skipped)
        fprintf(out, "; %s skipped", COUNTED(outcome->skipped_count, "path"));
    if (!outcome->style.verbose && (has_notes || has_skipped))
        fprintf(out, "; -v lists %s%s%s", has_notes ? "notes" : "",
                has_notes && has_skipped ? " and " : "", has_skipped ? "what was skipped" : "");
}

void text_print_ending(FILE *out, const struct outcome *outcome)
{
    struct totals totals = outcome_totals(outcome);
    bool passed = totals.status == STATUS_PASSED;
    if (passed && outcome->style.quiet)
        return;
    for (size_t i = 0; outcome->style.verbose && i < outcome->skipped_count; i++) {
        print_leading_name(out, outcome->skipped[i].path);
        fprintf(out, ": skipped: %s\n", outcome->skipped[i].reason);
    }
    text_print_stale_entries(out, outcome);
    if (totals.unbounded > 0)
        fprintf(out,
                "the baseline has no extent for %s, which could grow unseen; write the baseline "
                "again\n",
                COUNTED(totals.unbounded, "finding"));
    fprintf(out, "%s%s%s", paint(outcome->style, passed ? GREEN : RED),
            passed ? "passed" : "failed", paint(outcome->style, PLAIN));
    if (passed && !compared_as_asked(&totals.compared, outcome->depth))
        fputs(outcome->depth == DBGCHECK_DEPTH_SOURCES ? ", but no source was compared"
                                                       : ", but only in form",
              out);
    else if (passed && totals.without_debug_info == totals.checked)
        fputs(", but holds no debug info", out);
    else if (passed && totals.with_plain_lines == totals.checked)
        fputs(", but holds only plain line numbers", out);
    fputs(": ", out);
    if (totals.checked == 0) {
        fputs("nothing was checked", out);
    } else {
        print_counts(out, &totals);
        text_print_compared(out, &totals.compared, outcome->depth);
        if (totals.uncompared > 0 && totals.uncompared < totals.checked)
            fprintf(out, "; nothing compared in %s", COUNTED(totals.uncompared, "file"));
        print_remarks(out, &totals);
    }
    print_unlisted(out, outcome, &totals);
    putc('\n', out);
}
