#include "cli/check/jobs.h"
#include "cli/dump/diff_report.h"
#include "cli/dump/dump.h"

enum {
    DEFAULT_MAX_SHOWN = 100
};

/* The side's names point into the subject. */
struct operand {
    struct subject subject;
    struct diff_side side;
    struct subject_settings settings;
    bool is_dump;
    bool is_open;
};

static void open_operand(void *operands, size_t index)
{
    struct operand *operand = (struct operand *)operands + index;
    struct subject *subject = &operand->subject;
    if (!input_open(&subject->input, operand->side.path, operand->settings.max_input))
        return;
    operand->is_dump = is_saved_dump(subject->input.content);
    operand->is_open = operand->is_dump || subject_check(subject, &operand->settings);
}

static void report_opening(void *operands, size_t index)
{
    struct operand *operand = (struct operand *)operands + index;
    struct subject *subject = &operand->subject;
    const struct dbgcheck_summary *summary =
        operand->is_open && !operand->is_dump ? dbgcheck_summary_of(subject->result) : NULL;
    if (summary && summary->errors > 0)
        subject_print_findings(subject);
    if (summary && !summary->format)
        operand->is_open =
            input_fail(&subject->input, "neither a file of a known format nor a saved dump");
    if (!operand->is_open)
        complain("%s: %s", operand->side.path, subject->input.problem);
}

static bool produce_rows(void *context)
{
    struct operand *operand = context;
    struct meaning *meaning = &operand->side.meaning;
    meaning->input = &operand->subject.input;
    if (operand->is_dump)
        return saved_dump_parse(meaning, operand->side.path, meaning->input->content);
    enum dbgcheck_status status = meaning_of_result(meaning, operand->subject.result);
    if (status != DBGCHECK_OK)
        complain("%s: cannot list its locations: %s", operand->side.path,
                 dbgcheck_status_text(status));
    return status == DBGCHECK_OK;
}

static bool start_rows(struct operand *operand)
{
    struct feed **feed = &operand->side.meaning.table.feed;
    return feed_start(feed, produce_rows, operand) && feed_is_sound(*feed);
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
    struct operand operands[] = {{.side.path = paths[0], .settings = *settings},
                                 {.side.path = paths[1], .settings = *settings}};
    struct operand *before = &operands[0];
    struct operand *after = &operands[1];
    before->settings.library.threads = after->settings.library.threads =
        settings->library.threads / 2;
    jobs_run(&(struct jobs){2, 2, open_operand, report_opening, operands});
    enum diff_outcome outcome = DIFF_INCOMPLETE;
    if (before->is_open && after->is_open && start_rows(before) && start_rows(after) &&
        are_comparable(&before->side, &after->side))
        outcome = diff_report(&before->side, &after->side, as_json, max_shown);
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        struct operand *operand = &operands[i];
        if (!feed_end(operand->side.meaning.table.feed) ||
            (operand->is_open && !is_unchanged(&operand->subject.input)))
            outcome = DIFF_INCOMPLETE;
        meaning_free(&operand->side.meaning);
        subject_close(&operand->subject);
    }
    return outcome == DIFF_EQUAL     ? STATUS_PASSED
           : outcome == DIFF_UNEQUAL ? STATUS_FAILED
                                     : STATUS_TROUBLE;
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
