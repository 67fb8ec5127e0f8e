#include "cli/suite/suite.h"

#include "cli/subject.h"
#include "cli/support/output_file.h"
#include "cli/support/print.h"

enum {
    MAX_TIMEOUT_SECONDS = 24 * 60 * 60,
    REPORT_VERSION = 1,
};

const struct option_spec suite_options[] = {
    {"known-failures", "FILE", "let the failures listed in FILE pass", 0},
    {"write-known-failures", "FILE", "list today's failures in FILE", 0},
    {"corpus", "DIR", "take the cases from DIR instead of dbgcheck's own corpus", 0},
    {"jobs", "N", "run N cases at once (default: one for each processor)", 'j'},
    {"verbose", NULL, "list every failure, the known ones too", 'v'},
    {"output", "FORMAT", "text (default), json or junit", 0},
    {"report", "FORMAT=FILE", "also write a report to FILE; may be repeated", 0},
    {0},
};

static const char *report_name_at(const void *unused, size_t index)
{
    (void)unused;
    static const char *const names[SUITE_REPORT_COUNT] = {"text", "json", "junit"};
    return index < COUNT_OF(names) ? names[index] : NULL;
}

bool argument_seconds(const struct arguments *arguments, const char *name, uint64_t *milliseconds)
{
    const struct given_option *option = argument_find(arguments, name);
    if (!option)
        return true;
    char *end;
    double seconds = strtod(option->value, &end);
    if (*end || !(seconds >= 0.001 && seconds <= MAX_TIMEOUT_SECONDS))
        return option_error(option, "'%s' is not a number of seconds from 0.001 to %d",
                            option->value, MAX_TIMEOUT_SECONDS);
    *milliseconds = (uint64_t)(seconds * 1000);
    return true;
}

bool suite_open(struct suite *suite, const struct arguments *arguments, const char *role,
                uint64_t default_timeout)
{
    const char *save_folder = argument_value(arguments, "save");
    *suite = (struct suite){
        .command = arguments->operands,
        .save_folder = save_folder ? save_folder : "dbgcheck-failures",
        .jobs = processor_count(),
        .timeout = default_timeout,
        .verbose = argument_flag(arguments, "verbose"),
        .known_path = argument_value(arguments, "known-failures"),
        .new_known_path = argument_value(arguments, "write-known-failures"),
        .known.stale = json_array(),
    };
    const struct given_option *output = argument_find(arguments, "output");
    if (!argument_format(arguments, &suite->format) ||
        !argument_seconds(arguments, "timeout", &suite->timeout) ||
        !argument_number(arguments, "jobs", 1, UINT32_MAX, &suite->jobs) ||
        (output && !option_choose(output, output->value, report_name_at, NULL, &suite->output)) ||
        !destinations_read(&suite->reports, arguments, report_name_at, NULL))
        return false;
    if (suite->jobs > MAX_JOBS)
        suite->jobs = MAX_JOBS;
    if (!suite->format)
        usage_error(arguments, "choose the format with --format, before the command");
    else if (arguments->operand_count == 0)
        usage_error(arguments, "give the %s's command after --", role);
    else if (!*suite->save_folder)
        usage_error(arguments, "--save needs the name of a folder");
    else
        return true;
    return false;
}

static bool is_spared(const char *output, const char *input)
{
    bool clash = output && input && is_same_file(output, input);
    if (clash)
        complain("will not write over %s, which this run uses", input);
    return !clash;
}

static bool reports_spare(const struct suite *suite, const char *input)
{
    for (size_t i = 0; i < suite->reports.count; i++) {
        if (!is_spared(suite->reports.list[i].path, input))
            return false;
    }
    return true;
}

bool suite_spares(const struct suite *suite, const char *input)
{
    return is_spared(suite->new_known_path, input) && reports_spare(suite, input);
}

bool suite_load_known_failures(struct suite *suite, const char *const *outcomes)
{
    const char *path = suite->known_path;
    if (path) {
        struct input input;
        if (input_open_settings(&input, path))
            suite->known.entries =
                known_failures_parse(suite->format->name, outcomes, path, input.content);
        input_close(&input);
    } else {
        suite->known.entries = json_object();
    }
    return suite->known.entries && reports_spare(suite, path) &&
           reports_spare(suite, suite->new_known_path);
}

void suite_close(struct suite *suite)
{
    json_decref(suite->known.entries);
    json_decref(suite->known.stale);
    free(suite->reports.list);
}

bool suite_settle(struct suite *suite, const char *name, const char *failure)
{
    bool known = known_failures_settle(&suite->known, name, failure);
    suite->known_failures += known;
    suite->new_failures += failure && !known;
    return known;
}

static bool settle_known_failures(struct suite *suite, const struct conclusion *conclusion,
                                  void *run)
{
    struct output_file file;
    suite->known.rewriting =
        suite->new_known_path && output_file_open(&file, suite->new_known_path);
    conclusion->settle(run);
    if (!suite->known.rewriting)
        return !suite->new_known_path;
    json_array_clear(suite->known.stale);
    known_failures_write(file.stream, suite->known.entries, suite->format->name);
    return output_file_commit(&file);
}

static bool write_report_file(const struct conclusion *conclusion, const void *run,
                              struct destination destination)
{
    struct output_file file;
    if (!output_file_open(&file, destination.path))
        return false;
    conclusion->write[destination.format](file.stream, run);
    return output_file_commit(&file);
}

enum exit_status suite_conclude(struct suite *suite, const struct conclusion *conclusion, void *run)
{
    bool written = settle_known_failures(suite, conclusion, run);
    conclusion->write[suite->output](stdout, run);
    for (size_t i = 0; i < suite->reports.count; i++)
        written = write_report_file(conclusion, run, suite->reports.list[i]) && written;
    return !written ? STATUS_TROUBLE : suite->new_failures > 0 ? STATUS_FAILED : STATUS_PASSED;
}

void suite_print_tally(FILE *out, const struct suite *suite)
{
    if (suite->known_failures > 0)
        fprintf(out, "; %s, %zu new", COUNTED(suite->known_failures, "known failure"),
                suite->new_failures);
    if (suite->left_out > 0)
        fprintf(out, "; %zu left out", suite->left_out);
    putc('\n', out);
}

json_t *json_escaped_or_null(const char *text)
{
    return text ? json_escaped(text_of_string(text)) : NULL;
}

void suite_print_json(FILE *out, const struct suite *suite, json_t *summary, json_t *cases)
{
    json_t *command = json_array();
    for (size_t i = 0; suite->command[i]; i++)
        json_array_append_new(command, json_escaped_or_null(suite->command[i]));
    json_t *report =
        json_pack("{s:i, s:b, s:s, s:o}", "version", REPORT_VERSION, "passed",
                  suite->new_failures == 0, "format", suite->format->name, "command", command);
    json_t *ending = json_pack(
        "{s:I, s:I, s:I, s:O, s:o}", "new_failures", (json_int_t)suite->new_failures,
        "known_failures", (json_int_t)suite->known_failures, "left_out",
        (json_int_t)suite->left_out, "stale_known_failures", suite->known.stale, "cases", cases);
    json_object_update(report, summary);
    json_object_update(report, ending);
    json_decref(summary);
    json_decref(ending);
    json_print(out, report);
}

void suite_add_junit_case(struct junit *junit, struct junit_case test, bool known)
{
    char *message = string_format("%s%s", known ? "known failure: " : "", test.message);
    test.message = message;
    test.result = known ? JUNIT_SKIPPED : test.result;
    junit_add(junit, &test);
    free(message);
}
