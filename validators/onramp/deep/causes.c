/* Names a known bug of upstream's tools where the file is theirs, and undoing what that bug does
 * to the lines makes the faults go away. */
#include "onramp/deep/judge.h"

enum {
    MOST_SPLICES_TRIED = 16
};

/* Faults with a cause of their own, and without. */
struct score {
    size_t explained;
    size_t unexplained;
};

static struct score score_of(const struct diagnosis *diagnosis)
{
    struct score score = {0};
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        const struct judged_claim *judged = &diagnosis->claims[i];
        score.explained += judged->is_faulty && judged->cause;
        score.unexplained += judged->is_faulty && !judged->cause;
    }
    return score;
}

/* The verdict on a claim that is moved to another line, as a score of at most 1. */
static struct score score_on(const struct onramp_program *program, struct claim claim,
                             uint64_t line)
{
    struct fault fault = {0};
    if (claim.other_line)
        claim.other_line += line - claim.line;
    claim.line = line;
    bool is_faulty = onramp_finds_fault(program, &claim, &fault);
    return (struct score){is_faulty && fault.cause, is_faulty && !fault.cause};
}

static bool is_cured_by_move(const struct onramp_program *program,
                             const struct diagnosis *diagnosis, int lines)
{
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        const struct claim *claim = &diagnosis->claims[i].claim;
        if (score_on(program, *claim, claim->line + (uint64_t)lines).unexplained)
            return false;
    }
    return true;
}

static bool is_all_on_line_one(const struct diagnosis *diagnosis)
{
    const struct claim *last = &diagnosis->claims[diagnosis->claim_count - 1].claim;
    return last->line == 1 && last->other_line <= 1;
}

static bool ends_in_splice(const struct source *source, uint64_t line)
{
    struct dbgcheck_text text =
        source_has_line(source, line) ? source_line_text(source, line) : text_of(NULL, 0);
    return text.size > 0 && text.data[text.size - 1] == '\\';
}

/* Takes each line for the number of a line after splicing. Claims in C have no other_line, so they
 * come in the order of their lines. */
static bool is_cured_by_splices(const struct onramp_program *program,
                                const struct diagnosis *diagnosis)
{
    const struct source *source = diagnosis->source;
    struct score after = {0};
    uint64_t line = 1;
    uint64_t splices = 0;
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        const struct claim *claim = &diagnosis->claims[i].claim;
        for (; line - splices < claim->line && line <= source->line_count; line++)
            splices += ends_in_splice(source, line);
        uint64_t tried = claim->line + splices;
        struct score score = score_on(program, *claim, tried);
        while (score.unexplained && ends_in_splice(source, tried) &&
               tried < claim->line + splices + MOST_SPLICES_TRIED)
            score = score_on(program, *claim, ++tried);
        after.explained += score.explained;
        after.unexplained += score.unexplained;
    }
    return after.unexplained == 0 && (after.explained == 0 || score_of(diagnosis).unexplained > 0);
}

/* Takes each faulty line for that of the token after the right one. Where a directive comes
 * between them, or at a source's start, there is no telling which token that was. */
static bool is_cured_by_token_before(const struct onramp_program *program,
                                     const struct diagnosis *diagnosis)
{
    const struct source *source = diagnosis->source;
    size_t faults = 0;
    size_t cured = 0;
    uint64_t line = 1;
    uint64_t code_before = 0;
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        const struct claim *claim = &diagnosis->claims[i].claim;
        for (; line < claim->line && line <= source->line_count; line++) {
            if (source->lines[line].first_token < source->lines[line].end_token)
                code_before = source->lines[line].has_code ? line : 0;
        }
        if (!diagnosis->claims[i].is_faulty)
            continue;
        faults++;
        cured += code_before == 0 || !score_on(program, *claim, code_before).unexplained;
    }
    return cured * 10 >= faults * 9;
}

/* Rows of code that no C compiler wrote, all before the first that agrees with the source. */
static bool starts_with_foreign_rows(const struct onramp_program *program,
                                     const struct diagnosis *diagnosis)
{
    size_t faults = score_of(diagnosis).unexplained;
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        const struct judged_claim *judged = &diagnosis->claims[i];
        const struct onramp_symbol *symbol = &program->symbols[judged->claim.unit];
        if (judged->is_faulty && (judged->sequence >= faults || symbol->role != ONRAMP_ROLE_PLAIN ||
                                  onramp_is_prologue(program, symbol->first) ||
                                  (judged->sequence == 0 && judged->rule != SOURCE_SYMBOL)))
            return false;
    }
    return program->fits_code && faults < diagnosis->claim_count;
}

/* Keeps a shift from being blamed for faults that are each explained. */
static const char *only_cause(const struct diagnosis *diagnosis)
{
    const char *cause = NULL;
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        const struct judged_claim *judged = &diagnosis->claims[i];
        if (judged->is_faulty && (!judged->cause || (cause && cause != judged->cause)))
            return NULL;
        cause = judged->is_faulty ? judged->cause : cause;
    }
    return cause;
}

static const char *cause_in_c(const struct onramp_program *program,
                              const struct diagnosis *diagnosis)
{
    if (is_cured_by_splices(program, diagnosis))
        return "a known bug of Onramp's preprocessor: each backslash at the end of a line makes "
               "all later lines one too low";
    if (program->has_role[ONRAMP_ROLE_BODY] && score_of(diagnosis).unexplained > 0 &&
        is_cured_by_token_before(program, diagnosis))
        return "a known bug of Onramp's second-stage compiler: code gets the line of the next "
               "token, so a function ends in the next one or past the last line";
    if (starts_with_foreign_rows(program, diagnosis))
        return "a known bug of Onramp's linker: bytes before an object's first #line get the last "
               "file name in that object";
    return NULL;
}

static const char *cause_in_listing(const struct onramp_program *program,
                                    const struct diagnosis *diagnosis)
{
    if (program->has_c_rows && is_all_on_line_one(diagnosis))
        return "a known bug of Onramp's linker: one C object's '#line manual' holds for the whole "
               "link, which puts all assembly and object code on line 1";
    if (program->names_archive && is_cured_by_move(program, diagnosis, -1))
        return "a known bug of Onramp's linker: the lines of an archive's last member are one too "
               "high";
    return NULL;
}

const char *onramp_known_cause(const struct onramp_program *program,
                               const struct diagnosis *diagnosis)
{
    const struct source *source = diagnosis->source;
    const struct onramp_notes *notes = source->notes;
    const char *cause = NULL;
    if (program->emitter == ONRAMP_EMITTER_HEX_TOOL && notes->listing &&
        diagnosis->claims[0].claim.line == 1 && !source->lines[1].has_code &&
        source_has_line(source, 2) && source->lines[2].has_code)
        cause = "a known bug of Onramp's hex tool: when the first bytes are on line 2, lines are "
                "one too low up to the next #line";
    else if (program->emitter == ONRAMP_EMITTER_LINKER && notes->listing)
        cause = cause_in_listing(program, diagnosis);
    else if (program->emitter == ONRAMP_EMITTER_LINKER && source->language == &c_language)
        cause = cause_in_c(program, diagnosis);
    return cause ? cause : only_cause(diagnosis);
}
