#include "cli/conform/report.h"
#include "cli/reports/junit.h"

static enum junit_result result_of(const struct conform_case *entry)
{
    if (entry->passed)
        return JUNIT_PASSED;
    if (entry->known)
        return JUNIT_SKIPPED;
    return entry->outcome == CASE_CRASH || entry->outcome == CASE_HANG ? JUNIT_ERROR
                                                                       : JUNIT_FAILURE;
}

static void add_case(struct junit *junit, const struct conform_run *run,
                     const struct conform_case *entry)
{
    struct capture detail;
    FILE *out = capture_begin(&detail);
    if (!entry->passed)
        failure_print_detail(out, run, entry, "");
    char *classname = string_format("conform.%s.%s", run->format->name, entry->group);
    char *summary = failure_summary(entry);
    char *message = string_format("%s%s", entry->known ? "known failure: " : "", summary);
    struct junit_case test = {
        .classname = classname,
        .name = entry->name,
        .seconds = entry->seconds,
        .result = result_of(entry),
        .message = message,
        .detail = capture_end(&detail),
    };
    junit_add(junit, &test);
    free(message);
    free(summary);
    free(classname);
    free(detail.text);
}

void conform_report_junit(FILE *out, const struct conform_run *run)
{
    struct junit junit;
    junit_begin(&junit);
    for (size_t i = 0; i < run->cases.count; i++)
        add_case(&junit, run, &run->cases.list[i]);
    junit_end(&junit, out, "dbgcheck conform");
}
