#include "cli/reader/files.h"
#include "cli/reduce/account.h"
#include "cli/reduce/shrink.h"
#include "cli/suite/quote.h"
#include "cli/suite/scratch.h"
#include "cli/suite/suite.h"
#include "cli/support/libdw.h"
#include "cli/support/number.h"
#include "cli/support/output_file.h"
#include "cli/support/progress.h"
#include "cli/support/suggestion.h"

#include <unistd.h>

enum {
    DEFAULT_TIME_LIMIT = 60000
};

struct job {
    const struct arguments *arguments;
    struct subject_settings settings;
    const char *input;
    const char *output;
    char *executable_input;
    char *executable_output; /* NULL if the input's serves the result too. */
    uint64_t time_limit;
    struct fault fault;
};

static bool read_rule(struct job *job, const struct given_option *option)
{
    struct dbgcheck_options *library = &job->settings.library;
    const struct dbgcheck_rule *rule = job->fault.rule = dbgcheck_rule_find(option->value);
    if (!rule) {
        char *message = unknown_rule_message(option->value);
        option_error(option, "%s", message);
        free(message);
        return false;
    }
    if (rule->depth == DBGCHECK_DEPTH_SOURCES && !job->settings.shelf)
        return option_error(option, "%s needs --sources", rule->id);
    if (rule->depth == DBGCHECK_DEPTH_DEEP) {
        library->flags |= DBGCHECK_DEEP;
        library->find_libdw = libdw_find;
    }
    char *prefix = string_format("%.*s", (int)strcspn(rule->id, "."), rule->id);
    if (!library->format)
        library->format = dbgcheck_format_find(prefix);
    free(prefix);
    return true;
}

static bool read_arguments(struct job *job)
{
    const struct arguments *arguments = job->arguments;
    const struct given_option *rule = argument_find(arguments, "rule");
    struct fault *fault = &job->fault;
    job->input = arguments->operands[0];
    job->output = argument_value(arguments, "out");
    fault->command = arguments->operand_count > 1 ? arguments->operands + 1 : NULL;
    fault->lookups = argument_flag(arguments, "lookups") || argument_flag(arguments, "query");
    if (!subject_settings_read(&job->settings, arguments) ||
        !subject_depth_read(&job->settings, arguments) ||
        !argument_seconds(arguments, "timeout", &fault->timeout) ||
        !argument_seconds(arguments, "time-limit", &job->time_limit))
        return false;
    if (!job->input)
        usage_error(arguments, "name the file to reduce");
    else if (!job->output)
        usage_error(arguments, "name the file to write with -o OUT");
    else if (!rule == !fault->command)
        usage_error(arguments, "give one file, and either --rule or a reader's command after --");
    else if (rule && fault->lookups)
        usage_error(arguments, "--lookups and --query are for a reader, not for --rule");
    else if (!rule && job->settings.library.flags & DBGCHECK_DEEP)
        usage_error(arguments, "--deep and --sources are for --rule, not for a reader");
    else
        return !rule || read_rule(job, rule);
    return false;
}

static bool read_queries(struct job *job)
{
    bool has_units = job->fault.options.format->has_units;
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(job->arguments, "query", &i));) {
        uint64_t unit;
        uint64_t address;
        if (!parse_query(option->value, strlen(option->value), has_units, &unit, &address))
            return option_error(option, "'%s' is not %s", option->value,
                                has_units ? "FUNCTION:PC" : "an address");
        buffer_printf(&job->fault.specimen.lookups, "%s\n", option->value);
    }
    return true;
}

/* The user named only OUT, so a file in its executable's place must be part of such a pair. */
static bool place_executable(struct job *job, const struct dbgcheck_format *format)
{
    char *path = job->executable_output = executable_path(format, job->output);
    if (!path)
        complain("%s goes beside the result, so OUT must end in %s; or give --no-executable",
                 job->executable_input, format->executable_suffix);
    else if (access(path, F_OK) == 0 && access(job->output, F_OK) != 0)
        complain("will not write the result's executable over %s; choose another OUT", path);
    else
        return output_is_fit(path, job->input, format) &&
               output_is_fit(path, job->executable_input, format);
    return false;
}

static bool load_executable(struct job *job, const struct dbgcheck_format *format)
{
    const struct subject_settings *settings = &job->settings;
    bool applies = format->executable_suffix ||
                   (format->executable_extension && settings->library.flags & DBGCHECK_DEEP);
    if (settings->executable && !applies) {
        complain("--executable does not apply to %s files here", format->name);
        return false;
    }
    if (applies && !settings->no_executable)
        job->executable_input = settings->executable ? string_copy(settings->executable)
                                                     : executable_beside(job->input, format);
    struct specimen *specimen = &job->fault.specimen;
    specimen->has_executable = job->executable_input != NULL;
    return !job->executable_input ||
           (read_whole(job->executable_input, settings->max_input, &specimen->executable) &&
            output_is_fit(job->output, job->executable_input, format) &&
            (!format->executable_suffix || place_executable(job, format)));
}

static bool load(struct job *job)
{
    struct fault *fault = &job->fault;
    if (!read_whole(job->input, job->settings.max_input, &fault->specimen.file))
        return false;
    struct dbgcheck_text file = text_of_buffer(&fault->specimen.file);
    fault->options = job->settings.library;
    fault->options.readings = job->settings.readings;
    fault->options.name = job->output;
    if (!fault->options.format)
        fault->options.format = dbgcheck_detect(file.data, file.size, job->input, NULL);
    const struct dbgcheck_format *format = fault->options.format;
    if (!format && fault->command) {
        complain("%s: cannot tell its format; name it with --format", job->input);
        return false;
    }
    return output_is_fit(job->output, job->input, format) &&
           (!format || (read_queries(job) && load_executable(job, format)));
}

static void explain_absence(const struct job *job)
{
    const struct fault *fault = &job->fault;
    if (fault->trouble || children_interrupted())
        return;
    if (!fault->original)
        complain("%s: dbgcheck has no verdict on it; 'dbgcheck check' says why", job->input);
    else if (fault->out_of_time)
        complain("the time ran out before the reader was seen to fail (see --time-limit)");
    else if (!fault->command)
        complain("%s: nothing to reduce: it does not break %s", job->input, fault->rule->id);
    else
        complain("%s: nothing to reduce: the reader rightly %s", job->input,
                 !fault->valid    ? "rejects it"
                 : fault->lookups ? "accepts it, and answers every query (--query adds one)"
                                  : "accepts it (--lookups tests its answers too)");
}

static bool deliver(const struct job *job, struct output_file *file, struct specimen *smallest)
{
    if (smallest->file.size > 0)
        fwrite(smallest->file.data, 1, smallest->file.size, file->stream);
    if (!job->executable_output || stream_failure(file->stream) != 0 ||
        write_whole(job->executable_output, &smallest->executable))
        return output_file_commit(file);
    output_file_discard(file);
    return false;
}

static bool reduce_into(struct job *job, struct output_file *file)
{
    struct fault *fault = &job->fault;
    uint64_t started = milliseconds_now();
    fault->deadline = started + job->time_limit;
    if (!fault_find(fault)) {
        explain_absence(job);
        output_file_discard(file);
        return false;
    }
    struct specimen smallest = {0};
    struct account account = {
        .arguments = job->arguments,
        .fault = fault,
        .smallest = &smallest,
        .path = job->output,
        .executable_path = job->executable_output ? job->executable_output : job->executable_input,
        .attempts = shrink(fault, &smallest),
    };
    account.elapsed = milliseconds_now() - started;
    bool delivered = deliver(job, file, &smallest);
    if (delivered)
        account_print(strcmp(job->output, "-") == 0 ? stderr : stdout, &account);
    fflush(stdout);
    specimen_free(&smallest);
    return delivered && !fault->trouble;
}

/* The reader sees only copies, under the input's name unless the executable needs another. */
static char *path_for_reader(const struct job *job, const char *scratch)
{
    const char *model = job->executable_output ? job->output : job->input;
    const char *slash = strrchr(model, '/');
    if (strcmp(model, "-") == 0)
        return string_format("%s/input%s", scratch, job->fault.options.format->extensions[0]);
    return string_format("%s/%s", scratch, slash ? slash + 1 : model);
}

static bool run_job(struct job *job)
{
    if (!children_begin())
        return false;
    char *scratch = job->fault.command ? scratch_create() : NULL;
    char *path = scratch ? path_for_reader(job, scratch) : NULL;
    job->fault.path = path;
    struct output_file file;
    bool reduced = (scratch || !job->fault.command) && output_file_open(&file, job->output) &&
                   reduce_into(job, &file);
    free(path);
    scratch_remove(scratch);
    children_end();
    return reduced;
}

static enum exit_status run_reduce(struct arguments *arguments)
{
    struct job job = {
        .arguments = arguments,
        .time_limit = DEFAULT_TIME_LIMIT,
        .fault.timeout = READER_TIMEOUT,
    };
    bool reduced = read_arguments(&job) && load(&job) && run_job(&job);
    fault_free(&job.fault);
    shelf_free(job.settings.shelf);
    free(job.executable_input);
    free(job.executable_output);
    return reduced ? STATUS_PASSED : STATUS_TROUBLE;
}

static const struct option_spec options[] = {
    {"out", "FILE", "the file to write; - for stdout", 'o'},
    {"rule", "RULE", "keep a finding of this rule", 0},
    {"lookups", NULL, "send the reader queries, and compare its answers with dbgcheck's", 0},
    {"query", "QUERY", "send this query too; includes --lookups; may be repeated", 0},
    {"timeout", "SECONDS", "a reader that takes longer hangs (default 5)", 0},
    {"time-limit", "SECONDS", "stop with the smallest file so far (default 60)", 0},
    {0},
};

const struct command reduce_command = {
    .name = "reduce",
    .summary = "shrink a file while it breaks a rule, or makes a reader fail",
    .usage = "reduce [OPTION...] FILE -o OUT (--rule RULE | [--lookups] -- COMMAND [ARG...])",
    .description = "Drops and simplifies records while the rule still fires, or while the reader "
                   "still fails in the same way. COMMAND is run as by 'dbgcheck conform', and "
                   "dbgcheck says what is right. FILE is never changed. At the time limit or on an "
                   "interrupt, OUT gets the smallest file so far.",
    .examples = "  dbgcheck reduce kernel.sdf -o small.sdf --rule sdf.state.replay\n"
                "  dbgcheck reduce main.luac -o small.luac --rule source.line --sources src\n"
                "  dbgcheck reduce big.coil -o small.coil --lookups -- ./my-reader {}\n",
    .options = {options, subject_options, depth_options},
    .run = run_reduce,
};
