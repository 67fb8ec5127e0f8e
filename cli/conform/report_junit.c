#include "cli/conform/report.h"

static void add_case(struct junit *junit, const struct conform_run *run,
                     const struct conform_case *entry)
{
    struct capture detail;
    FILE *out = capture_begin(&detail);
    if (!entry->passed)
        failure_print_detail(out, entry, "");
    char *classname = string_format("conform.%s.%s", run->suite.format->name, entry->group);
    bool broke_down = entry->outcome == CASE_CRASH || entry->outcome == CASE_HANG;
    struct junit_case test = {
        .classname = classname,
        .name = entry->name,
        .seconds = entry->seconds,
        .result = entry->passed ? JUNIT_PASSED
                  : broke_down  ? JUNIT_ERROR
                                : JUNIT_FAILURE,
        .message = outcome_in_words(entry->outcome),
        .detail = capture_end(&detail),
    };
    suite_add_junit_case(junit, test, entry->known);
    free(classname);
    free(detail.text);
}

void conform_report_junit(FILE *out, const void *context)
{
    const struct conform_run *run = context;
    struct junit junit;
    junit_begin(&junit);
    for (size_t i = 0; i < run->cases.count; i++)
        add_case(&junit, run, &run->cases.list[i]);
    junit_end(&junit, out, "dbgcheck conform");
}
