/* C, as it stands in the file: nothing is preprocessed. Directives, splices and what #if 0 leaves
 * out are tokens that are not code; every other condition counts as true. */
#include "languages/lexer.h"

/* Indexes of the lexer's state. */
enum {
    LINE_HAS_TOKEN,
    IN_DIRECTIVE,
    SKIPPED_DEPTH, /* Open conditions, from the #if 0 on. */
    /* Up to where a quote of each kind is known to have no partner. */
    UNPAIRED_DOUBLE_END,
    UNPAIRED_SINGLE_END,
};

static bool is_identifier_byte(int byte)
{
    return is_name_byte(byte) || byte == '$' || byte > 127;
}

static bool is_blank_byte(int byte)
{
    return is_space_byte(byte) && !is_line_end_byte(byte);
}

/* Compilers allow blanks between the backslash and the line end. */
static bool skip_splice(struct lexer *lexer)
{
    if (lexer_peek(lexer, 0) != '\\')
        return false;
    size_t blanks = 0;
    while (is_blank_byte(lexer_peek(lexer, 1 + blanks)))
        blanks++;
    size_t end = line_end_size(lexer_rest(lexer), 1 + blanks, LINE_ENDS_ANY);
    if (end > 0)
        lexer->pos += 1 + blanks + end;
    return end > 0;
}

static void skip_line_comment(struct lexer *lexer)
{
    while (lexer->pos < lexer->size && !is_line_end_byte(lexer->text[lexer->pos])) {
        if (!skip_splice(lexer))
            lexer->pos++;
    }
}

static void skip_block_comment(struct lexer *lexer)
{
    lexer->pos += 2;
    while (lexer->pos < lexer->size) {
        if (lexer->text[lexer->pos++] != '*')
            continue;
        while (skip_splice(lexer))
            continue;
        if (lexer_peek(lexer, 0) == '/') {
            lexer->pos++;
            return;
        }
    }
}

/* Moves only if there is a whole literal. An apostrophe in an #error must not swallow the line. */
static bool skip_literal(struct lexer *lexer)
{
    int quote = lexer_peek(lexer, 0);
    size_t *unpaired_end = &lexer->state[quote == '"' ? UNPAIRED_DOUBLE_END : UNPAIRED_SINGLE_END];
    size_t start = lexer->pos;
    if ((quote != '"' && quote != '\'') || start < *unpaired_end)
        return false;
    if (lexer_skip_quoted(lexer))
        return true;
    *unpaired_end = lexer->pos;
    lexer->pos = start;
    return false;
}

static void skip_number(struct lexer *lexer)
{
    int last = lexer->text[lexer->pos++];
    for (int byte; (byte = lexer_peek(lexer, 0)) >= 0; last = byte, lexer->pos++) {
        bool after_exponent = (last | 0x20) == 'e' || (last | 0x20) == 'p';
        bool is_separator = byte == '\'' && is_name_byte(lexer_peek(lexer, 1));
        if (!is_identifier_byte(byte) && byte != '.' && !is_separator &&
            !(after_exponent && (byte == '+' || byte == '-')))
            return;
    }
}

static size_t operator_size(const struct lexer *lexer)
{
    int first = lexer_peek(lexer, 0);
    int second = lexer_peek(lexer, 1);
    int third = lexer_peek(lexer, 2);
    if (first == '.')
        return second == '.' && third == '.' ? 3 : 1;
    if (first == second && (first == '<' || first == '>'))
        return third == '=' ? 3 : 2;
    bool is_pair = (first == '-' && second == '>') ||
                   (first > 0 && first == second && strchr("+-&|#", first)) ||
                   (first > 0 && second == '=' && strchr("+-*/%&|^<>=!", first));
    return is_pair ? 2 : 1;
}

static bool is_literal_prefix(struct dbgcheck_text name)
{
    return name.size == 1 ? strchr("LuU", name.data[0]) != NULL
                          : name.size == 2 && TEXT_STARTS_WITH(name, "u8");
}

static enum token_kind skip_token(struct lexer *lexer)
{
    size_t start = lexer->pos;
    int first = lexer_peek(lexer, 0);
    int second = lexer_peek(lexer, 1);
    if (is_digit_byte(first) || (first == '.' && is_digit_byte(second))) {
        skip_number(lexer);
        return TOKEN_NUMBER;
    }
    if (is_identifier_byte(first)) {
        lexer_skip_while(lexer, is_identifier_byte);
        bool is_prefix = is_literal_prefix(text_of(lexer->text + start, lexer->pos - start));
        return is_prefix && skip_literal(lexer) ? TOKEN_STRING : TOKEN_NAME;
    }
    if (first == '/' && (second == '/' || second == '*')) {
        (second == '/' ? skip_line_comment : skip_block_comment)(lexer);
        return TOKEN_COMMENT;
    }
    if (skip_literal(lexer))
        return TOKEN_STRING;
    lexer->pos += operator_size(lexer);
    return TOKEN_PUNCTUATION;
}

/* The next token of this line other than a comment; empty if there is none. */
static struct dbgcheck_text next_on_line(struct lexer *lexer)
{
    for (;;) {
        lexer_skip_while(lexer, is_blank_byte);
        size_t start = lexer->pos;
        if (start == lexer->size || is_line_end_byte(lexer->text[start]))
            return text_of("", 0);
        if (!skip_splice(lexer) && skip_token(lexer) != TOKEN_COMMENT)
            return text_of(lexer->text + start, lexer->pos - start);
    }
}

static bool is_word(struct dbgcheck_text text, const char *word)
{
    return text_equal(text, text_of(word, strlen(word)));
}

/* The lexer is just past the #. */
static void enter_directive(struct lexer *lexer)
{
    struct lexer ahead = *lexer;
    struct dbgcheck_text name = next_on_line(&ahead);
    size_t *depth = &lexer->state[SKIPPED_DEPTH];
    lexer->state[IN_DIRECTIVE] = true;
    if (*depth > 0) {
        if (TEXT_STARTS_WITH(name, "if"))
            ++*depth;
        else if (is_word(name, "endif") || (*depth == 1 && TEXT_STARTS_WITH(name, "el")))
            --*depth;
    } else if (is_word(name, "if")) {
        *depth = is_word(next_on_line(&ahead), "0") && next_on_line(&ahead).size == 0;
    } else if (is_word(name, "line") || (name.size > 0 && is_digit_byte(name.data[0]))) {
        lexer->renumbers = true;
    }
}

static bool next(struct lexer *lexer, struct token *token)
{
    size_t *state = lexer->state;
    for (int byte; is_space_byte(byte = lexer_peek(lexer, 0)); lexer->pos++) {
        if (is_line_end_byte(byte))
            state[LINE_HAS_TOKEN] = state[IN_DIRECTIVE] = false;
    }
    size_t start = lexer->pos;
    if (start == lexer->size)
        return false;
    if (skip_splice(lexer)) {
        lexer_give(lexer, start, TOKEN_SPLICE, token);
        token->length = 1;
    } else {
        lexer_give(lexer, start, skip_token(lexer), token);
    }
    if (token->kind != TOKEN_SPLICE && token->kind != TOKEN_COMMENT) {
        if (!state[LINE_HAS_TOKEN] && lexer->text[start] == '#')
            enter_directive(lexer);
        state[LINE_HAS_TOKEN] = true;
    }
    if (state[IN_DIRECTIVE])
        token->flags |= TOKEN_IN_DIRECTIVE;
    if (state[IN_DIRECTIVE] || state[SKIPPED_DEPTH] > 0 || token->kind == TOKEN_SPLICE)
        token->flags |= TOKEN_NOT_CODE;
    return true;
}

static const char *const extensions[] = {".c", ".h", ".i", NULL};

const struct language c_language = {
    .name = "c", .extensions = extensions, .may_count_bom = true, .next = next};
