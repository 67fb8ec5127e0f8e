/* Finds the end of a line or a name. Most of the input passes through here, so it takes eight bytes
 * at a time. */
#ifndef ONRAMP_SCAN_H
#define ONRAMP_SCAN_H

#include "core/bytes.h"

#define ONRAMP_EACH_BYTE UINT64_C(0x0101010101010101)

enum {
    ONRAMP_DELETE = 0x7F
};

/* The offset of the first byte from pos on that is below least, DEL or stop; or text.size. Both
 * least and stop are ASCII. */
static inline size_t onramp_find_stop(struct dbgcheck_text text, size_t pos, uint8_t least,
                                      uint8_t stop)
{
    const uint64_t each = ONRAMP_EACH_BYTE;
    for (; text.size - pos >= 8; pos += 8) {
        uint64_t word = load_le(text.data + pos, 8);
        uint64_t below = word - each * least;
        uint64_t deletes = (word ^ each * ONRAMP_DELETE) - each;
        uint64_t stops = (word ^ each * stop) - each;
        uint64_t found = (below | deletes | stops) & ~word & each * 0x80;
        if (found)
            return pos + (size_t)__builtin_ctzll(found) / 8;
    }
    while (pos < text.size && text.data[pos] >= least && text.data[pos] != ONRAMP_DELETE &&
           text.data[pos] != stop)
        pos++;
    return pos;
}

#endif
