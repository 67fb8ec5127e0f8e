#include "cli/dump/diff_report.h"
#include "cli/dump/dump.h"

enum {
    DEFAULT_MAX_SHOWN = 100
};

/* The side's names point into the subject. */
struct operand {
    struct subject subject;
    struct diff_side side;
};

static bool list_locations(struct subject *subject, struct meaning *meaning)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(subject->result);
    if (summary->errors > 0)
        subject_print_findings(subject);
    if (!summary->format)
        return input_fail(&subject->input, "neither a file of a known format nor a saved dump");
    enum dbgcheck_status status = meaning_of_result(meaning, subject->result);
    return status == DBGCHECK_OK || input_fail(&subject->input, "cannot list its locations: %s",
                                               dbgcheck_status_text(status));
}

static bool load(struct operand *operand, const char *path, const struct subject_settings *settings)
{
    struct subject *subject = &operand->subject;
    struct input *input = &subject->input;
    operand->side.path = path;
    if (input_open(input, path, settings->max_input)) {
        if (is_saved_dump(input->content))
            return saved_dump_parse(&operand->side.meaning, path, input->content);
        if (subject_check(subject, settings) && list_locations(subject, &operand->side.meaning))
            return true;
    }
    complain("%s: %s", path, input->problem);
    return false;
}

static bool are_comparable(const struct diff_side *before, const struct diff_side *after)
{
    if (before->meaning.table.format->has_units == after->meaning.table.format->has_units)
        return true;
    complain("cannot compare %s (%s) with %s (%s): only one counts addresses within functions",
             before->path, before->meaning.table.format->name, after->path,
             after->meaning.table.format->name);
    return false;
}

static bool is_unchanged(struct input *input)
{
    if (input_unchanged(input))
        return true;
    complain("%s: %s", input->path, input->problem);
    return false;
}

static enum exit_status compare(char *const *paths, const struct subject_settings *settings,
                                bool as_json, uint64_t max_shown)
{
    struct operand before = {0};
    struct operand after = {0};
    enum exit_status status = STATUS_TROUBLE;
    if (load(&before, paths[0], settings) && load(&after, paths[1], settings) &&
        are_comparable(&before.side, &after.side)) {
        enum diff_outcome outcome = diff_report(&before.side, &after.side, as_json, max_shown);
        if (is_unchanged(&before.subject.input) && is_unchanged(&after.subject.input) &&
            outcome != DIFF_INCOMPLETE)
            status = outcome == DIFF_EQUAL ? STATUS_PASSED : STATUS_FAILED;
    }
    meaning_free(&before.side.meaning);
    meaning_free(&after.side.meaning);
    subject_close(&before.subject);
    subject_close(&after.subject);
    return status;
}

static enum exit_status run_diff(struct arguments *arguments)
{
    bool as_json;
    struct subject_settings settings;
    if (!subject_settings_read(&settings, arguments) || !argument_text_or_json(arguments, &as_json))
        return STATUS_TROUBLE;
    uint64_t max_shown = as_json ? UINT64_MAX : DEFAULT_MAX_SHOWN;
    if (!argument_number(arguments, "max-differences", 0, UINT64_MAX, &max_shown))
        return STATUS_TROUBLE;
    char *const *paths = arguments->operands;
    if (arguments->operand_count != 2)
        return usage_error(arguments, "name two files, the old and the new");
    if (strcmp(paths[0], "-") == 0 && strcmp(paths[1], "-") == 0)
        return usage_error(arguments, "stdin can be read only once");
    return compare(paths, &settings, as_json, max_shown);
}

static const struct option_spec options[] = {
    {"output", "FORMAT", "text (default) or json", 0},
    {"max-differences", "N",
     "show up to N ranges (default: 100 in text, all in JSON); counts and verdict stay exact", 0},
    {0},
};

const struct command diff_command = {
    .name = "diff",
    .summary = "show the addresses whose location differs between two files",
    .usage = "diff [OPTION...] OLD NEW",
    .description = "Compares by meaning: two encodings of the same locations are equal. Either "
                   "side may be a saved dump, as text or JSON. The status is 1 if any address has "
                   "changed, gained or lost its location, or if either side has errors. Parrot's "
                   "annotations and lines are compared too. What cannot be compared is named, and "
                   "without a difference the status is then 2.",
    .examples = "  dbgcheck diff old/kernel.sdf new/kernel.sdf\n"
                "  dbgcheck dump main.luac > main.dump\n"
                "  dbgcheck diff main.dump main.luac\n",
    .options = {options, subject_options},
    .run = run_diff,
};
