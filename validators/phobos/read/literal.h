/* A quoted string of Lua 5.2, with its escapes. */
#ifndef PHOBOS_LITERAL_H
#define PHOBOS_LITERAL_H

#include "core/bytes.h"

struct phobos_literal {
    enum {
        PHOBOS_LITERAL_WHOLE,
        PHOBOS_LITERAL_LONGER, /* Than the room that was given. */
        PHOBOS_LITERAL_CUT,
        PHOBOS_LITERAL_LINE_END,
        PHOBOS_LITERAL_BAD_ESCAPE,
    } state;
    struct span at; /* A whole literal with its quotes, or else the fault. */
    size_t size;    /* Of what was written. */
};

/* Decodes the literal whose opening quote is at that offset. Its value is shorter than its text. */
struct phobos_literal phobos_read_literal(struct dbgcheck_text text, size_t quote, uint8_t *value,
                                          size_t room);

static inline struct dbgcheck_text phobos_text_from(struct dbgcheck_text text, size_t offset)
{
    return text_of(text.data + offset, text.size - offset);
}

#endif
