/* LEB128 integers of any length whose values fit 64 bits. */
#ifndef CORE_LEB128_H
#define CORE_LEB128_H

#include "core/cursor.h"

struct leb128 {
    uint64_t value; /* Two's complement if signed. */
    bool overflow;  /* Bits were lost, and value holds only the low 64. */
    bool padded;    /* A shorter encoding has the same value. */
};

/* Steps over the whole number, even if it overflows. Fails the cursor if it has no last byte. */
static inline struct leb128 cursor_leb128(struct cursor *cur, bool is_signed)
{
    enum {
        MORE = 0x80,
        BITS = 0x7F,
        SIGN = 0x40,
        WHOLE_GROUPS = 9 /* Of the tenth group, only the lowest bit fits. */
    };
    struct leb128 number = {0};
    size_t left = cursor_left(cur);
    uint8_t filler = 0; /* The group that would add nothing to those read so far. */
    for (size_t i = 0; i < left; i++) {
        uint8_t byte = cur->file[cur->pos + i];
        uint8_t group = byte & BITS;
        if (i <= WHOLE_GROUPS)
            number.value |= (uint64_t)group << (7 * i);
        if (i >= WHOLE_GROUPS) {
            uint8_t fitting = !is_signed && i == WHOLE_GROUPS ? group & 1 : 0;
            number.overflow |= group != (is_signed && number.value >> 63 ? BITS : fitting);
        }
        number.padded = i > 0 && group == filler;
        filler = is_signed && (group & SIGN) ? BITS : 0;
        if (!(byte & MORE)) {
            if (filler && i < WHOLE_GROUPS)
                number.value |= UINT64_MAX << (7 * (i + 1));
            cur->pos += i + 1;
            return number;
        }
    }
    cur->failed = true;
    return (struct leb128){0};
}

#endif
