/* The report writers. The input is the file to check and each of its sources, and its last bytes
 * are also their path. */
#include "cli/reports/report.h"
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/oracle.h"
#include "fuzz/oracle/require.h"

#include <expat.h>

enum {
    LONGEST_PATH = 64,
    FINDINGS_PER_RULE = 7, /* Just enough for repeats to be folded. */
};

/* Requires printable lines, and counts those that a CI runner would take for a command. */
static size_t count_commands(const char *name, const struct capture *report)
{
    REQUIRE(report->size > 0 && report->text[report->size - 1] == '\n',
            "the %s report does not end with a newline", name);
    size_t commands = 0;
    const char *end = report->text + report->size;
    for (const char *line = report->text, *stop; line < end; line = stop + 1) {
        stop = memchr(line, '\n', (size_t)(end - line));
        require_printable(name, line, (size_t)(stop - line));
        commands += strncmp(line + strspn(line, " "), "::", 2) == 0;
    }
    return commands;
}

static size_t count_annotations(const struct outcome *outcome)
{
    size_t count = 0;
    for (size_t i = 0; i < outcome->verdict_count; i++) {
        const struct verdict *verdict = outcome->verdicts[i];
        count += verdict->problem != NULL;
        for (size_t j = 0; j < verdict->finding_count; j++)
            count += !verdict->findings[j].is_spoken_for &&
                     (verdict->findings[j].level != LEVEL_NOTE || outcome->style.verbose);
    }
    return count;
}

static json_t *parse_json(const char *name, const struct capture *report)
{
    json_error_t error;
    json_t *root = json_loadb(report->text, report->size, JSON_REJECT_DUPLICATES, &error);
    REQUIRE(root, "the %s report is not JSON: %s", name, error.text);
    return root;
}

static void require_json(const struct capture *report, const struct outcome *outcome)
{
    json_t *root = parse_json("json", report);
    const json_t *files = json_object_get(root, "files");
    REQUIRE(json_array_size(files) == outcome->verdict_count, "the json report lacks a file");
    for (size_t i = 0; i < outcome->verdict_count; i++) {
        const struct verdict *verdict = outcome->verdicts[i];
        const json_t *file = json_array_get(files, i);
        REQUIRE(json_array_size(json_object_get(file, "findings")) == verdict->finding_count &&
                    json_is_true(json_object_get(file, "passed")) == verdict->passed,
                "the json report does not give the verdict");
    }
    json_decref(root);
}

static void require_sarif(const char *name, const struct capture *report)
{
    json_t *root = parse_json(name, report);
    const json_t *run = json_array_get(json_object_get(root, "runs"), 0);
    REQUIRE(json_is_array(json_object_get(run, "results")), "the %s report has no results", name);
    json_decref(root);
}

static void count_test_case(void *count, const char *element, const char **attributes)
{
    (void)attributes;
    *(size_t *)count += strcmp(element, "testcase") == 0;
}

static void require_junit(const struct capture *report, const struct outcome *outcome)
{
    size_t test_cases = 0;
    XML_Parser parser = XML_ParserCreate(NULL);
    REQUIRE(parser, "no memory for an XML parser");
    XML_SetUserData(parser, &test_cases);
    XML_SetStartElementHandler(parser, count_test_case);
    REQUIRE(XML_Parse(parser, report->text, (int)report->size, true) == XML_STATUS_OK,
            "the junit report is not XML: %s", XML_ErrorString(XML_GetErrorCode(parser)));
    REQUIRE(test_cases == outcome->verdict_count, "the junit report has %zu test cases",
            test_cases);
    XML_ParserFree(parser);
}

static void require_report(const struct report_format *format, const struct outcome *outcome)
{
    struct capture report;
    format->write(capture_begin(&report), outcome);
    capture_end(&report);
    size_t commands = count_commands(format->name, &report);
    REQUIRE(commands == (format->write == report_github ? count_annotations(outcome) : 0),
            "the %s report has %zu workflow commands", format->name, commands);
    if (format->write == report_json)
        require_json(&report, outcome);
    else if (format->write == report_sarif || format->write == report_sarif_github)
        require_sarif(format->name, &report);
    else if (format->write == report_junit)
        require_junit(&report, outcome);
    free(report.text);
}

static char *path_from_end(const uint8_t *data, size_t size)
{
    size_t start = size;
    while (start > 0 && size - start < LONGEST_PATH && data[start - 1] != '\0')
        start--;
    return start < size ? string_format("%.*s", (int)(size - start), (const char *)data + start)
                        : string_copy("-");
}

static void require_reports(struct dbgcheck_text content, const char *path,
                            const struct dbgcheck_result *result)
{
    struct verdict checked;
    verdict_of_result(&checked, path, content, result);
    struct verdict unreadable = {.path = path, .problem = string_format("cannot open %s", path)};
    const struct verdict *verdicts[] = {&checked, &unreadable};
    struct outcome outcome = {
        .verdicts = verdicts,
        .verdict_count = content.size & 1 ? 2 : 1,
        .style = {.verbose = content.size & 2, .unfolded = content.size & 4},
        .category = content.size & 8 ? path : NULL,
    };
    const struct report_format *format;
    for (size_t i = 0; (format = report_format_at(i)); i++)
        require_report(format, &outcome);
    verdict_free(&unreadable);
    verdict_free(&checked);
}

static void read_source(void *context, struct dbgcheck_text name, struct dbgcheck_source *source)
{
    (void)name;
    *source = *(const struct dbgcheck_source *)context;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *copy = exact_copy(data, size);
    char *path = path_from_end(copy, size);
    struct dbgcheck_source source = {.text = {copy, size}, .path = path};
    struct dbgcheck_options options = {.size = sizeof options,
                                       .name = path,
                                       .max_decompressed = ORACLE_MAX_DECOMPRESSED,
                                       .findings_per_rule = FINDINGS_PER_RULE,
                                       .read_source = size & 16 ? read_source : NULL,
                                       .deep_context = &source};
    struct dbgcheck_result *result;
    if (dbgcheck_check(copy, size, &options, &result) == DBGCHECK_OK)
        require_reports((struct dbgcheck_text){copy, size}, path, result);
    dbgcheck_free(result);
    free(path);
    free(copy);
    return 0;
}
