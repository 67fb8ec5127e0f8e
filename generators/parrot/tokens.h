/* Recipes are written as words with spaces between them; see recipe.h. */
#ifndef GENERATORS_PARROT_TOKENS_H
#define GENERATORS_PARROT_TOKENS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct parrot_gen_token {
    char text[64];
};

/* Takes the next word off *list, which may be NULL. Returns false after the last. */
static inline bool parrot_gen_next_token(const char **list, struct parrot_gen_token *token)
{
    if (!*list)
        return false;
    *list += strspn(*list, " ");
    size_t length = strcspn(*list, " ");
    *token = (struct parrot_gen_token){{0}};
    memcpy(token->text, *list, length < sizeof token->text ? length : sizeof token->text - 1);
    *list += length;
    return length > 0;
}

/* Ends text at its first separator, and gives what followed; NULL if there is none. */
static inline char *parrot_gen_split(char *text, char separator)
{
    char *at = strchr(text, separator);
    if (at)
        *at++ = '\0';
    return at;
}

static inline int64_t parrot_gen_number(const char *text)
{
    return strtoll(text, NULL, 0);
}

#endif
