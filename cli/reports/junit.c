#include "cli/reports/junit.h"

#include "cli/reports/text.h"
#include "cli/support/print.h"

enum {
    /* GitLab refuses a report of 30 MB, so past this only messages are written. */
    MAX_BYTES_WITH_DETAIL = 20 << 20,
};

static void print_xml(FILE *out, struct dbgcheck_text text)
{
    static const char special[] = "&<>\"";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    char *escaped = escaped_copy(text);
    for (const char *at = escaped; *at; at++) {
        size_t plain = strcspn(at, special);
        fwrite(at, 1, plain, out);
        at += plain;
        if (!*at)
            break;
        fputs(entities[strchr(special, *at) - special], out);
    }
    free(escaped);
}

static void print_attribute(FILE *out, const char *name, const char *value)
{
    fprintf(out, " %s=\"", name);
    print_xml(out, text_of_string(value));
    putc('"', out);
}

static void print_lines(FILE *out, const char *lines)
{
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        print_xml(out, (struct dbgcheck_text){(const uint8_t *)lines, length});
        putc('\n', out);
        lines += length + (lines[length] == '\n');
    }
}

static char *unique_name(struct junit *junit, const char *name)
{
    char *base = escaped_copy(text_of_string(name));
    json_int_t number = json_integer_value(json_object_get(junit->names, base));
    char *unique = string_copy(base);
    while (json_object_get(junit->names, unique)) {
        free(unique);
        unique = string_format("%s (%" JSON_INTEGER_FORMAT ")", base, ++number);
    }
    json_object_set_new(junit->names, base, json_integer(number));
    json_object_set_new(junit->names, unique, json_integer(1));
    free(base);
    return unique;
}

void junit_begin(struct junit *junit)
{
    *junit = (struct junit){.names = json_object()};
    capture_begin(&junit->cases);
}

void junit_add(struct junit *junit, const struct junit_case *test)
{
    static const char *const elements[] = {"system-out", "failure", "error", "skipped"};
    FILE *out = junit->cases.stream;
    junit->counts[test->result]++;
    junit->seconds += test->seconds;

    char *name = unique_name(junit, test->name);
    fputs("    <testcase", out);
    print_attribute(out, "classname", test->classname);
    print_attribute(out, "name", name);
    free(name);
    if (test->file)
        print_attribute(out, "file", test->file);
    fprintf(out, " time=\"%.3f\"", test->seconds);

    bool has_detail = test->detail && *test->detail && ftell(out) < MAX_BYTES_WITH_DETAIL;
    if (test->result == JUNIT_PASSED && !has_detail) {
        fputs("/>\n", out);
        return;
    }
    fprintf(out, ">\n      <%s", elements[test->result]);
    if (test->result != JUNIT_PASSED)
        print_attribute(out, "message", test->message);
    putc('>', out);
    if (has_detail)
        print_lines(out, test->detail);
    else
        print_xml(out, text_of_string(test->message));
    fprintf(out, "</%s>\n    </testcase>\n", elements[test->result]);
}

static void print_totals(FILE *out, const struct junit *junit, const char *name)
{
    const size_t *counts = junit->counts;
    print_attribute(out, "name", name);
    fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.3f\">\n",
            counts[JUNIT_PASSED] + counts[JUNIT_FAILURE] + counts[JUNIT_ERROR] +
                counts[JUNIT_SKIPPED],
            counts[JUNIT_FAILURE], counts[JUNIT_ERROR], counts[JUNIT_SKIPPED], junit->seconds);
}

void junit_end(struct junit *junit, FILE *out, const char *suite_name)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites", out);
    print_totals(out, junit, suite_name);
    fputs("  <testsuite", out);
    print_totals(out, junit, suite_name);
    fputs(capture_end(&junit->cases), out);
    fputs("  </testsuite>\n</testsuites>\n", out);
    free(junit->cases.text);
    json_decref(junit->names);
}

static void add_verdict(struct junit *junit, const struct verdict *verdict, struct text_style style)
{
    struct capture detail;
    text_print_findings(capture_begin(&detail), verdict, style);
    char *classname =
        string_format("dbgcheck.%s", verdict->format ? verdict->format->name : "input");
    char *counts = string_format("%s, %s", COUNTED(verdict->counts[LEVEL_ERROR], "error"),
                                 COUNTED(verdict->counts[LEVEL_WARNING], "warning"));
    struct junit_case test = {
        .classname = classname,
        .name = verdict->path,
        .file = verdict->path,
        .result = verdict->problem  ? JUNIT_ERROR
                  : verdict->passed ? JUNIT_PASSED
                                    : JUNIT_FAILURE,
        .message = verdict->problem ? verdict->problem : counts,
        .detail = capture_end(&detail),
    };
    junit_add(junit, &test);
    free(detail.text);
    free(counts);
    free(classname);
}

void report_junit(FILE *out, const struct outcome *outcome)
{
    struct text_style style = outcome->style;
    style.colour = false;
    struct junit junit;
    junit_begin(&junit);
    for (size_t i = 0; i < outcome->verdict_count; i++)
        add_verdict(&junit, outcome->verdicts[i], style);
    if (outcome->problem)
        junit_add(&junit, &(struct junit_case){.classname = "dbgcheck",
                                               .name = dbgcheck_depth_name(outcome->depth),
                                               .result = JUNIT_ERROR,
                                               .message = outcome->problem});
    junit_end(&junit, out, "dbgcheck");
}
