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
        totals.checked++;
        totals.failed += !verdict->passed;
        totals.incomplete += !verdict->complete;
        totals.without_debug_info += verdict->passed && !verdict->has_debug_info;
    }
    totals.status = totals.unchecked ? STATUS_TROUBLE
                    : totals.failed  ? STATUS_FAILED
                                     : STATUS_PASSED;
    return totals;
}

char *finding_full_message(const struct dbgcheck_finding *finding, bool with_offset)
{
    struct capture message;
    FILE *out = capture_begin(&message);
    if (with_offset)
        fprintf(out, "at byte %" PRIu64 " (0x%" PRIx64 "): ", finding->offset, finding->offset);
    fputs(finding->message, out);
    if (*finding->where)
        fprintf(out, " (in %s)", finding->where);
    if (finding->compressed)
        fprintf(out, " (at byte %" PRIu64 " of the decompressed data)", finding->inner_offset);
    return capture_end(&message);
}
