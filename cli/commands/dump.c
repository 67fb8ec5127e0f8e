#include "cli/dump/dump.h"

static enum exit_status dump_subject(struct subject *subject, bool as_json)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(subject->result);
    enum dbgcheck_status status = DBGCHECK_OK;
    if (summary->format) {
        /* Taking the lock once spares every write from taking it. */
        flockfile(stdout);
        status = as_json ? dump_json(stdout, subject) : dump_text(stdout, subject);
        funlockfile(stdout);
    }
    if (status == DBGCHECK_STOPPED)
        return STATUS_TROUBLE;
    subject_print_findings(subject);
    if (status != DBGCHECK_OK)
        input_fail(&subject->input, "cannot dump: %s", dbgcheck_status_text(status));
    if (status != DBGCHECK_OK || !input_unchanged(&subject->input)) {
        complain("%s: %s", subject->input.path, subject->input.problem);
        return STATUS_TROUBLE;
    }
    if (summary->errors > 0 && summary->format)
        complain("%s has errors, so the dump holds only what could be read", subject->input.path);
    return summary->errors > 0 ? STATUS_FAILED : STATUS_PASSED;
}

static enum exit_status run_dump(struct arguments *arguments)
{
    bool as_json;
    struct subject_settings settings;
    if (!subject_settings_read(&settings, arguments) || !argument_text_or_json(arguments, &as_json))
        return STATUS_TROUBLE;
    if (arguments->operand_count != 1)
        return usage_error(arguments, "name one file to dump, or - for stdin");

    struct subject subject;
    enum exit_status status = STATUS_TROUBLE;
    if (subject_load(&subject, arguments->operands[0], &settings))
        status = dump_subject(&subject, as_json);
    subject_close(&subject);
    return status;
}

static const struct option_spec options[] = {
    {"output", "FORMAT", "text (default), or json, which adds the findings and every structure", 0},
    {0},
};

const struct command dump_command = {
    .name = "dump",
    .summary = "print the location table, or every decoded structure",
    .usage = "dump [--output text|json] [OPTION...] FILE",
    .description =
        "Prints a line for each range of addresses that share a location: the first "
        "and the last address, file, line, column and symbol, separated by tabs, with - "
        "for unknown. Parrot's annotations, and lines without an address, follow in rows that "
        "start with #. Either form can be saved for 'dbgcheck diff'. Of a file with "
        "errors it prints what can be read, and the status is 1.",
    .examples = "  dbgcheck dump kernel.sdf > kernel.dump\n"
                "  dbgcheck dump --output json main.luac | jq .structures\n",
    .options = {options, subject_options},
    .run = run_dump,
};
