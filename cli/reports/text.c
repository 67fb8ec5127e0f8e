/* The text report, in the manner of compilers so that editors can jump to a finding. */
#include "cli/reports/text.h"

#include "cli/reports/text_excerpt.h"
#include "cli/support/print.h"

enum {
    FOLD_AFTER = 5
};

#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define MAGENTA "\033[1;35m"
#define CYAN "\033[1;36m"
#define PLAIN "\033[0m"

static const char *paint(struct text_style style, const char *sequence)
{
    return style.colour ? sequence : "";
}

static const char *level_colour(struct text_style style, enum level level)
{
    return paint(style, level == LEVEL_ERROR ? RED : level == LEVEL_WARNING ? MAGENTA : CYAN);
}

static void print_path(FILE *out, const struct verdict *verdict)
{
    print_leading_name(out, strcmp(verdict->path, "-") == 0 ? "<stdin>" : verdict->path);
}

static void print_finding(FILE *out, const struct verdict *verdict,
                          const struct shown_finding *shown, struct text_style style)
{
    const struct dbgcheck_finding *finding = &shown->finding;
    const char *colour = level_colour(style, shown->level);
    const char *plain = paint(style, PLAIN);
    fputs(paint(style, BOLD), out);
    print_path(out, verdict);
    if (finding->line > 0)
        fprintf(out, ":%" PRIu64 ":%" PRIu64, finding->line, finding->column);
    else
        fprintf(out, ":0x%" PRIx64, finding->offset);
    fprintf(out, ": %s%s:%s %s [%s]\n", colour, level_name(shown->level), plain, finding->message,
            finding->rule->id);

    if (finding->compressed)
        fprintf(out, "  in %s%s0x%" PRIx64 " of the decompressed data\n", finding->where,
                *finding->where ? ", at " : "byte ", finding->inner_offset);
    else if (*finding->where && finding->line == 0)
        fprintf(out, "  in %s\n", finding->where);
    if (finding->line > 0)
        text_print_line_excerpt(out, &shown->excerpt, finding->line, colour, plain);
    else
        text_print_hex_excerpt(out, &shown->excerpt, colour, plain);
    if (shown->unexcused)
        fputs("  this finding cannot be allowed: it leaves part of the file unchecked\n", out);
    if (shown->outgrown)
        fputs("  the baseline has this finding, but it has grown far worse since\n", out);
}

static bool is_listed(enum level level, struct text_style style)
{
    return level != LEVEL_NOTE || style.verbose;
}

bool text_has_findings(const struct verdict *verdict, struct text_style style)
{
    return style.verbose || verdict->counts[LEVEL_ERROR] > 0 || verdict->counts[LEVEL_WARNING] > 0;
}

static size_t rule_index(const struct verdict *verdict, const struct shown_finding *shown)
{
    size_t index = 0;
    while (verdict->rules[index].rule != shown->finding.rule ||
           verdict->rules[index].level != shown->level)
        index++;
    return index;
}

static void print_description(FILE *out, const struct verdict *verdict)
{
    print_path(out, verdict);
    fprintf(out, ": %s: %s%s%s, %s\n", verdict->passed ? "passed" : "failed",
            verdict->format ? verdict->format->name : "unknown format",
            *verdict->variant ? ", " : "", verdict->variant,
            verdict->has_debug_info ? COUNTED(verdict->locations, "location") : "no debug info");
}

void text_print_findings(FILE *out, const struct verdict *verdict, struct text_style style)
{
    if (verdict->problem || !text_has_findings(verdict, style))
        return;
    uint64_t *printed = allocate(verdict->rule_count, sizeof *printed);
    for (size_t i = 0; i < verdict->finding_count; i++) {
        const struct shown_finding *shown = &verdict->findings[i];
        size_t rule = rule_index(verdict, shown);
        if (is_listed(shown->level, style) && (style.unfolded || printed[rule] < FOLD_AFTER)) {
            print_finding(out, verdict, shown, style);
            printed[rule]++;
        }
    }
    for (size_t i = 0; i < verdict->rule_count; i++) {
        const struct rule_count *rule = &verdict->rules[i];
        if (!is_listed(rule->level, style) || printed[i] == rule->count)
            continue;
        char noun[16];
        snprintf(noun, sizeof noun, "%s%s", printed[i] > 0 ? "more " : "", level_name(rule->level));
        print_path(out, verdict);
        fprintf(out, ": %s not shown (see --max-findings) [%s]\n",
                COUNTED(rule->count - printed[i], noun), rule->rule->id);
    }
    free(printed);
    if (style.verbose)
        print_description(out, verdict);
}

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

static void print_remarks(FILE *out, const struct totals *totals)
{
    if (totals->unchecked > 0)
        fprintf(out, "; %s could not be checked", COUNTED(totals->unchecked, "path"));
    if (totals->without_debug_info > 0 && totals->checked > 1)
        fprintf(out, "; no debug info in %s", COUNTED(totals->without_debug_info, "file"));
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
    if (passed && totals.without_debug_info == totals.checked)
        fputs(", but holds no debug info", out);
    fputs(": ", out);
    if (totals.checked == 0) {
        fputs("nothing was checked", out);
    } else {
        print_counts(out, &totals);
        print_remarks(out, &totals);
    }
    print_unlisted(out, outcome, &totals);
    putc('\n', out);
}

void report_text(FILE *out, const struct outcome *outcome)
{
    for (size_t i = 0; i < outcome->verdict_count; i++) {
        const struct verdict *verdict = outcome->verdicts[i];
        text_print_findings(out, verdict, outcome->style);
        if (verdict->problem) {
            print_path(out, verdict);
            fputs(": not checked: ", out);
            print_escaped(out, text_of_string(verdict->problem));
            putc('\n', out);
        }
    }
    text_print_ending(out, outcome);
}
