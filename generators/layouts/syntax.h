/* What a layout may do in each language. */
#ifndef GENERATORS_LAYOUTS_SYNTAX_H
#define GENERATORS_LAYOUTS_SYNTAX_H

#include "generators/layouts/layouts.h"
#include "languages/lexer.h"

struct syntax {
    const struct language *language;
    const char *comment_line;
    const char *trailing_comment;
    const char *long_comment;     /* Whole lines; NULL if the language has none. */
    const char *touching_comment; /* Likewise, without the last line end. */
    bool parts_touching_tokens;   /* White space may go where there is none. */
    uint32_t unsafe_kinds;
};

static inline size_t token_count(const struct original *original)
{
    return original->tokens.size / sizeof(struct token);
}

static inline const struct token *token_at(const struct original *original, size_t index)
{
    return (const struct token *)(const void *)original->tokens.data + index;
}

static inline struct dbgcheck_text spelling(const struct original *original,
                                            const struct token *token)
{
    return text_of(original->text.data + token->offset, token->length);
}

static inline bool is_spelled(const struct original *original, const struct token *token,
                              const char *word)
{
    return text_equal(spelling(original, token), text_of(word, strlen(word)));
}

static inline bool is_layout(const struct token *token)
{
    return token->kind == TOKEN_COMMENT || token->kind == TOKEN_SPLICE;
}

#endif
