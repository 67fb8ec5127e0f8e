#include "generators/layouts/syntax.h"
#include "languages/pir.h"

#define NO_LONG_COMMENTS (KIND_BIT(CHANGE_LONG_COMMENTS) | KIND_BIT(CHANGE_TOUCHING_COMMENTS))
#define LISTING_UNSAFE (NO_LONG_COMMENTS | KIND_BIT(CHANGE_SPLICES) | KIND_BIT(CHANGE_BOM))
#define PIR_UNSAFE                                                         \
    (LISTING_UNSAFE | KIND_BIT(CHANGE_CR) | KIND_BIT(CHANGE_TOKEN_LINES) | \
     KIND_BIT(CHANGE_ONE_LINE))

static const struct syntax syntaxes[] = {
    {&lua_language, "-- a comment\n", " -- a comment", "--[[ a comment\nof three\nlines ]]\n",
     "--[[ a\ncomment ]]", true, KIND_BIT(CHANGE_SPLICES)},
    {&c_language, "// a comment\n", " // a comment", "/* a comment\nof three\nlines */\n",
     "/* a\ncomment */", true, 0},
    {&pir_language, "# a comment\n", " # a comment", .unsafe_kinds = PIR_UNSAFE},
    {&onramp_assembly_language, "; a comment\n", " ; a comment", .unsafe_kinds = LISTING_UNSAFE},
    {&onramp_object_language, "; a comment\n", " ; a comment", .unsafe_kinds = LISTING_UNSAFE},
    {&onramp_hex_language, "; a comment\n", " ; a comment", .unsafe_kinds = LISTING_UNSAFE},
};

/* Its code then depends on its lines. */
static bool reads_its_line(const struct original *original, const struct token *token)
{
    return original->syntax->language == &c_language &&
           (is_spelled(original, token, "__LINE__") || is_spelled(original, token, "assert") ||
            is_spelled(original, token, "__builtin_LINE"));
}

void original_open(struct original *original, const char *name, struct dbgcheck_text text)
{
    *original = (struct original){.text = text};
    const struct language *language = language_of(text_of(name, strlen(name)));
    for (size_t i = 0; i < COUNT_OF(syntaxes); i++) {
        if (syntaxes[i].language == language)
            original->syntax = &syntaxes[i];
    }
    if (!original->syntax)
        return;
    struct lexer lexer = lexer_start(text);
    struct token token;
    bool may_move_lines = true;
    while (language->next(&lexer, &token)) {
        buffer_bytes(&original->tokens, &token, sizeof token);
        may_move_lines = may_move_lines && !reads_its_line(original, &token);
    }
    original->renumbers = lexer.renumbers;
    for (unsigned kind = CHANGE_NONE + 1; kind < CHANGE_STRING_LINES; kind++) {
        if (may_move_lines || change_kinds[kind].keeps_lines)
            original->kinds |= KIND_BIT(kind) & ~original->syntax->unsafe_kinds;
    }
}

struct dbgcheck_text original_next_include(const struct original *original, size_t *position)
{
    while (++*position < token_count(original)) {
        const struct token *token = token_at(original, *position);
        if (token->kind == TOKEN_STRING && token->length > 2 &&
            (is_spelled(original, token - 1, "include") ||
             is_spelled(original, token - 1, ".include")))
            return text_of(original->text.data + token->offset + 1, token->length - 2);
    }
    return text_of(NULL, 0);
}

/* The kind of the line end at offset, given the last token that starts before it, or NULL. */
static enum change_kind kind_of_line_end(const struct original *original, const struct token *token,
                                         size_t line_start, size_t offset)
{
    size_t token_end = token ? token->offset + token->length : 0;
    if (token_end > offset)
        return token->kind == TOKEN_COMMENT ? CHANGE_LONG_COMMENTS : CHANGE_STRING_LINES;
    if (token_end <= line_start)
        return CHANGE_BLANK_LINES;
    bool is_alone =
        token == token_at(original, 0) || token[-1].offset + token[-1].length <= line_start;
    return token->kind == TOKEN_COMMENT && is_alone && token->offset >= line_start
               ? CHANGE_COMMENT_LINES
               : CHANGE_NONE;
}

bool original_without_lines(const struct original *original, enum change_kind kind,
                            struct buffer *text)
{
    bool found = false;
    size_t next = 0;
    size_t start = 0;
    for (size_t at = 0; original->syntax && at < original->text.size; at++) {
        size_t size = line_end_size(original->text, at, original->syntax->language->line_ends);
        if (size == 0)
            continue;
        while (next < token_count(original) && token_at(original, next)->offset < at)
            next++;
        const struct token *token = next > 0 ? token_at(original, next - 1) : NULL;
        size_t kept = at + size - start;
        bool is_splice = original->syntax->language == &c_language && at > start &&
                         original->text.data[at - 1] == '\\';
        if (kind == CHANGE_SPLICES ? is_splice
                                   : kind_of_line_end(original, token, start, at) == kind) {
            found = true;
            bool goes_whole = kind == CHANGE_BLANK_LINES || kind == CHANGE_COMMENT_LINES;
            kept = goes_whole ? 0 : at - start - is_splice;
        }
        buffer_bytes(text, original->text.data + start, kept);
        start = at + size;
        at = start - 1;
    }
    buffer_bytes(text, original->text.data + start, original->text.size - start);
    return found;
}
