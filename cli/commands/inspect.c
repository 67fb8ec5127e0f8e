#include "cli/check/run.h"
#include "cli/inspect/views.h"
#include "cli/reports/text_ending.h"
#include "cli/support/number.h"
#include "cli/support/print.h"

enum {
    DEFAULT_FINDINGS_PER_RULE = 1000
};

enum output {
    OUTPUT_TEXT,
    OUTPUT_JSON,
    OUTPUT_HTML,
};

struct inspect {
    struct check_run run;
    struct selection selection;
    size_t output;
    struct view view;
};

/* START..END, START.., START+LENGTH, or one offset. */
static bool parse_range(const char *text, struct selection *selection)
{
    size_t length = strcspn(text, ".+");
    const char *rest = text + length;
    uint64_t size = 1;
    if (!parse_number(text, length, &selection->start))
        return false;
    if (strncmp(rest, "..", 2) == 0)
        return !rest[2] || (parse_number(rest + 2, strlen(rest + 2), &selection->end) &&
                            selection->end > selection->start);
    if (*rest && (*rest != '+' || !parse_size(rest + 1, &size) || size == 0))
        return false;
    if (size < UINT64_MAX - selection->start)
        selection->end = selection->start + size;
    return true;
}

static bool read_selection(struct selection *selection, const struct arguments *arguments)
{
    const struct given_option *range = argument_find(arguments, "range");
    *selection = (struct selection){argument_value(arguments, "table"), 0, UINT64_MAX};
    if (selection->table && !*selection->table)
        return option_error(argument_find(arguments, "table"), "expected a name");
    return !range || parse_range(range->value, selection) ||
           option_error(range, "expected START..END or START+LENGTH, as in 0x60..0x100, not '%s'",
                        range->value);
}

/* Gathers the names of the outermost arrays and groups, each once. */
static bool note_table(void *context, const struct row *row)
{
    size_t length = strcspn(row->path, ".[");
    json_map_set(context, (struct dbgcheck_text){(const uint8_t *)row->path, length}, json_true());
    return true;
}

static void refuse_selection(struct inspection inspection)
{
    struct input *input = &inspection.subject->input;
    const char *table = inspection.selection.table;
    if (!table || inspection.selection.start > 0 || inspection.selection.end < UINT64_MAX) {
        input_fail(input, "nothing%s lies in that range; the file has %s",
                   table ? " of that table" : "", COUNTED(input->content.size, "byte"));
        return;
    }
    json_t *names = json_object();
    inspection_visit(&inspection, note_table, names);
    struct capture list;
    FILE *out = capture_begin(&list);
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at))
        fprintf(out, " %s", json_object_iter_key(at));
    char *text = capture_end(&list);
    input_fail(input, "has no fields in a table '%s'; at the top it has:%s", table, text);
    free(text);
    json_decref(names);
}

static void show(void *context, struct subject *subject, const struct verdict *verdict)
{
    static enum dbgcheck_status (*const views[])(struct view *, const struct inspection *) = {
        [OUTPUT_TEXT] = view_text, [OUTPUT_JSON] = view_json, [OUTPUT_HTML] = view_page};
    struct inspect *inspect = context;
    struct inspection inspection = {subject, verdict, inspect->selection};
    /* Taking the lock once spares every write from taking it. */
    flockfile(stdout);
    enum dbgcheck_status status = views[inspect->output](&inspect->view, &inspection);
    funlockfile(stdout);
    if (status == DBGCHECK_STOPPED)
        return; /* The output has failed, which main() deals with. */
    if (status != DBGCHECK_OK)
        input_fail(&subject->input, "cannot inspect: %s", dbgcheck_status_text(status));
    /* In a file with errors, what was asked for may be what could not be read. */
    else if (input_unchanged(&subject->input) && inspect->view.rows == 0 &&
             !selection_is_all(&inspect->selection) && verdict->complete)
        refuse_selection(inspection);
}

static bool read_options(struct inspect *inspect, const struct arguments *arguments)
{
    static const char *const outputs[] = {"text", "json", "html", NULL};
    struct standard *standard = &inspect->run.standard;
    uint64_t max_findings = SIZE_MAX;
    if (!argument_choice(arguments, "output", outputs, &inspect->output) ||
        !read_selection(&inspect->selection, arguments) ||
        !argument_number(arguments, "max-findings", 0, UINT32_MAX, &max_findings) ||
        !subject_settings_read(&standard->subject, arguments) ||
        !subject_depth_read(&standard->subject, arguments) ||
        !policy_read(&standard->policy, arguments))
        return false;
    standard->limits = (struct finding_limits){
        argument_flag(arguments, "max-findings") ? (size_t)max_findings : DEFAULT_FINDINGS_PER_RULE,
        (size_t)max_findings};
    standard->on_verdict = show;
    standard->context = inspect;
    struct text_style style = {.colour = wants_colour(stdout)};
    inspect->view = (struct view){stdout, style, standard->subject.shelf, 0};
    inspect->run.jobs = standard->subject.library.threads;
    inspect->run.outcome = (struct outcome){
        .strict = standard->policy.strict, .depth = standard->policy.depth, .style = style};
    return true;
}

static enum exit_status run_inspect(struct arguments *arguments)
{
    if (arguments->operand_count != 1)
        return usage_error(arguments, "name one file to inspect, or - for stdin");
    struct inspect inspect = {0};
    struct check_run *run = &inspect.run;
    enum exit_status status = STATUS_TROUBLE;
    if (read_options(&inspect, arguments)) {
        run->targets = (struct targets){allocate(1, sizeof(struct target)), 1};
        run->targets.list[0] =
            (struct target){.path = string_copy(arguments->operands[0]), .kind = TARGET_NAMED};
        check_run_examine(run);
        struct totals totals = outcome_totals(&run->outcome);
        run->outcome.style.verbose = true; /* Notes have been listed. */
        if (inspect.output == OUTPUT_TEXT && totals.checked > 0)
            text_print_ending(stdout, &run->outcome);
        status = totals.status;
    }
    check_run_free(run);
    shelf_free(run->standard.subject.shelf);
    return status;
}

static const struct option_spec options[] = {
    {"output", "FORMAT", "text (default), json or html", 0},
    {"table", "NAME", "only this part of the paths, as file_table or 'functions[2].code'", 0},
    {"range", "RANGE", "only the fields in these bytes: START..END or START+LENGTH", 0},
    {"strict", NULL, "fail on warnings too", 0},
    {"max-findings", "N", "show up to N findings (default: 1,000 of each rule)", 0},
    {0},
};

const struct command inspect_command = {
    .name = "inspect",
    .summary = "show every field of a file, with its bytes and findings",
    .usage = "inspect [--output text|json|html] [OPTION...] FILE",
    .description = "Prints every structure in the order of the file: the offset, first bytes, name "
                   "and value of each field, instructions decoded, and each finding below its "
                   "field. Bytes that belong to nothing are shown as gaps. The HTML is one page "
                   "that needs no other file. The status is that of "
                   "'dbgcheck check'.",
    .examples = "  dbgcheck inspect kernel.sdf | less\n"
                "  dbgcheck inspect --table 'functions[2]' main.luac\n"
                "  dbgcheck inspect --range 0x5c0+64 kernel.sdf\n"
                "  dbgcheck inspect --sources src --output html main.luac > main.html\n",
    .options = {options, depth_options, subject_options},
    .run = run_inspect,
};
