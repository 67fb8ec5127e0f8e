#include "parrot/deep/judge.h"
#include "parrot/deep/order.h"
#include "parrot/rules.h"

enum {
    NEAR_LINES = 4, /* Faults this close are taken to be those of one statement. */
};

static struct phrase first_word(const struct source *source, const struct parrot_line *line)
{
    return source_excerpt(token_text(source, &source->tokens[line->first_word]));
}

static bool breaks_blank(const struct claim *claim, struct fault *fault)
{
    const struct source_line *row = &claim->source->lines[claim->line];
    if (row->first_token < row->end_token)
        return FAULT(fault, SOURCE_BLANK,
                     "the line is text of a heredoc, expected a line with code");
    return source_breaks_blank(claim, true, fault);
}

static bool row_has_fault(const struct claim *claim, struct fault *fault)
{
    static const char *const makers[] = {
        [PARROT_SET_ARGS] = "a call",
        [PARROT_GET_PARAMS] = ".sub",
        [PARROT_SET_RETURNS] = ".return, .yield or the end of a subroutine",
        [PARROT_GET_RESULTS] = "a call",
    };
    if (source_breaks_line(claim, fault))
        return true;
    const struct parrot_source *notes = claim->source->notes;
    const struct parrot_line *line = &notes->lines[claim->line];
    if (line->kind == PARROT_BLANK)
        return breaks_blank(claim, fault);
    if (line->kind <= PARROT_SILENT && !line->is_last)
        return FAULT(fault, PARROT_SOURCE_STATEMENT,
                     "the line holds only the %s %s, expected a statement",
                     line->kind == PARROT_LABEL ? "label" : "directive",
                     first_word(claim->source, line).text);
    return claim->kind < PARROT_CALL_OP_COUNT && !(line->calls >> claim->kind & 1) &&
           FAULT(fault, PARROT_SOURCE_OPCODE,
                 "the instruction is %s, but the line starts with %s, expected %s",
                 parrot_call_op_name(claim->kind), first_word(claim->source, line).text,
                 makers[claim->kind]);
}

bool parrot_finds_fault(void *context, const struct claim *claim, struct fault *fault)
{
    (void)context;
    const struct parrot_source *notes = claim->source->notes;
    fault->cause = parrot_bug_cause((enum parrot_bug)claim->unit);
    if (claim->kind <= PARROT_CLAIM_ROW)
        return row_has_fault(claim, fault);
    if (claim->kind == PARROT_CLAIM_UNCOVERED) {
        if (!fault->cause)
            fault->cause = "its code has another line, or -O1 or -O2 removed it: if either was "
                           "used, pass --allow parrot.source.uncovered";
        return FAULT(fault, PARROT_SOURCE_UNCOVERED,
                     "no instruction has this line, expected one for the statement at %s",
                     first_word(claim->source, &notes->lines[claim->line]).text);
    }
    if (!fault->cause)
        fault->cause = "this line or the one before is wrong, or " PARROT_ORDER_OPTIMISER;
    if (claim->kind == PARROT_CLAIM_DROP_TO_ZERO)
        return FAULT(fault, PARROT_LINE_ORDER,
                     "the next instruction has line 0, expected this or a later one");
    return FAULT(fault, PARROT_LINE_ORDER,
                 "it comes after line %" PRIu64 ", expected that or a later one", claim->value);
}

/* One misplaced statement can break three rules, and the optimiser is then not to blame. */
const char *parrot_known_cause(void *context, const struct diagnosis *diagnosis)
{
    (void)context;
    uint64_t first = 0;
    bool has_row = false;
    bool has_other = false;
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        const struct claim *claim = &diagnosis->claims[i].claim;
        if (!diagnosis->claims[i].is_faulty)
            continue;
        first = first > 0 ? first : claim->line;
        if (claim->unit != PARROT_NO_BUG || claim->line - first > NEAR_LINES)
            return NULL;
        *(claim->kind <= PARROT_CLAIM_ROW ? &has_row : &has_other) = true;
    }
    return diagnosis->pattern != PATTERN_SHIFT && has_row && has_other
               ? "a statement's code has a line near its own: the emitter took the line too early "
                 "or too late, or the source was edited there after the build"
               : NULL;
}
