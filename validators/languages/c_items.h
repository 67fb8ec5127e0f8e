/* Cuts C's tokens into items: the declarations and function definitions at file scope. It goes by
 * brackets alone, so it needs no headers and expands no macros. */
#ifndef LANGUAGES_C_ITEMS_H
#define LANGUAGES_C_ITEMS_H

#include "languages/lexer.h"

#define C_NO_TOKEN UINT32_MAX

/* All are indexes of tokens. What comes before a body is the head. */
struct c_item {
    uint32_t first;
    uint32_t last;
    uint32_t body; /* A '{' after ')' with no '=' before it, or C_NO_TOKEN. */
    uint32_t name; /* The first name before a '(' that is no keyword, or C_NO_TOKEN. */
};

/* Starts zeroed but for the text and its tokens, among which there are no comments. */
struct c_cutter {
    const uint8_t *text;
    const struct token *tokens;
    uint32_t token_count;
    uint32_t next;
    bool is_unbalanced; /* Once this is set, no item of the text can be trusted. */
};

bool c_next_item(struct c_cutter *cutter, struct c_item *item);

/* Of C23, with the GNU words that take parentheses. */
bool c_is_keyword(struct dbgcheck_text name);

/* The byte of a punctuator that has only one; else 0. */
static inline int c_punctuator(const uint8_t *text, const struct token *token)
{
    return token->kind == TOKEN_PUNCTUATION && token->length == 1 ? text[token->offset] : 0;
}

#endif
