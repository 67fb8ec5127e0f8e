#include "languages/pir.h"

/* Indexes of the lexer's state. */
enum {
    IN_DEFINITION,  /* Between .macro and .endm. */
    TERMINATOR,     /* The place of the name that ends the heredoc opened on this line, */
    TERMINATOR_SIZE /* and its size; 0 if none is open. */
};

static bool is_word_byte(int byte)
{
    return is_name_byte(byte) || byte == '@';
}

static bool starts_word(int byte)
{
    return is_word_byte(byte) && !is_digit_byte(byte);
}

static bool is_number_byte(int byte)
{
    return is_name_byte(byte) || byte == '.';
}

static bool is_quote(int byte)
{
    return byte == '"' || byte == '\'';
}

static bool give(const struct lexer *lexer, size_t start, enum token_kind kind, enum pir_tag tag,
                 struct token *token)
{
    lexer_give(lexer, start, kind, token);
    token->tag = (uint16_t)tag;
    token->flags = tag == PIR_HEREDOC ? TOKEN_NOT_CODE : 0;
    return true;
}

static struct dbgcheck_text text_from(const struct lexer *lexer, size_t start)
{
    return text_of(lexer->text + start, lexer->pos - start);
}

static bool is_word(struct dbgcheck_text text, const char *word)
{
    return text_equal(text, text_of(word, strlen(word)));
}

/* Stops before LF or CR LF, and gives what it has passed. */
static struct dbgcheck_text take_line(struct lexer *lexer)
{
    size_t start = lexer->pos;
    const uint8_t *end = memchr(lexer->text + start, '\n', lexer->size - start);
    lexer->pos = end ? (size_t)(end - lexer->text) : lexer->size;
    if (end && lexer->pos > start && end[-1] == '\r')
        lexer->pos--;
    return text_from(lexer, start);
}

static void skip_through(struct lexer *lexer, struct dbgcheck_text last_line)
{
    while (!text_equal(take_line(lexer), last_line) && lexer->pos < lexer->size)
        lexer->pos += line_end_size(lexer_rest(lexer), 0, LINE_ENDS_LF);
}

/* Returns false, and stops before the line end, if the string is not closed. */
static bool skip_string(struct lexer *lexer)
{
    uint8_t quote = lexer->text[lexer->pos++];
    bool escaped = false;
    while (lexer->pos < lexer->size && line_end_size(lexer_rest(lexer), 0, LINE_ENDS_LF) == 0) {
        uint8_t byte = lexer->text[lexer->pos++];
        if (byte == quote && !escaped)
            return true;
        escaped = !escaped && byte == '\\' && quote == '"';
    }
    return false;
}

static bool lex_opener(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos;
    lexer->pos += 2;
    size_t name = lexer->pos + 1;
    bool opens = skip_string(lexer) && lexer->pos - 1 > name && !lexer->state[IN_DEFINITION] &&
                 lexer->state[TERMINATOR_SIZE] == 0;
    if (opens) {
        lexer->state[TERMINATOR] = name;
        lexer->state[TERMINATOR_SIZE] = lexer->pos - 1 - name;
    }
    return give(lexer, start, TOKEN_STRING, opens ? PIR_HEREDOC_OPENER : PIR_PLAIN, token);
}

static bool lex_heredoc(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos;
    skip_through(lexer,
                 text_of(lexer->text + lexer->state[TERMINATOR], lexer->state[TERMINATOR_SIZE]));
    lexer->state[TERMINATOR_SIZE] = 0;
    return give(lexer, start, TOKEN_STRING, PIR_HEREDOC, token);
}

static bool lex_dotted(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos++;
    lexer_skip_while(lexer, is_name_byte);
    if (is_word(text_from(lexer, start), lexer->state[IN_DEFINITION] ? ".endm" : ".macro"))
        lexer->state[IN_DEFINITION] = !lexer->state[IN_DEFINITION];
    return give(lexer, start, TOKEN_NAME, PIR_DOTTED, token);
}

static bool lex_word(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos++;
    lexer_skip_while(lexer, is_word_byte);
    /* In utf8:"text" the name is an encoding. */
    bool is_label = lexer_peek(lexer, 0) == ':' && lexer_peek(lexer, 1) != '"';
    lexer->pos += is_label;
    return give(lexer, start, TOKEN_NAME, is_label ? PIR_LABEL : PIR_PLAIN, token);
}

static bool is_in_first_column(const struct lexer *lexer)
{
    return lexer->pos == bom_size(text_of(lexer->text, lexer->size)) ||
           lexer->text[lexer->pos - 1] == '\n';
}

static bool next_token(struct lexer *lexer, struct token *token)
{
    for (lexer_skip_while(lexer, pir_is_space); lexer_peek(lexer, 0) == '\n';
         lexer_skip_while(lexer, pir_is_space)) {
        if (++lexer->pos < lexer->size && lexer->state[TERMINATOR_SIZE] > 0)
            return lex_heredoc(lexer, token);
    }
    size_t start = lexer->pos;
    int byte = lexer_peek(lexer, 0);
    if (byte < 0)
        return false;
    if (starts_word(byte) || (byte == '$' && starts_word(lexer_peek(lexer, 1))))
        return lex_word(lexer, token);
    if (byte == '.' && starts_word(lexer_peek(lexer, 1)))
        return lex_dotted(lexer, token);
    if (byte == '<' && lexer_peek(lexer, 1) == '<' && is_quote(lexer_peek(lexer, 2)))
        return lex_opener(lexer, token);
    if (byte == '=' && is_in_first_column(lexer)) {
        skip_through(lexer, text_of("=cut", 4));
        return give(lexer, start, TOKEN_COMMENT, PIR_POD, token);
    }
    if (byte == '#') {
        take_line(lexer);
        return lexer_give(lexer, start, TOKEN_COMMENT, token);
    }
    if (is_quote(byte)) {
        skip_string(lexer);
        return lexer_give(lexer, start, TOKEN_STRING, token);
    }
    if (is_digit_byte(byte)) {
        lexer_skip_while(lexer, is_number_byte);
        return lexer_give(lexer, start, TOKEN_NUMBER, token);
    }
    lexer->pos++;
    return lexer_give(lexer, start, TOKEN_PUNCTUATION, token);
}

static const char *const extensions[] = {".pir", ".pasm", NULL};

const struct language pir_language = {
    .name = "pir",
    .extensions = extensions,
    .line_ends = LINE_ENDS_LF,
    .next = next_token,
};
