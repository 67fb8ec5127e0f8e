#include "cli/reports/report.h"

const struct report_format *report_format_at(size_t index)
{
    static const struct report_format formats[] = {
        {"text", report_text},   {"json", report_json},
        {"sarif", report_sarif}, {"sarif-github", report_sarif_github},
        {"junit", report_junit}, {"github", report_github},
    };
    return index < COUNT_OF(formats) ? &formats[index] : NULL;
}

struct totals outcome_totals(const struct outcome *outcome)
{
    struct totals totals = {0};
    for (size_t i = 0; i < outcome->verdict_count; i++) {
        const struct verdict *verdict = outcome->verdicts[i];
        if (verdict->problem) {
            totals.unchecked++;
            continue;
        }
        for (size_t level = 0; level < COUNT_OF(totals.counts); level++)
            totals.counts[level] += verdict->counts[level];
        totals.baselined += verdict->baselined;
        totals.unbounded += verdict->unbounded;
        totals.locations += verdict->locations;
        totals.compared.code += verdict->compared.code;
        totals.compared.dwarf += verdict->compared.dwarf;
        totals.compared.sources += verdict->compared.sources;
        totals.compared.sources_read += verdict->compared.sources_read;
        totals.compared.sources_missing += verdict->compared.sources_missing;
        totals.checked++;
        totals.uncompared += !compared_anything(&verdict->compared);
        totals.failed += !verdict->passed;
        totals.incomplete += !verdict->complete;
        totals.without_debug_info +=
            verdict->passed && !verdict->has_debug_info && !verdict->has_plain_lines;
        totals.with_plain_lines += verdict->passed && verdict->has_plain_lines;
    }
    totals.status = totals.unchecked || outcome->problem ? STATUS_TROUBLE
                    : totals.failed                      ? STATUS_FAILED
                                                         : STATUS_PASSED;
    return totals;
}

char *finding_full_message(const struct shown_finding *shown, const char *file, bool with_offset)
{
    const struct dbgcheck_finding *finding = &shown->finding;
    struct capture message;
    FILE *out = capture_begin(&message);
    if (file)
        fprintf(out, "%s, ", file);
    if (file && finding->line > 0)
        fprintf(out, "line %" PRIu64 ": ", finding->line);
    else if (file || with_offset)
        fprintf(out, "at byte %" PRIu64 " (0x%" PRIx64 "): ", finding->offset, finding->offset);
    fputs(finding->message, out);
    if (*finding->where)
        fprintf(out, " (in %s)", finding->where);
    if (finding->compressed)
        fprintf(out, " (at byte %" PRIu64 " of the decompressed data)", finding->inner_offset);
    if (*finding->cause)
        fprintf(out, ". Likely cause: %s", finding->cause);
    if (shown->speaks_for) {
        fputs(". Same cause: ", out);
        group_print_others(out, shown->speaks_for, finding);
    }
    if (shown->outgrown)
        fputs(". It has grown far worse than in the baseline", out);
    return capture_end(&message);
}

struct region region_in_file(const struct shown_finding *shown)
{
    return (struct region){shown->finding.line, shown->excerpt.first_column,
                           shown->excerpt.end_column};
}

struct region region_in_source(const struct shown_finding *shown)
{
    struct region region = {.line = shown->finding.source.line};
    if (shown->has_source_line && shown->finding.source.column > 0) {
        region.first_column = shown->source_excerpt.first_column;
        region.end_column = shown->source_excerpt.end_column;
    }
    return region;
}
