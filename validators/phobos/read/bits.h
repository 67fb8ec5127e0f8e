/* Sets of indexes, a bit for each. */
#ifndef PHOBOS_BITS_H
#define PHOBOS_BITS_H

#include "core/bytes.h"

static inline size_t phobos_bits_size(size_t count)
{
    return count / 8 + 1;
}

static inline bool phobos_bit(const uint8_t *bits, size_t index)
{
    return bits[index / 8] >> index % 8 & 1;
}

static inline void phobos_set_bit(uint8_t *bits, size_t index)
{
    bits[index / 8] |= (uint8_t)(1U << index % 8);
}

#endif
