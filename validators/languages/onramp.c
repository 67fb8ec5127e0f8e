#include "languages/onramp.h"

static bool is_symbol_byte(int byte)
{
    return is_name_byte(byte) || byte == '$';
}

static bool is_hex_byte(int byte)
{
    return is_digit_byte(byte) || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'f');
}

/* A flag of a symbol, or a digit of the priority that follows one. */
static bool is_flag_byte(int byte)
{
    return byte == '?' || byte == '+' || byte == '{' || byte == '}' || is_digit_byte(byte);
}

static bool is_word_byte(int byte)
{
    return !is_space_byte(byte);
}

static bool is_string_byte(int byte)
{
    return byte != '"' && !is_line_end_byte(byte);
}

static bool give(struct lexer *lexer, size_t start, enum token_kind kind, enum onramp_tag tag,
                 struct token *token)
{
    lexer_give(lexer, start, kind, token);
    token->tag = (uint16_t)tag;
    token->flags = tag >= ONRAMP_TAG_LABEL ? TOKEN_NOT_CODE : 0;
    return true;
}

static bool give_comment(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos;
    lexer_skip_line(lexer);
    return lexer_give(lexer, start, TOKEN_COMMENT, token);
}

/* The linker reads a '#' as a debug directive, and a '%' as the start of an archive's member. */
static bool give_directive(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos;
    lexer_skip_line(lexer);
    struct lexer words = {.text = lexer->text, .size = lexer->pos, .pos = start + 1};
    lexer_skip_while(&words, is_space_byte);
    if (lexer->text[start] == '%' || words.pos == words.size ||
        TEXT_STARTS_WITH(lexer_rest(&words), "line"))
        lexer->renumbers = true;
    lexer_give(lexer, start, TOKEN_PUNCTUATION, token);
    token->flags = TOKEN_NOT_CODE | TOKEN_IN_DIRECTIVE;
    return true;
}

/* What assembly and object code share. Gives false, without moving, for anything else. */
static bool give_shared(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos;
    int first = lexer_peek(lexer, 0);
    if (first == ';')
        return give_comment(lexer, token);
    if (first == '#' || first == '%')
        return give_directive(lexer, token);
    if (first <= 0 || !strchr("=@:^<>&", first))
        return false;
    lexer->pos++;
    lexer_skip_while(lexer, is_flag_byte);
    lexer_skip_while(lexer, is_symbol_byte);
    enum onramp_tag tag = first == '=' || first == '@' ? ONRAMP_TAG_SYMBOL
                          : first == ':'               ? ONRAMP_TAG_LABEL
                                                       : ONRAMP_TAG_INVOCATION;
    return give(lexer, start, TOKEN_NAME, tag, token);
}

static bool give_hex(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos;
    lexer_skip_while(lexer, is_hex_byte);
    if (lexer->pos > start)
        return give(lexer, start, TOKEN_NUMBER, ONRAMP_TAG_HEX, token);
    lexer->pos++;
    return give(lexer, start, TOKEN_PUNCTUATION, ONRAMP_TAG_OTHER, token);
}

/* There are no escapes. An empty string gives no bytes. */
static bool give_string(struct lexer *lexer, struct token *token)
{
    size_t start = lexer->pos++;
    lexer_skip_while(lexer, is_string_byte);
    bool is_empty = lexer->pos == start + 1;
    lexer->pos += lexer_peek(lexer, 0) == '"';
    lexer_give(lexer, start, TOKEN_STRING, token);
    token->flags = is_empty ? TOKEN_NOT_CODE : 0;
    return true;
}

static bool has_token(struct lexer *lexer)
{
    lexer_skip_while(lexer, is_space_byte);
    return lexer->pos < lexer->size;
}

static bool next_in_assembly(struct lexer *lexer, struct token *token)
{
    if (!has_token(lexer))
        return false;
    if (give_shared(lexer, token))
        return true;
    size_t start = lexer->pos;
    int first = lexer_peek(lexer, 0);
    if (first == '"')
        return give_string(lexer, token);
    lexer->pos++;
    if (first == '\'') {
        while (lexer->pos < start + 3 && is_hex_byte(lexer_peek(lexer, 0)))
            lexer->pos++;
        return lexer_give(lexer, start, TOKEN_NUMBER, token);
    }
    bool is_number = is_digit_byte(first) || first == '-' || first == '+';
    if (!is_number && !is_symbol_byte(first))
        return lexer_give(lexer, start, TOKEN_PUNCTUATION, token);
    lexer_skip_while(lexer, is_symbol_byte);
    return is_number ? lexer_give(lexer, start, TOKEN_NUMBER, token)
                     : give(lexer, start, TOKEN_NAME, ONRAMP_TAG_WORD, token);
}

static bool next_in_object(struct lexer *lexer, struct token *token)
{
    return has_token(lexer) && (give_shared(lexer, token) || give_hex(lexer, token));
}

static bool next_in_hex(struct lexer *lexer, struct token *token)
{
    if (!has_token(lexer))
        return false;
    size_t start = lexer->pos;
    int first = lexer_peek(lexer, 0);
    if (first == ';' || first == '#')
        return give_comment(lexer, token);
    if (first != '@')
        return give_hex(lexer, token);
    lexer_skip_line(lexer);
    give(lexer, start, TOKEN_NAME, ONRAMP_TAG_ASSERTION, token);
    token->flags |= TOKEN_IN_DIRECTIVE;
    return true;
}

struct dbgcheck_text onramp_defined_name(struct dbgcheck_text text, enum onramp_tag tag)
{
    struct lexer lexer = {.text = text.data, .size = text.size, .pos = 1};
    if (tag == ONRAMP_TAG_ASSERTION) {
        lexer_skip_while(&lexer, is_word_byte);
        lexer_skip_while(&lexer, is_space_byte);
        lexer.pos += lexer_peek(&lexer, 0) == '=';
    } else {
        lexer_skip_while(&lexer, is_flag_byte);
    }
    size_t start = lexer.pos;
    lexer_skip_while(&lexer, is_word_byte);
    return text_of(text.data + start, lexer.pos - start);
}

static const char *const assembly_extensions[] = {".os", NULL};
static const char *const object_extensions[] = {".oo", NULL};
static const char *const hex_extensions[] = {".ohx", NULL};

const struct language onramp_assembly_language = {
    .name = "onramp-assembly", .extensions = assembly_extensions, .next = next_in_assembly};
const struct language onramp_object_language = {
    .name = "onramp-object", .extensions = object_extensions, .next = next_in_object};
const struct language onramp_hex_language = {
    .name = "onramp-hex", .extensions = hex_extensions, .next = next_in_hex};
