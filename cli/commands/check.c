#include "cli/check/run.h"
#include "cli/policy/baseline_file.h"
#include "cli/policy/config.h"
#include "cli/reports/destination.h"
#include "cli/reports/text_ending.h"
#include "cli/support/output_file.h"
#include "cli/support/print.h"
#include "cli/support/sniff.h"

#include <unistd.h>

struct check {
    const struct arguments *arguments;
    struct check_run run;
    size_t output; /* The report format for stdout. */
    struct destinations reports;
    struct baseline baseline;
    const char *new_baseline;
};

static const char *report_name_at(const void *unused, size_t index)
{
    (void)unused;
    const struct report_format *format = report_format_at(index);
    return format ? format->name : NULL;
}

static bool read_output_options(struct check *check)
{
    const struct arguments *arguments = check->arguments;
    struct check_run *run = &check->run;
    const struct given_option *output = argument_find(arguments, "output");
    uint64_t max_findings = SIZE_MAX;
    if ((output && !option_choose(output, output->value, report_name_at, NULL, &check->output)) ||
        !destinations_read(&check->reports, arguments, report_name_at, NULL) ||
        !argument_number(arguments, "max-findings", 0, UINT32_MAX, &max_findings))
        return false;
    bool capped = argument_flag(arguments, "max-findings");
    run->standard.limits = (struct finding_limits){
        .per_rule = capped ? (size_t)max_findings : DBGCHECK_DEFAULT_FINDINGS_PER_RULE,
        .per_file = (size_t)max_findings,
    };
    run->prints_text = report_format_at(check->output)->write == report_text;
    run->outcome.category = argument_value(arguments, "sarif-category");
    run->outcome.style = (struct text_style){
        .colour = wants_colour(stdout),
        .verbose = argument_flag(arguments, "verbose"),
        .unfolded = capped,
        .quiet = argument_flag(arguments, "quiet"),
    };
    return true;
}

static bool read_standard(struct check *check)
{
    const struct arguments *arguments = check->arguments;
    struct standard *standard = &check->run.standard;
    if (!subject_settings_read(&standard->subject, arguments) ||
        !subject_depth_read(&standard->subject, arguments) ||
        !policy_read(&standard->policy, arguments))
        return false;
    check->run.outcome.strict = standard->policy.strict;
    check->run.outcome.depth = standard->policy.depth;
    check->run.jobs = standard->subject.library.threads;
    if (!argument_number(arguments, "jobs", 1, UINT32_MAX, &check->run.jobs))
        return false;
    if (check->run.jobs > MAX_JOBS)
        check->run.jobs = MAX_JOBS;
    if (argument_flag(arguments, "require-debug-info"))
        standard->subject.library.flags |= DBGCHECK_REQUIRE_DEBUG_INFO;
    const struct given_option *require_executable = argument_find(arguments, "require-executable");
    if (require_executable && standard->subject.no_executable)
        return option_error(require_executable, "cannot go with --no-executable");
    if (require_executable)
        standard->subject.library.flags |= DBGCHECK_REQUIRE_EXECUTABLE;

    const char *old_baseline = argument_value(arguments, "baseline");
    check->new_baseline = argument_value(arguments, "write-baseline");
    if (check->new_baseline && old_baseline && !argument_find(arguments, "baseline")->origin)
        complain("--baseline is not applied: --write-baseline lets all of today's findings pass");
    if (check->new_baseline)
        baseline_start_recording(&check->baseline);
    else if (!old_baseline)
        return true;
    else if (!baseline_load(&check->baseline, old_baseline))
        return false;
    standard->baseline = &check->baseline;
    return true;
}

static bool read_targets(struct check *check)
{
    const struct arguments *arguments = check->arguments;
    if (arguments->operand_count == 0) {
        usage_error(arguments, "name a file or a directory to check, or - for stdin");
        return false;
    }
    const char *first = arguments->operands[0];
    const char *meant = strpbrk(first, "./") ? NULL : command_suggest(first);
    if (meant && access(first, F_OK) != 0) {
        complain("'%s' is %s; did you mean 'dbgcheck %s'?", first,
                 strcmp(first, meant) == 0 ? "not a file, and a command must come first"
                                           : "neither a file nor a command",
                 meant);
        return false;
    }
    size_t stdin_count = 0;
    for (size_t i = 0; i < arguments->operand_count; i++)
        stdin_count += strcmp(arguments->operands[i], "-") == 0;
    struct targets *targets = &check->run.targets;
    targets_collect(targets, arguments, check->run.standard.baseline);
    bool is_one_file = arguments->operand_count == 1;
    for (size_t i = 0; i < targets->count; i++)
        is_one_file = is_one_file && targets->list[i].kind != TARGET_END_OF_SEARCH;
    if (stdin_count > 1)
        usage_error(arguments, "stdin can be read only once");
    else if (check->run.standard.subject.executable && !is_one_file)
        usage_error(arguments, "--executable goes with one file only");
    else
        return true;
    return false;
}

static bool is_or_belongs_to(const char *path, const struct verdict *verdict)
{
    const char *suffix = verdict->format ? verdict->format->executable_suffix : NULL;
    char *described_by = string_format("%s%s", path, suffix ? suffix : "");
    bool belongs = is_same_file(path, verdict->path) ||
                   (access(path, F_OK) == 0 && is_same_file(described_by, verdict->path));
    free(described_by);
    return belongs;
}

/* A slip on the command line must not cost the user a file: `--write-baseline *.sdf` would put a
 * baseline in place of the first. */
static bool may_replace(const struct check *check, const char *path, bool is_baseline)
{
    const struct outcome *outcome = &check->run.outcome;
    const char *settings[] = {
        argument_value(check->arguments, "config"),
        argument_value(check->arguments, "executable"),
        is_baseline ? NULL : argument_value(check->arguments, "baseline"),
        is_baseline ? NULL : check->new_baseline,
    };
    const struct shelf *shelf = check->run.standard.subject.shelf;
    bool is_input = holds_debug_info(path) || (shelf && shelf_holds(shelf, path));
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        is_input = is_input || (settings[i] && is_same_file(path, settings[i]));
    for (size_t i = 0; i < outcome->verdict_count; i++)
        is_input = is_input || is_or_belongs_to(path, outcome->verdicts[i]);
    if (is_input)
        complain("will not write over %s, which is debug info or an input of this run", path);
    return !is_input;
}

static bool write_report_file(const struct check *check, struct destination destination)
{
    struct output_file file;
    if (!may_replace(check, destination.path, false) || !output_file_open(&file, destination.path))
        return false;
    struct outcome outcome = check->run.outcome;
    outcome.style.colour = outcome.style.quiet = false;
    report_format_at(destination.format)->write(file.stream, &outcome);
    return output_file_commit(&file);
}

static bool write_baseline(const struct check *check, const struct totals *totals)
{
    struct output_file file;
    if (totals->status == STATUS_TROUBLE) {
        complain("%s was not written, since not every file could be checked", check->new_baseline);
        return false;
    }
    if (!may_replace(check, check->new_baseline, true) ||
        !output_file_open(&file, check->new_baseline))
        return false;
    baseline_write(&check->baseline, check->new_baseline, file.stream);
    if (!output_file_commit(&file))
        return false;
    if (totals->failed > 0)
        complain("%s leaves out the findings above, which no baseline can excuse",
                 check->new_baseline);
    return true;
}

static enum exit_status write_outcome(const struct check *check)
{
    const struct outcome *outcome = &check->run.outcome;
    const struct report_format *format = report_format_at(check->output);
    if (check->run.prints_text)
        text_print_ending(stdout, outcome);
    else
        format->write(stdout, outcome);
    if (!check->run.prints_text && format->write != report_github)
        text_print_stale_entries(stderr, outcome);

    struct totals totals = outcome_totals(outcome);
    bool written = !check->new_baseline || write_baseline(check, &totals);
    for (size_t i = 0; i < check->reports.count; i++)
        written = write_report_file(check, check->reports.list[i]) && written;
    return written ? totals.status : STATUS_TROUBLE;
}

static enum exit_status run_check(struct arguments *arguments)
{
    if (argument_flag(arguments, "version")) {
        /* -V for -v must not make a gate green. */
        if (arguments->operand_count > 0)
            return usage_error(arguments, "--version checks nothing; did you mean -v?");
        printf("dbgcheck %s\n", dbgcheck_version());
        return STATUS_PASSED;
    }
    struct check check = {.arguments = arguments};
    enum exit_status status = STATUS_TROUBLE;
    if (config_load(arguments) && read_standard(&check) && read_output_options(&check) &&
        read_targets(&check)) {
        check_run_examine(&check.run);
        status = write_outcome(&check);
    }
    check_run_free(&check.run);
    shelf_free(check.run.standard.subject.shelf);
    baseline_free(&check.baseline);
    free(check.reports.list);
    return status;
}

static const struct option_spec options[] = {
    {"strict", NULL, "fail on warnings too", 0},
    {"verbose", NULL, "list notes and skipped files, and say what each file is", 'v'},
    {"quiet", NULL, "say nothing of files that pass, and nothing at all if all do", 'q'},
    {"output", "FORMAT", "text (default), json, sarif, sarif-github, junit or github", 0},
    {"report", "FORMAT=FILE", "also write a report to FILE; may be repeated", 0},
    {"sarif-category", "NAME", "keeps several SARIF uploads for one commit apart", 0},
    {"max-findings", "N",
     "show up to N findings a file, without folding repeats; counts and verdict stay exact", 0},
    {"allow", "RULE", "ignore a rule, or a glob such as 'coil.type.*'", 0},
    {"warn", "RULE", "make a rule or a glob a warning", 0},
    {"deny", "RULE", "make a rule or a glob an error", 0},
    {"require-debug-info", NULL, "fail a file that holds no debug info, or no line for its code",
     0},
    {"require-executable", NULL,
     "fail an .od file, or with --deep an .sdf file, whose program is not there", 0},
    {"expect", "GLOB", "files that must be there and hold debug info; may be repeated", 0},
    {"exclude", "GLOB", "files and folders to leave out; may be repeated", 0},
    {"baseline", "FILE", "let the findings listed in FILE pass", 0},
    {"write-baseline", "FILE", "list today's findings in FILE", 0},
    {"config", "FILE", "read these settings from a JSON file", 0},
    {"jobs", "N", "use N threads (default: one for each processor)", 'j'},
    {0},
};

static const struct option_spec program_options[] = {
    {"version", NULL, "show the version", 'V'},
    {0},
};

const struct command check_command = {
    .name = "check",
    .summary = "judge files, and point at each faulty byte (the default)",
    .usage = "[check] [--strict] [OPTION...] PATH...",
    .description = "Checks debug information against its specification. A PATH is a file, a pipe, "
                   "- for stdin, or a directory, which is searched for files of the known formats.",
    .examples = "  dbgcheck --strict kernel.sdf\n"
                "  dbgcheck --strict --report sarif=dbgcheck.sarif kernel.sdf\n"
                "  dbgcheck --expect '*.pbc' --write-baseline known.json build/\n"
                "  dbgcheck --strict --expect '*.pbc' --baseline known.json build/\n"
                "  dbgcheck --strict --sources src main.luac\n"
                "  xz -dc main.luac.xz | dbgcheck --output json -\n",
    .options = {options, depth_options, subject_options, program_options},
    .run = run_check,
};
