/* Strict UTF-8: no overlong forms, no surrogates, nothing above U+10FFFF. */
#ifndef CORE_UTF8_H
#define CORE_UTF8_H

#include "core/bytes.h"

static inline bool utf8_is_continuation(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

/* The length of the character that starts text, or 0 if it is invalid or cut short. */
size_t utf8_char_length(struct dbgcheck_text text);

/* The offset of the first invalid sequence, or text.size if there is none. */
size_t utf8_valid_prefix(struct dbgcheck_text text);

#endif
