/* One source's lines and tokens. */
#include "sources/source.h"

/* Where the line that starts at pos ends. */
static size_t find_line_end(const struct source *source, size_t pos, bool has_returns)
{
    struct dbgcheck_text text = source->text;
    if (!has_returns) {
        const uint8_t *newline = memchr(text.data + pos, '\n', text.size - pos);
        return newline ? (size_t)(newline - text.data) : text.size;
    }
    while (pos < text.size && line_end_size(text, pos, source->language->line_ends) == 0)
        pos++;
    return pos;
}

static bool index_lines(struct session *session, struct source *source)
{
    struct dbgcheck_text text = source->text;
    bool has_returns = memchr(text.data, '\r', text.size) != NULL;
    size_t capacity = 0;
    size_t pos = bom_size(text);
    do {
        size_t end = find_line_end(source, pos, has_returns);
        source->lines = memory_grow(session, source->lines, (size_t)source->line_count + 1,
                                    &capacity, sizeof *source->lines);
        if (!source->lines)
            return false;
        source->lines[++source->line_count] =
            (struct source_line){.offset = (uint32_t)pos, .length = (uint32_t)(end - pos)};
        pos = end + line_end_size(text, end, source->language->line_ends);
    } while (pos < text.size);
    source->lines[0] = (struct source_line){0};
    return true;
}

/* Moves on from line to the one that holds offset. Lines on the way start with the token index. */
static uint32_t advance(struct source *source, uint32_t line, size_t offset, uint32_t index)
{
    while (line < source->line_count && source->lines[line + 1].offset <= offset) {
        line++;
        source->lines[line].first_token = source->lines[line].end_token = index;
    }
    return line;
}

static bool index_tokens(struct session *session, struct source *source)
{
    struct lexer lexer = lexer_start(source->text);
    /* Enough for most code. Growing from nothing would cost more in page faults than the lexing. */
    size_t capacity = source->text.size / 4 + 1;
    source->tokens = memory_resize(session, NULL, capacity, sizeof *source->tokens);
    uint32_t line = 1;
    for (struct token token; source->language->next(&lexer, &token);) {
        if (token.kind == TOKEN_COMMENT)
            continue;
        uint32_t index = source->token_count;
        if (index == capacity)
            source->tokens = memory_grow(session, source->tokens, index, &capacity, sizeof token);
        if (!source->tokens)
            return false;
        token.line = advance(source, line, token.offset, index);
        line = advance(source, token.line, token.offset + token.length - 1, index);
        source->tokens[source->token_count++] = token;
        for (uint32_t touched = token.line; touched <= line; touched++) {
            source->lines[touched].end_token = index + 1;
            source->lines[touched].has_code |= !(token.flags & TOKEN_NOT_CODE);
        }
    }
    advance(source, line, SIZE_MAX, source->token_count);
    source->renumbers = lexer.renumbers;
    return true;
}

void source_index(struct session *session, struct source *source)
{
    if (!index_lines(session, source) || !index_tokens(session, source))
        source->line_count = source->token_count = 0;
}

const struct token *source_token_near(const struct source *source, uint64_t line, uint64_t column)
{
    const struct source_line *row = &source->lines[line];
    uint64_t end = row->offset + (column < row->length ? column : row->length);
    uint32_t low = row->first_token;
    uint32_t high = row->end_token;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (source->tokens[middle].offset < end)
            low = middle + 1;
        else
            high = middle;
    }
    return low > row->first_token ? &source->tokens[low - 1] : NULL;
}

const struct token *source_token_at(const struct source *source, uint64_t line, uint64_t column)
{
    const struct token *token = source_token_near(source, line, column);
    return token && token->line == line && token_column(source, token) == column ? token : NULL;
}

struct phrase source_excerpt(struct dbgcheck_text text)
{
    char escaped[40];
    size_t taken = dbgcheck_escape(text, escaped, sizeof escaped);
    return phrase_format("'%s%s'", escaped, taken < text.size ? "..." : "");
}
