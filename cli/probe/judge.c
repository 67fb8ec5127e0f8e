/* Decides what became of a trial. */
#include "cli/probe/excerpts.h"
#include "cli/probe/probe.h"
#include "cli/suite/quote.h"

#include <signal.h>
#include <sys/wait.h>

enum {
    SHELL_SIGNAL_STATUS = 128
};

const char *const probe_failure_names[] = {"refused",      "no-output",  "invalid",
                                           "no-locations", "other-code", "wrong-location",
                                           "crash",        "hang",       NULL};

struct judge {
    const struct probe *probe;
    struct trial *trial;
    const struct program *program;
    const struct build *plain;
    struct build *build;
    struct product_request request;
    struct capture detail; /* Of the fault that is being made. */
};

static FILE *begin_fault(struct judge *judge, enum probe_outcome outcome)
{
    if (judge->trial->fault_count == 0)
        judge->trial->outcome = outcome;
    return capture_begin(&judge->detail);
}

/* remark may be NULL. */
static void end_fault(struct judge *judge, const struct remark *remark, enum change_kind miscount)
{
    struct trial *trial = judge->trial;
    trial->faults = array_grow(trial->faults, trial->fault_count, sizeof *trial->faults);
    trial->faults[trial->fault_count++] = (struct fault){
        .detail = capture_end(&judge->detail),
        .known_bug = remark && remark->is_known_bug ? string_copy(remark->cause) : NULL,
        .rule = remark ? remark->rule : NULL,
        .miscount = miscount,
    };
}

static void add_fault(struct judge *judge, enum probe_outcome outcome, const char *line)
{
    fprintf(begin_fault(judge, outcome), "%s\n", line);
    end_fault(judge, NULL, CHANGE_NONE);
}

/* A script passes its tool's crash on as a status. */
static bool is_crash_status(int status)
{
    int number = status - SHELL_SIGNAL_STATUS;
    return number == SIGSEGV || number == SIGABRT || number == SIGBUS || number == SIGILL ||
           number == SIGFPE;
}

static enum probe_outcome outcome_of_child(const struct child *child, bool is_plain)
{
    if (child_sanitizer_report(child))
        return PROBE_CRASH;
    if (child->timed_out)
        return PROBE_HANG;
    if (!WIFEXITED(child->status) || is_crash_status(WEXITSTATUS(child->status)))
        return PROBE_CRASH;
    if (WEXITSTATUS(child->status) != 0)
        return is_plain ? PROBE_UNSUPPORTED : PROBE_REFUSED;
    return PROBE_PASSED;
}

static void add_fault_of_child(struct judge *judge, enum probe_outcome outcome,
                               const struct child *child, const char *problem)
{
    FILE *out = begin_fault(judge, outcome);
    if (!quote_sanitizer_report(out, child)) {
        if (outcome == PROBE_NO_OUTPUT)
            fprintf(out, "%s\n", problem);
        else if (!quote_abrupt_end(out, child))
            fprintf(out, "ended with status %d\n", WEXITSTATUS(child->status));
        bool said = child->err.kept.size > 0;
        quote_output(out, said ? "stderr: " : "stdout: ", said ? &child->err : &child->out);
    }
    end_fault(judge, NULL, CHANGE_NONE);
}

static enum probe_outcome outcome_of_remark(const struct remark *remark)
{
    return remark->rule->depth == DBGCHECK_DEPTH_DEFAULT ? PROBE_INVALID : PROBE_WRONG_LOCATION;
}

static bool is_same_trouble(const struct remark *a, const struct remark *b)
{
    return a->is_known_bug == b->is_known_bug &&
           (!a->is_known_bug || strcmp(a->cause, b->cause) == 0);
}

/* Other known bugs may remain. */
static bool is_cured(const struct product *product, const struct remark *remark)
{
    for (size_t i = 0; i < product->remark_count; i++) {
        if (!product->remarks[i].is_known_bug || is_same_trouble(&product->remarks[i], remark))
            return false;
    }
    return true;
}

/* True if the output is right about the sources without their lines of this kind. */
static bool fits_without(const struct judge *judge, const struct remark *remark,
                         enum change_kind kind)
{
    size_t count = judge->program->file_count;
    struct build other = {.pages = allocate(count, sizeof *other.pages)};
    bool fits = false;
    for (size_t i = 0; i < count; i++) {
        fits |=
            original_without_lines(&judge->program->files[i].original, kind, &other.pages[i].text);
        if (other.pages[i].text.failed)
            out_of_memory();
    }
    struct product_request request = judge->request;
    request.pages = other.pages;
    fits = fits && product_read(&other.product, &request) && is_cured(&other.product, remark);
    build_free(&other, judge->program);
    return fits;
}

static enum change_kind find_miscount(const struct judge *judge, const struct remark *remark)
{
    static const enum change_kind suspects[] = {CHANGE_STRING_LINES, CHANGE_LONG_COMMENTS,
                                                CHANGE_SPLICES, CHANGE_BLANK_LINES,
                                                CHANGE_COMMENT_LINES};
    for (size_t i = 0; i < COUNT_OF(suspects); i++) {
        if (fits_without(judge, remark, suspects[i]))
            return suspects[i];
    }
    return CHANGE_NONE;
}

/* A fault for each known bug, and one for all other findings. */
static void judge_plain(struct judge *judge)
{
    const struct product *product = &judge->build->product;
    for (size_t i = 0; i < product->remark_count; i++) {
        const struct remark *remark = &product->remarks[i];
        const struct remark *earlier = product->remarks;
        while (!is_same_trouble(earlier, remark))
            earlier++;
        if (earlier < remark)
            continue;
        enum change_kind miscount = find_miscount(judge, remark);
        FILE *out = begin_fault(judge, outcome_of_remark(remark));
        print_remark(out, judge->build->pages, remark);
        if (!remark->is_known_bug && miscount != CHANGE_NONE)
            fprintf(out, "the locations fit the source if %s are not counted\n",
                    change_kinds[miscount].title);
        else if (!remark->is_known_bug)
            print_labelled(out, "", "cause", remark->cause);
        end_fault(judge, remark, miscount);
    }
    if (product->remark_count == 0 && product->own_rows == 0)
        add_fault(judge,
                  argument_flag(judge->probe->arguments, "programs") ? PROBE_UNSUPPORTED
                                                                     : PROBE_NO_LOCATIONS,
                  "no location has a line in the program's sources; is debug info turned on?");
}

/* False for what may be only an echo of a fault in the plain layout. */
static bool is_new(const struct judge *judge, const struct remark *remark)
{
    const struct product *plain = &judge->plain->product;
    for (size_t i = 0; i < plain->remark_count; i++) {
        const struct remark *old = &plain->remarks[i];
        bool is_near = old->position.file == remark->position.file ||
                       old->position.file == NO_FILE || remark->position.file == NO_FILE;
        if (remark->is_known_bug                            ? is_same_trouble(old, remark)
            : remark->rule->depth == DBGCHECK_DEPTH_DEFAULT ? old->rule == remark->rule
                                                            : is_near)
            return false;
    }
    return true;
}

/* The first that no known bug explains, else the first; or NULL. */
static const struct remark *new_remark(const struct judge *judge)
{
    const struct product *product = &judge->build->product;
    const struct remark *chosen = NULL;
    for (size_t i = 0; i < product->remark_count; i++) {
        const struct remark *remark = &product->remarks[i];
        if ((!chosen || (chosen->is_known_bug && !remark->is_known_bug)) && is_new(judge, remark))
            chosen = remark;
    }
    return chosen;
}

static bool judge_code(struct judge *judge)
{
    const struct product *plain = &judge->plain->product;
    const struct product *changed = &judge->build->product;
    size_t same = 0;
    while (same < plain->piece_count && same < changed->piece_count &&
           plain->pieces[same].hash == changed->pieces[same].hash)
        same++;
    if (same == plain->piece_count && same == changed->piece_count)
        return true;
    const struct piece *piece =
        same < plain->piece_count ? &plain->pieces[same] : &changed->pieces[same];
    FILE *out = begin_fault(judge, PROBE_OTHER_CODE);
    fprintf(out, "the code is not that of the plain layout; the first difference is in: %s",
            piece->kind);
    if (judge->request.format->has_units)
        fprintf(out, " of function %" PRIu64, piece->unit);
    putc('\n', out);
    end_fault(judge, NULL, CHANGE_NONE);
    return false;
}

static void judge_layout(struct judge *judge)
{
    const struct remark *remark = new_remark(judge);
    bool is_invalid = remark && outcome_of_remark(remark) == PROBE_INVALID;
    if (!is_invalid && !judge_code(judge))
        return;
    struct misplacement misplacement = {0};
    if (!is_invalid)
        misplacement = misplacement_find(judge->probe->emitter.toolchain, judge->program,
                                         judge->plain, judge->build);
    if (!remark && misplacement.count == 0)
        return;
    FILE *out = begin_fault(judge, is_invalid ? PROBE_INVALID : PROBE_WRONG_LOCATION);
    if (misplacement.count > 0)
        print_misplacement(out, judge->request.format, judge->program, judge->plain, judge->build,
                           &misplacement);
    else
        print_remark(out, judge->build->pages, remark);
    end_fault(judge, remark, CHANGE_NONE);
}

static bool renumbers(const struct program *program)
{
    for (size_t i = 0; i < program->file_count; i++) {
        if (program->files[i].original.renumbers)
            return true;
    }
    return false;
}

bool judge_trial(const struct probe *probe, struct trial *trial, const struct child *child,
                 const struct output *output, struct build *build)
{
    const struct program *program = &probe->programs.list[trial->program];
    struct judge judge = {
        probe,   trial,
        program, &probe->plain[trial->program],
        build,   .request = {probe->suite.format, probe->arguments, output, program, build->pages}};
    bool is_plain = layout_is_plain(trial->layout);
    trial->outcome = outcome_of_child(child, is_plain);
    if (trial->outcome != PROBE_PASSED || output->problem)
        add_fault_of_child(&judge,
                           trial->outcome != PROBE_PASSED ? trial->outcome : PROBE_NO_OUTPUT, child,
                           output->problem);
    else if (renumbers(program))
        add_fault(&judge, PROBE_UNSUPPORTED, "it sets its own line numbers");
    else if (!product_read(&build->product, &judge.request))
        return false;
    else
        (is_plain ? judge_plain : judge_layout)(&judge);
    return true;
}
