#include "parrot/deep/bugs.h"
#include "languages/pir.h"

enum {
    MACRO_STEP = 2,    /* What each expansion takes off the line. */
    DEEPEST_MACRO = 8, /* Of those within each other, and their parameters. */
};

const char *parrot_bug_cause(enum parrot_bug bug)
{
    static const char *const causes[PARROT_BUG_COUNT] = {
        [PARROT_BUG_FIRST_COLUMN] =
            "a known bug of Parrot's compiler: code in the first column keeps the line of the last "
            "indented one; indent it",
        [PARROT_BUG_LABEL] =
            "a known bug of Parrot's compiler: code after a label in the first column keeps the "
            "line of the last indented one; indent the label",
        [PARROT_BUG_MACRO] =
            "a known bug of Parrot's compiler: code from a macro, and some that uses a "
            ".macro_const, gets the line of the call minus 2 for each level of expansion",
        [PARROT_BUG_MACRO_SUB] =
            "a known bug of Parrot's compiler: a subroutine that a macro defines gets lines that "
            "are counted in the expansion, from an uninitialised start",
        [PARROT_BUG_HEREDOC] = "a known bug of Parrot's compiler: a statement with a space after "
                               "its heredoc's <<\"X\" "
                               "gets an uninitialised line; remove the space",
        [PARROT_BUG_INCLUDE] =
            "a known bug of Parrot's compiler: code included inside a subroutine gets its own "
            "lines, but the name of the outer file",
        [PARROT_BUG_EARLY] = "a known bug of Parrot's compiler in early releases, such as 0.4.0 "
                             "and 1.0.0: many instructions get the line before their own",
    };
    return causes[bug];
}

bool parrot_is_upstreams(const struct parrot_unit *unit)
{
    return TEXT_STARTS_WITH(unit->code_name, "BYTECODE_") ||
           parrot_text_is(unit->code_name, "MERGED");
}

/* The line that the compiler holds when it reads a line, given the one that it held before. */
static uint32_t line_held(const struct source *source, uint32_t number, uint32_t held)
{
    const struct parrot_source *notes = source->notes;
    const struct parrot_line *line = &notes->lines[number];
    struct dbgcheck_text text = source_line_text(source, number);
    if (line->kind == PARROT_BLANK && parrot_text_is(text, "=cut"))
        return number + 1;
    bool advances = (text.size > 0 && pir_is_space(text.data[0])) ||
                    line->kind == PARROT_DEFINITION ||
                    (line->partner > 0 && line->partner < number) ||
                    (line->kind == PARROT_DIRECTIVE &&
                     token_is(source, &source->tokens[line->first_word], ".sub"));
    return advances ? number : held;
}

/* The compiler reads the rest of the line from a new buffer, whose line it never sets. */
static bool has_space_after_opener(const struct source *source, uint32_t number)
{
    const struct source_line *row = &source->lines[number];
    for (uint32_t i = row->first_token; i < row->end_token; i++) {
        uint32_t end = source->tokens[i].offset + source->tokens[i].length;
        if (source->tokens[i].tag == PIR_HEREDOC_OPENER)
            return end < row->offset + row->length && pir_is_space(source->text.data[end]);
    }
    return false;
}

static void attract(struct parrot_line_use *use, enum parrot_bug bug)
{
    if (use->attracts == PARROT_NO_BUG || use->attracts == PARROT_BUG_MACRO)
        use->attracts = (uint8_t)bug;
}

/* Returns true if it shows that a line which uses a macro has lost its code. */
static bool predict_line(const struct source *source, uint32_t number, uint32_t held)
{
    const struct parrot_source *notes = source->notes;
    const struct parrot_line *line = &notes->lines[number];
    struct parrot_line_use *uses = notes->uses;
    bool has_rows = parrot_line_has_rows(notes, number);
    if (uses[number].row_at > 0)
        return false;
    if (!has_rows && line->partner > number && has_space_after_opener(source, number)) {
        uses[number].loses = PARROT_BUG_HEREDOC;
    } else if (held < number && uses[held].row_at > 0) {
        bool is_labelled = source->tokens[source->lines[number].first_token].tag == PIR_LABEL;
        uses[number].loses = is_labelled ? PARROT_BUG_LABEL : PARROT_BUG_FIRST_COLUMN;
        attract(&uses[held], uses[number].loses);
        if (notes->lines[held].kind == PARROT_MACRO_CALL) /* Its rows may all be this line's. */
            return true;
    } else if (!has_rows && line->uses_macro &&
               (held <= MACRO_STEP || line->kind == PARROT_MACRO_CALL ||
                uses[held - MACRO_STEP].row_at > 0)) {
        uses[number].loses = PARROT_BUG_MACRO;
    }
    return line->uses_macro && uses[number].loses != PARROT_NO_BUG;
}

/* A label or a silent directive with no code between it and .end. */
static bool gives_return_its_line(const struct source *source, uint32_t number)
{
    const struct parrot_source *notes = source->notes;
    const struct parrot_line *line = &notes->lines[number];
    if (!line->is_last || line->kind == PARROT_BLANK ||
        token_is(source, &source->tokens[line->first_word], ".end"))
        return false;
    do /* It stops at .end, if not before. */
        line++;
    while (line->kind == PARROT_BLANK);
    return line->kind <= PARROT_SILENT;
}

void parrot_predict_bugs(const struct source *source)
{
    const struct parrot_source *notes = source->notes;
    bool macros_lose = false;
    for (uint32_t number = 1, held = 1; number <= source->line_count; number++) {
        const struct parrot_line *line = &notes->lines[number];
        held = line_held(source, number, held);
        if (line->kind >= PARROT_DIRECTIVE || gives_return_its_line(source, number))
            macros_lose |= predict_line(source, number, held);
    }
    /* Among many calls, one's line may have the rows of another: so one that has none will do. */
    for (uint32_t number = 1, held = 1; macros_lose && number <= source->line_count; number++) {
        held = line_held(source, number, held);
        for (uint32_t back = MACRO_STEP;
             notes->lines[number].uses_macro && back < held && back <= DEEPEST_MACRO * MACRO_STEP;
             back += MACRO_STEP)
            attract(&notes->uses[held - back], PARROT_BUG_MACRO);
    }
    uint32_t statement = source->line_count;
    uint32_t splice = 0;
    for (uint32_t number = source->line_count + 1; number-- > 0;) {
        notes->uses[number].next_statement = statement;
        notes->uses[number].next_splice = splice;
        if (notes->lines[number].needs_code) {
            statement = number;
            splice = 0;
        } else if (notes->lines[number].splices && splice == 0) {
            splice = number;
        }
    }
}

/* At the row after the last statement before a splice. Spliced code has rising lines, after
 * which the rows come back to the statement that follows, from above or from below. */
static void find_splice(struct parrot_tracer *tracer, size_t first,
                        const struct parrot_line_use *before)
{
    const struct parrot_unit *unit = tracer->unit;
    size_t end = tracer->run->end;
    size_t drop = max_size(tracer->next_drop, first + 1);
    while (drop < end && parrot_line_at(unit, drop) >= parrot_line_at(unit, drop - 1))
        drop++;
    tracer->next_drop = drop;
    int64_t landing = drop < end ? parrot_line_at(unit, drop) : 0;
    const struct parrot_source *notes = tracer->source->notes;
    bool is_macro = notes->lines[before->next_splice].kind == PARROT_MACRO_CALL;
    tracer->splice_bug = is_macro ? PARROT_BUG_MACRO_SUB : PARROT_BUG_INCLUDE;
    if (landing > tracer->line && landing <= before->next_statement &&
        (landing == before->next_statement || notes->uses[landing].attracts != PARROT_BUG_MACRO)) {
        tracer->looked_at = tracer->splice_end = drop + 1;
        return;
    }
    size_t row = first;
    while (row < end && parrot_line_at(unit, row) <= before->next_splice)
        row++;
    tracer->looked_at = row;
    if (row == end || parrot_line_at(unit, row) <= before->next_statement)
        tracer->splice_end = row;
}

static enum parrot_bug trace_old_row(const struct parrot_tracer *tracer, int64_t line)
{
    const struct parrot_header *header = tracer->unit->header;
    const struct parrot_source *notes = tracer->source->notes;
    bool is_old = header->release[0] == 0 || (header->release[0] == 1 && header->release[1] == 0);
    return is_old && source_has_line(tracer->source, (uint64_t)line) &&
                   notes->lines[line + 1].kind >= PARROT_DIRECTIVE
               ? PARROT_BUG_EARLY
               : PARROT_NO_BUG;
}

enum parrot_bug parrot_trace_row(struct parrot_tracer *tracer, const struct parrot_row *row)
{
    if (!tracer->unit->starts.bits)
        return trace_old_row(tracer, row->line);
    const struct parrot_source *notes = tracer->source->notes;
    const struct parrot_line_use *before = &notes->uses[tracer->line];
    if (before->next_splice > 0 && row->line != tracer->line && row->index >= tracer->looked_at)
        find_splice(tracer, row->index, before);
    bool is_there = source_has_line(tracer->source, (uint64_t)row->line);
    if (is_there)
        tracer->line = (uint32_t)row->line;
    if (row->index < tracer->splice_end)
        return tracer->splice_bug;
    if (is_there && notes->uses[row->line].attracts != PARROT_NO_BUG)
        return notes->uses[row->line].attracts;
    enum parrot_bug next = notes->uses[before->next_statement].loses;
    return next == PARROT_BUG_HEREDOC || (next == PARROT_BUG_MACRO && row->line == 0)
               ? next
               : PARROT_NO_BUG;
}
