/* Zig. Each byte of an operator is a token, since the compiler may point at any of them. */
#include "languages/lexer.h"

static enum token_kind skip_token(struct lexer *lexer)
{
    int first = lexer_peek(lexer, 0);
    int second = lexer_peek(lexer, 1);
    if (first == second && (first == '/' || first == '\\')) {
        lexer_skip_line(lexer);
        return first == '/' ? TOKEN_COMMENT : TOKEN_STRING;
    }
    if (first == '"' || first == '\'') {
        lexer_skip_quoted(lexer);
        return TOKEN_STRING;
    }
    lexer->pos++;
    if (first == '@' && second == '"') {
        lexer_skip_quoted(lexer);
        return TOKEN_NAME;
    }
    if (first != '@' && !is_name_byte(first))
        return TOKEN_PUNCTUATION;
    lexer_skip_while(lexer, is_name_byte);
    return is_digit_byte(first) ? TOKEN_NUMBER : TOKEN_NAME;
}

static bool next(struct lexer *lexer, struct token *token)
{
    lexer_skip_while(lexer, is_space_byte);
    size_t start = lexer->pos;
    return start < lexer->size && lexer_give(lexer, start, skip_token(lexer), token);
}

static const char *const extensions[] = {".zig", NULL};

const struct language zig_language = {.name = "zig", .extensions = extensions, .next = next};
