/* The source rules that all formats share. Their texts are in core/rules.c. */
#include "sources/compare.h"

bool source_breaks_line(const struct claim *claim, struct fault *fault)
{
    uint32_t last = claim->source->line_count;
    return claim->line > last &&
           FAULT(fault, SOURCE_LINE, "the source ends before it, expected at most line %" PRIu32,
                 last);
}

static struct phrase describe_blank(const struct source *source, uint64_t line)
{
    const struct source_line *row = &source->lines[line];
    if (row->first_token < row->end_token)
        return phrase_format("holds only %s, which is not code",
                             EXCERPT(token_text(source, &source->tokens[row->first_token])));
    struct lexer lexer = lexer_start(source_line_text(source, line));
    lexer_skip_while(&lexer, is_space_byte);
    return phrase_format(lexer.pos == lexer.size ? "is empty" : "holds only a comment");
}

bool source_breaks_blank(const struct claim *claim, bool code_only, struct fault *fault)
{
    const struct source_line *row = &claim->source->lines[claim->line];
    return (code_only ? !row->has_code : row->first_token == row->end_token) &&
           FAULT(fault, SOURCE_BLANK, "the line %s, expected a line with code",
                 describe_blank(claim->source, claim->line).text);
}

/* How much higher than ours a compiler's columns on this line may be. */
static uint64_t bom_allowance(const struct claim *claim)
{
    const struct source *source = claim->source;
    return claim->line == 1 && source->language->may_count_bom ? bom_size(source->text) : 0;
}

bool source_breaks_column(const struct claim *claim, bool may_name_end, struct fault *fault)
{
    uint64_t last = (uint64_t)claim->source->lines[claim->line].length + may_name_end;
    return claim->column > last + bom_allowance(claim) &&
           FAULT(fault, SOURCE_COLUMN, "the line ends before it, expected at most column %" PRIu64,
                 last);
}

static struct phrase describe_miss(const struct claim *claim)
{
    const struct source *source = claim->source;
    const struct source_line *row = &source->lines[claim->line];
    const struct token *before = source_token_near(source, claim->line, claim->column);
    bool is_inside = before && claim->column <= row->length &&
                     row->offset + claim->column <= before->offset + before->length;
    if (is_inside && before->line < claim->line)
        return phrase_format("inside %s, expected its start on line %" PRIu32,
                             EXCERPT(token_text(source, before)), before->line);
    if (is_inside)
        return phrase_format("inside %s, expected its start at column %" PRIu32,
                             EXCERPT(token_text(source, before)), token_column(source, before));
    uint32_t after = before ? (uint32_t)(before - source->tokens) + 1 : row->first_token;
    const struct token *nearest = after < row->end_token ? &source->tokens[after] : before;
    if (!nearest || nearest->line != claim->line)
        return phrase_format("outside any token, expected the start of one");
    return phrase_format("outside any token, expected one such as %s at column %" PRIu32,
                         EXCERPT(token_text(source, nearest)), token_column(source, nearest));
}

bool source_breaks_token(const struct claim *claim, struct fault *fault)
{
    uint64_t allowance = bom_allowance(claim);
    if (claim->column == 0 || source_token_at(claim->source, claim->line, claim->column) ||
        (allowance > 0 && claim->column > allowance &&
         source_token_at(claim->source, claim->line, claim->column - allowance)))
        return false;
    return FAULT(fault, SOURCE_TOKEN, "it is %s", describe_miss(claim).text);
}

struct dbgcheck_source_place source_place(const struct source *source, uint64_t line,
                                          uint64_t column)
{
    struct dbgcheck_source_place place = {.path = source->path, .line = line, .column = column};
    if (!source_has_line(source, line))
        return place;
    place.text = source_line_text(source, line);
    const struct token *token = source_token_at(source, line, column);
    if (token)
        place.length = min_size(token->length, place.text.size - (size_t)(column - 1));
    return place;
}
