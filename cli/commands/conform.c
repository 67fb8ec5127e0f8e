#include "cli/conform/known_failures.h"
#include "cli/conform/locate.h"
#include "cli/conform/report.h"
#include "cli/conform/selection.h"
#include "cli/reports/destination.h"
#include "cli/subject.h"
#include "cli/support/output_file.h"
#include "cli/support/print.h"

enum {
    DEFAULT_TIMEOUT = 5000,
    MAX_TIMEOUT_SECONDS = 24 * 60 * 60,
    MAX_RANDOM_CASES = 1000000,
};

struct conform {
    const struct arguments *arguments;
    struct conform_run run;
    char *manifest;
    size_t output;
    struct destinations reports;
    json_t *known;
    const char *new_known; /* Where to write the known failures. */
};

static const struct {
    const char *name;
    void (*write)(FILE *out, const struct conform_run *run);
} report_formats[] = {
    {"text", conform_report_text},
    {"json", conform_report_json},
    {"junit", conform_report_junit},
};

static const char *report_name_at(const void *unused, size_t index)
{
    (void)unused;
    return index < COUNT_OF(report_formats) ? report_formats[index].name : NULL;
}

static bool read_timeout(const struct arguments *arguments, uint64_t *milliseconds)
{
    const struct given_option *option = argument_find(arguments, "timeout");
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

static bool read_settings(struct conform *conform)
{
    const struct arguments *arguments = conform->arguments;
    struct conform_run *run = &conform->run;
    const char *save_folder = argument_value(arguments, "save");
    *run = (struct conform_run){
        .command = arguments->operands,
        .save_folder = save_folder ? save_folder : "dbgcheck-failures",
        .jobs = processor_count(),
        .timeout = DEFAULT_TIMEOUT,
        .lookups = argument_flag(arguments, "lookups"),
        .non_validating = argument_flag(arguments, "non-validating"),
        .verbose = argument_flag(arguments, "verbose"),
        .stale = json_array(),
    };
    conform->new_known = argument_value(arguments, "write-known-failures");
    const struct given_option *output = argument_find(arguments, "output");
    if (!argument_format(arguments, &run->format) || !read_timeout(arguments, &run->timeout) ||
        !argument_number(arguments, "jobs", 1, UINT32_MAX, &run->jobs) ||
        (output && !option_choose(output, output->value, report_name_at, NULL, &conform->output)) ||
        !destinations_read(&conform->reports, arguments, report_name_at, NULL))
        return false;
    if (run->jobs > MAX_JOBS)
        run->jobs = MAX_JOBS;
    if (!run->format)
        usage_error(arguments, "choose the format with --format, before the command");
    else if (arguments->operand_count == 0)
        usage_error(arguments, "give the reader's command after --");
    else if (!*run->save_folder)
        usage_error(arguments, "--save needs the name of a folder");
    else
        return true;
    return false;
}

static bool load_cases(struct conform *conform)
{
    const struct arguments *arguments = conform->arguments;
    struct conform_run *run = &conform->run;
    uint64_t count = 0;
    uint64_t seed = 0;
    if (!argument_number(arguments, "random", 0, MAX_RANDOM_CASES, &count) ||
        !argument_number(arguments, "seed", 0, UINT64_MAX, &seed))
        return false;
    run->folder = locate_cases(argument_value(arguments, "corpus"), run->format->name);
    if (!run->folder)
        return false;
    conform->manifest = string_format("%s/" MANIFEST_NAME, run->folder);
    struct input input;
    bool loaded =
        input_open_settings(&input, conform->manifest) &&
        cases_parse_manifest(&run->cases, run->format->name, conform->manifest, input.content);
    input_close(&input);
    if (loaded)
        cases_add_random(&run->cases, generator_find(run->format->name), seed, count);
    return loaded;
}

static bool load_known_failures(struct conform *conform)
{
    const char *path = argument_value(conform->arguments, "known-failures");
    if (!path) {
        conform->known = json_object();
        return true;
    }
    struct input input;
    if (input_open_settings(&input, path))
        conform->known = known_failures_parse(conform->run.format->name, path, input.content);
    input_close(&input);
    if (conform->known)
        known_failures_prune(conform->known, &conform->run);
    return conform->known;
}

/* A slip on the command line must not cost the user a file that this run reads. */
static bool outputs_spare_inputs(const struct conform *conform)
{
    const char *used[] = {conform->manifest, conform->new_known,
                          argument_value(conform->arguments, "known-failures")};
    const char *clash = NULL;
    if (conform->new_known && is_same_file(conform->new_known, conform->manifest))
        clash = conform->new_known;
    for (size_t i = 0; i < conform->reports.count; i++) {
        for (size_t j = 0; j < COUNT_OF(used); j++) {
            if (used[j] && is_same_file(conform->reports.list[i].path, used[j]))
                clash = used[j];
        }
    }
    if (clash)
        complain("will not write over %s, which this run uses", clash);
    return !clash;
}

static void warn_of_missing_lookups(const struct conform_run *run)
{
    size_t missing = 0;
    for (size_t i = 0; run->lookups && i < run->cases.count; i++) {
        const struct conform_case *entry = &run->cases.list[i];
        missing += entry->valid && !entry->is_random &&
                   json_array_size(json_object_get(entry->json, "lookups")) == 0;
    }
    if (missing > 0)
        complain("the manifest has no \"lookups\" for %s, so only the verdict counts there",
                 COUNTED(missing, "valid case"));
}

static bool write_known_failures(struct conform *conform)
{
    struct output_file file;
    if (!output_file_open(&file, conform->new_known))
        return false;
    known_failures_update(conform->known, &conform->run);
    json_array_clear(conform->run.stale);
    known_failures_write(file.stream, conform->known, conform->run.format->name);
    return output_file_commit(&file);
}

static bool write_report_file(const struct conform_run *run, struct destination destination)
{
    struct output_file file;
    if (!output_file_open(&file, destination.path))
        return false;
    report_formats[destination.format].write(file.stream, run);
    return output_file_commit(&file);
}

static enum exit_status write_outcome(struct conform *conform)
{
    struct conform_run *run = &conform->run;
    bool written = !conform->new_known || write_known_failures(conform);
    known_failures_apply(conform->known, run);
    report_formats[conform->output].write(stdout, run);
    for (size_t i = 0; i < conform->reports.count; i++)
        written = write_report_file(run, conform->reports.list[i]) && written;
    struct score score = score_of(run);
    free(score.groups);
    return !written ? STATUS_TROUBLE : score.new_failures > 0 ? STATUS_FAILED : STATUS_PASSED;
}

static enum exit_status run_conform(struct arguments *arguments)
{
    struct conform conform = {.arguments = arguments};
    enum exit_status status = STATUS_TROUBLE;
    if (read_settings(&conform) && load_cases(&conform) && load_known_failures(&conform) &&
        outputs_spare_inputs(&conform) && select_cases(&conform.run, arguments)) {
        warn_of_missing_lookups(&conform.run);
        if (conform_run_cases(&conform.run))
            status = write_outcome(&conform);
    }
    cases_free(&conform.run.cases);
    json_decref(conform.run.stale);
    json_decref(conform.known);
    free(conform.run.folder);
    free(conform.manifest);
    free(conform.reports.list);
    return status;
}

static const struct option_spec options[] = {
    {"format", "F", "the format that the reader reads", 0},
    {"lookups", NULL, "send each valid case's queries to stdin, and compare the answers", 0},
    {"non-validating", NULL, "the reader need only survive invalid cases, not reject them", 0},
    {"spec-only", NULL, "leave out the cases that rest on a decision of ours", 0},
    {"only", "GLOB", "run the cases whose name, group or rule matches; may be repeated", 0},
    {"skip", "GLOB", "leave out the cases that match; may be repeated", 0},
    {"random", "N", "add N generated cases, valid and broken", 0},
    {"seed", "N", "where the generated cases start (default 0)", 0},
    {"save", "DIR", "where generated cases that fail are kept (default dbgcheck-failures)", 0},
    {"known-failures", "FILE", "let the failures listed in FILE pass", 0},
    {"write-known-failures", "FILE", "list today's failures in FILE", 0},
    {"corpus", "DIR", "take the cases from DIR instead of dbgcheck's own corpus", 0},
    {"timeout", "SECONDS", "a case that takes longer is a hang (default 5)", 0},
    {"jobs", "N", "run N cases at once (default: one for each processor)", 'j'},
    {"verbose", NULL, "list the known failures too", 'v'},
    {"output", "FORMAT", "text (default), json or junit", 0},
    {"report", "FORMAT=FILE", "also write a report to FILE; may be repeated", 0},
    {0},
};

const struct command conform_command = {
    .name = "conform",
    .summary = "score another program's reader against the conformance suite",
    .usage = "conform --format F [OPTION...] -- COMMAND [ARG...]",
    .description = "Runs COMMAND once for each case, without a shell, with the case's path in "
                   "place of {} or else as the last argument. Status 0 means accepted and 1 "
                   "rejected; any other status or a signal is a crash, and a time-out is a hang. "
                   "With --lookups, stdout must be what 'dbgcheck lookup' would print.",
    .examples = "  dbgcheck conform --format phobos -- luac5.2 -p\n"
                "  dbgcheck conform --format sdf --lookups --random 500 -- ./my-reader {}\n"
                "  dbgcheck conform --format sdf --write-known-failures known.json -- ./my-reader\n"
                "  dbgcheck conform --format sdf --known-failures known.json -- ./my-reader\n",
    .options = {options},
    .runs_a_program = true,
    .run = run_conform,
};
