/* Text in a language that has no lexer here. */
#include "languages/lexer.h"

static bool is_visible_byte(int byte)
{
    return !is_space_byte(byte);
}

static bool next(struct lexer *lexer, struct token *token)
{
    lexer_skip_while(lexer, is_space_byte);
    size_t start = lexer->pos;
    lexer_skip_while(lexer, is_visible_byte);
    return lexer->pos > start && lexer_give(lexer, start, TOKEN_NAME, token);
}

static const char *const extensions[] = {NULL};

const struct language text_language = {.name = "text", .extensions = extensions, .next = next};
