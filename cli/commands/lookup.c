#include "cli/lookup/lookup.h"

enum lookup_output {
    OUTPUT_TEXT,
    OUTPUT_JSON,
    OUTPUT_ADDR2LINE,
};

static bool answer_queries(struct lookup *lookup, const struct arguments *arguments, size_t output)
{
    bool (*answer)(void *, const struct query *) =
        argument_flag(arguments, "reverse") ? lookup_reverse
        : output == OUTPUT_ADDR2LINE        ? lookup_as_addr2line
                                            : lookup_forward;
    struct json_stream json = {.out = stdout, .on_one_line = true};
    lookup->json = output == OUTPUT_JSON ? &json : NULL;
    /* Taking the lock once spares every write from taking it. */
    flockfile(stdout);
    char *const *queries = arguments->operands + 1;
    bool answered = *queries || queries_from_stdin(answer, lookup_catch_up, lookup);
    for (; answered && *queries; queries++)
        answered = answer(lookup, &(struct query){.text = *queries, .length = strlen(*queries)});
    answered = answered && lookup_catch_up(lookup);
    funlockfile(stdout);
    free(lookup->waiting);
    free(lookup->answers);
    json_stream_free(&json);
    lookup->json = NULL;
    return answered;
}

static enum exit_status answer_all(struct subject *subject, const struct arguments *arguments,
                                   size_t output)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(subject->result);
    if (summary->errors > 0) {
        subject_print_findings(subject);
        complain("%s has errors, so its locations cannot be trusted", subject->input.path);
        return STATUS_FAILED;
    }
    bool annotations = argument_flag(arguments, "annotations");
    struct lookup lookup = {.subject = subject,
                            .has_units = summary->format->has_units,
                            .ask = annotations ? dbgcheck_lookup_annotations : dbgcheck_lookup};
    const struct dbgcheck_location *location;
    if (annotations && lookup.ask(subject->result, 0, 0, &location) == DBGCHECK_BAD_ARGUMENT) {
        complain("%s: the %s format has no annotations; leave out --annotations",
                 subject->input.path, summary->format->name);
        return STATUS_TROUBLE;
    }
    if (!answer_queries(&lookup, arguments, output))
        return STATUS_TROUBLE;
    if (input_unchanged(&subject->input))
        return STATUS_PASSED;
    complain("%s: %s", subject->input.path, subject->input.problem);
    return STATUS_TROUBLE;
}

static enum exit_status run_lookup(struct arguments *arguments)
{
    static const char *const outputs[] = {"text", "json", "addr2line", NULL};
    struct subject_settings settings;
    size_t output = OUTPUT_TEXT;
    if (!subject_settings_read(&settings, arguments) ||
        !argument_choice(arguments, "output", outputs, &output))
        return STATUS_TROUBLE;
    if (argument_flag(arguments, "reverse") &&
        (output == OUTPUT_ADDR2LINE || argument_flag(arguments, "annotations")))
        return usage_error(arguments, "--reverse goes with neither --annotations nor addr2line");
    if (arguments->operand_count == 0)
        return usage_error(arguments, "name the file to look in");
    const char *path = arguments->operands[0];
    if (strcmp(path, "-") == 0 && arguments->operand_count == 1)
        return usage_error(arguments, "the file is on stdin, so give the queries as arguments");

    struct subject subject;
    enum exit_status status = STATUS_TROUBLE;
    if (subject_load(&subject, path, &settings))
        status = answer_all(&subject, arguments, output);
    subject_close(&subject);
    return status;
}

static const struct option_spec options[] = {
    {"reverse", NULL, "a query is FILE:LINE or a symbol; give its address ranges", 0},
    {"output", "FORMAT", "text (default), json or addr2line", 0},
    {"annotations", NULL,
     "Parrot: answer from the annotations file, line and column, by word offset", 0},
    {0},
};

const struct command lookup_command = {
    .name = "lookup",
    .summary = "give the source location of addresses, or the reverse",
    .usage = "lookup [OPTION...] FILE [QUERY...]",
    .description = "Prints a line for each query: the query, file, line, column and symbol, "
                   "separated by tabs, with - for unknown. A query is an address in decimal or 0x "
                   "hex; for Phobos it is FUNCTION:PC. Without any, queries are read from stdin, "
                   "one a line. A file with errors is refused with status 1.",
    .examples = "  dbgcheck lookup kernel.sdf 0x401007\n"
                "  dbgcheck lookup main.luac 0:3 2:0\n"
                "  dbgcheck lookup --annotations story.pbc 6\n"
                "  dbgcheck lookup --reverse kernel.sdf main.c:41 panic\n"
                "  echo 401007 | dbgcheck lookup --output addr2line kernel.sdf\n"
                "  seq 0 4 64 | dbgcheck lookup program.oe.od\n",
    .options = {options, subject_options},
    .run = run_lookup,
};
