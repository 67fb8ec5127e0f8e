/* The known bugs of Phobos, each told by what it leaves. All need a column, which luac lacks. */
#include "languages/lua.h"
#include "phobos/deep/deep.h"

enum {
    FARTHEST_BACK = 100, /* Rows, or lines. */
    NEAR_ROWS = 4,
    MOST_WRAPS = 1024, /* An instruction can load no later constant without an EXTRAARG. */
};

/* Its line or its column is the last row's, and the other is from the last statement. */
static bool mixes_two_tokens(const struct phobos_program *program, const struct claim *claim)
{
    const struct source *source = claim->source;
    struct phobos_position last = {0};
    for (uint32_t back = 1; back <= FARTHEST_BACK && back <= claim->index && last.line == 0; back++)
        last =
            phobos_row_at(program, phobos_unit_of(program, claim), (uint32_t)claim->index - back);
    if (!source_has_line(source, last.line) || !source_token_at(source, last.line, last.column))
        return false;
    if (claim->column == last.column)
        return claim->line > last.line;
    if (claim->line != last.line || claim->column < last.column)
        return false;
    for (uint64_t back = 1; back <= FARTHEST_BACK && back < claim->line; back++) {
        if (source_token_at(source, claim->line - back, claim->column))
            return true;
    }
    return false;
}

static bool is_at_content(const struct claim *claim)
{
    const struct source *source = claim->source;
    const struct token *token = source_token_near(source, claim->line, claim->column);
    if (!token || token->tag != LUA_STRING)
        return false;
    struct dbgcheck_text text = token_text(source, token);
    size_t bracket = lua_long_bracket_size(text_of(text.data, min_size(text.size, FARTHEST_BACK)));
    size_t content = token->offset + bracket + line_end_size(text, bracket, LINE_ENDS_LUA);
    return bracket > 0 && source->lines[claim->line].offset + claim->column - 1 == content;
}

/* The column is that of the opening quote, counted from the start of the string's last line. */
static bool is_on_last_line(const struct claim *claim)
{
    const struct source *source = claim->source;
    const struct source_line *line = &source->lines[claim->line];
    if (line->first_token == line->end_token)
        return false;
    const struct token *token = &source->tokens[line->first_token];
    return token->tag == LUA_STRING && token->line < claim->line &&
           source->text.data[token->offset] != '[' &&
           phobos_signed(claim->column) == (int64_t)token->offset - line->offset + 1;
}

/* Where all rows are off, one may land on a string's content by chance. */
static bool has_sound_neighbour(const struct phobos_program *program, const struct claim *claim)
{
    const struct phobos_unit *unit = phobos_unit_of(program, claim);
    for (uint64_t i = 0; i <= 2 * (uint64_t)NEAR_ROWS; i++) {
        uint64_t pc = claim->index + i - NEAR_ROWS;
        struct phobos_position row = pc < unit->code.count
                                         ? phobos_row_at(program, unit, (uint32_t)pc)
                                         : (struct phobos_position){0};
        if (source_has_line(claim->source, row.line) &&
            source_token_at(claim->source, row.line, row.column))
            return true;
    }
    return false;
}

const char *phobos_cause_of_place(const struct phobos_program *program, const struct claim *claim)
{
    if (claim->column == 0 || !source_has_line(claim->source, claim->line))
        return NULL;
    if (phobos_ends_main_chunk(program, claim) && mixes_two_tokens(program, claim))
        return "a known bug of Phobos: the main chunk's last RETURN takes the greater line and the "
               "greater column of two tokens";
    if (is_at_content(claim) && has_sound_neighbour(program, claim))
        return "a bug of Phobos before commit a19dd43: a long string is placed at its content, not "
               "at its bracket";
    if (is_on_last_line(claim))
        return "a bug of Phobos before commit 1124fd1: a string that is continued over lines gets "
               "its last line";
    return NULL;
}

const char *phobos_cause_of_key(const struct phobos_program *program, const struct claim *claim,
                                uint32_t constant, struct dbgcheck_text written)
{
    struct phobos_names constants = phobos_unit_of(program, claim)->constants;
    for (uint32_t wraps = 1; wraps < MOST_WRAPS; wraps++) {
        uint32_t meant = constant + wraps * PHOBOS_FIRST_CONSTANT;
        if (meant >= constants.count)
            break;
        if (phobos_same_name(phobos_name_at(program, constants, meant).text, written))
            return "a bug of Phobos up to v0.1.3: past 256 constants the index overflows its "
                   "operand, so the code itself is wrong";
    }
    return NULL;
}

/* Whether a token starts there if only LF ends a line. The claims come by line, and so do *line and
 * *start, which count in that way. */
static bool fits_without_returns(const struct claim *claim, uint64_t *line, size_t *start)
{
    const struct source *source = claim->source;
    for (; *line < claim->line; ++*line) {
        const uint8_t *newline =
            memchr(source->text.data + *start, '\n', source->text.size - *start);
        if (!newline)
            return false;
        *start = (size_t)(newline - source->text.data) + 1;
    }
    uint64_t offset = *start + claim->column - 1;
    if (offset >= source->text.size)
        return false;
    uint32_t low = 0;
    for (uint32_t step = UINT32_C(1) << 31; step > 0; step /= 2) {
        if (low + step < source->token_count && source->tokens[low + step].offset <= offset)
            low += step;
    }
    return source->token_count > 0 && source->tokens[low].offset == offset;
}

static bool has_lone_return(const struct source *source)
{
    for (uint32_t line = 1; line < source->line_count; line++) {
        uint32_t end = source->lines[line].offset + source->lines[line].length;
        if (source->text.data[end] == '\r' && source->lines[line + 1].offset == end + 1)
            return true;
    }
    return false;
}

const char *phobos_cause_in_source(const struct diagnosis *diagnosis)
{
    uint64_t line = 1;
    size_t start = bom_size(diagnosis->source->text);
    size_t explained = 0;
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        const struct judged_claim *judged = &diagnosis->claims[i];
        if (judged->claim.kind != PHOBOS_CLAIM_ROW || !judged->is_faulty || judged->cause)
            continue;
        if (judged->claim.column == 0 || !fits_without_returns(&judged->claim, &line, &start))
            return NULL;
        explained += judged->rule == SOURCE_COLUMN || judged->rule == SOURCE_BLANK;
    }
    return explained > 0 && has_lone_return(diagnosis->source)
               ? "a bug of Phobos v0.1.0: a lone CR is not counted as a line end"
               : NULL;
}
