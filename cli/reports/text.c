/* The text report, in the manner of compilers so that editors can jump to a finding. */
#include "cli/reports/text.h"

#include "cli/reports/text_colour.h"
#include "cli/reports/text_ending.h"
#include "cli/reports/text_excerpt.h"
#include "cli/support/print.h"

enum {
    FOLD_AFTER = 5
};

static const char *level_colour(struct text_style style, enum level level)
{
    return paint(style, level == LEVEL_ERROR ? RED : level == LEVEL_WARNING ? MAGENTA : CYAN);
}

static void print_path(FILE *out, const struct verdict *verdict)
{
    print_leading_name(out, strcmp(verdict->path, "-") == 0 ? "<stdin>" : verdict->path);
}

static void print_source(FILE *out, const struct shown_finding *shown, struct text_style style)
{
    const struct dbgcheck_source_place *source = &shown->finding.source;
    const char *plain = paint(style, PLAIN);
    fputs(paint(style, BOLD), out);
    print_leading_name(out, source->path);
    fprintf(out, ":%" PRIu64, source->line);
    if (source->column > 0)
        fprintf(out, ":%" PRIu64, source->column);
    fprintf(out, ":%s %s\n", plain,
            shown->has_source_line ? "in the source" : "past the end of the source");
    if (shown->has_source_line)
        text_print_source_excerpt(out, &shown->source_excerpt, source->line,
                                  level_colour(style, shown->level), plain);
}

static void print_remarks(FILE *out, const struct shown_finding *shown, bool with_fix)
{
    if (*shown->finding.cause)
        fprintf(out, "  likely cause: %s\n", shown->finding.cause);
    if (shown->speaks_for) {
        fputs("  same cause: ", out);
        group_print_others(out, shown->speaks_for, &shown->finding);
        putc('\n', out);
    }
    if (with_fix)
        fprintf(out, "  fix: %s\n", shown->finding.rule->fix);
    if (shown->unexcused)
        fputs("  this finding cannot be allowed: it leaves part of the file unchecked\n", out);
    if (shown->outgrown)
        fputs("  the baseline has this finding, but it has grown far worse since\n", out);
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
    if (finding->source.path)
        print_source(out, shown, style);
    else if (finding->line > 0)
        text_print_line_excerpt(out, &shown->excerpt, finding->line, colour, plain);
    else
        text_print_hex_excerpt(out, &shown->excerpt, colour, plain);
}

static bool is_listed(enum level level, struct text_style style)
{
    return level != LEVEL_NOTE || style.verbose;
}

bool text_has_findings(const struct verdict *verdict, struct text_style style)
{
    if (style.quiet && verdict->passed)
        return false;
    return style.verbose || verdict->counts[LEVEL_ERROR] > 0 || verdict->counts[LEVEL_WARNING] > 0;
}

static size_t rule_index(const struct verdict *verdict, const struct dbgcheck_rule *rule,
                         enum level level)
{
    size_t index = 0;
    while (verdict->rules[index].rule != rule || verdict->rules[index].level != level)
        index++;
    return index;
}

/* How far the report has got with a rule. */
struct rule_progress {
    uint64_t printed;
    uint64_t said; /* Those too that another finding spoke for. */
};

static void count_as_said(struct rule_progress *rules, const struct verdict *verdict,
                          const struct group *group)
{
    for (size_t i = 0; i < group->share_count; i++) {
        const struct group_share *share = &group->shares[i];
        rules[rule_index(verdict, share->rule, share->level)].said += share->count;
    }
}

static void print_description(FILE *out, const struct verdict *verdict)
{
    print_path(out, verdict);
    fprintf(out, ": %s: %s%s%s, %s", verdict->passed ? "passed" : "failed",
            verdict->format ? verdict->format->name : "unknown format",
            *verdict->variant ? ", " : "", verdict->variant,
            verdict->has_debug_info    ? COUNTED(verdict->locations, "location")
            : verdict->has_plain_lines ? "only plain line numbers"
                                       : "no debug info");
    text_print_compared(out, &verdict->compared, verdict->depth);
    putc('\n', out);
}

void text_print_findings(FILE *out, const struct verdict *verdict, struct text_style style)
{
    if (verdict->problem || !text_has_findings(verdict, style))
        return;
    struct rule_progress *rules = allocate(verdict->rule_count, sizeof *rules);
    for (size_t i = 0; i < verdict->finding_count; i++) {
        const struct shown_finding *shown = &verdict->findings[i];
        struct rule_progress *rule = &rules[rule_index(verdict, shown->finding.rule, shown->level)];
        if (shown->is_spoken_for || !is_listed(shown->level, style) ||
            (!style.unfolded && rule->printed == FOLD_AFTER))
            continue;
        print_finding(out, verdict, shown, style);
        print_remarks(out, shown, rule->printed++ == 0);
        if (shown->speaks_for)
            count_as_said(rules, verdict, shown->speaks_for);
        else
            rule->said++;
    }
    for (size_t i = 0; i < verdict->rule_count; i++) {
        const struct rule_count *rule = &verdict->rules[i];
        if (!is_listed(rule->level, style) || rules[i].said == rule->count)
            continue;
        char noun[16];
        snprintf(noun, sizeof noun, "%s%s", rules[i].said > 0 ? "more " : "",
                 level_name(rule->level));
        print_path(out, verdict);
        fprintf(out, ": %s not shown (see --max-findings) [%s]\n",
                COUNTED(rule->count - rules[i].said, noun), rule->rule->id);
    }
    free(rules);
    if (style.verbose)
        print_description(out, verdict);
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
