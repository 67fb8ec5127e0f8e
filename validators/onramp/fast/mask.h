/* Masks with a bit for each byte of a window, held in one vector. Bit 0 is the first byte, so "up"
 * is towards the end. The operators &, | and ~ work on them. */
#ifndef ONRAMP_MASK_H
#define ONRAMP_MASK_H

#include "core/vector.h"

#ifdef VECTOR_SIZE

enum {
    PIECES = 8, /* A piece is the bytes that one vector holds. */
    WINDOW = PIECES * VECTOR_SIZE,
    LANES = VECTOR_SIZE / 8,
};

typedef vector_u64 mask;

#if VECTOR_SIZE == 32
typedef uint32_t piece_bits;
#define LANES_UP(bits) ((mask){0, (bits)[0], (bits)[1], (bits)[2]})
#define LANES_DOWN(bits) ((mask){(bits)[1], (bits)[2], (bits)[3], 0})
#else
typedef uint16_t piece_bits;
#define LANES_UP(bits) ((mask){0, (bits)[0]})
#define LANES_DOWN(bits) ((mask){(bits)[1], 0})
#endif

union mask_parts {
    mask whole;
    piece_bits pieces[PIECES];
};

/* The lowest count (0 to 255) bits. */
VECTOR_INLINE mask mask_below(size_t count)
{
    static const uint8_t bits_before[32] = {
        0,   8,   16,  24,  32,  40,  48,  56,  64,  72,  80,  88,  96,  104, 112, 120,
        128, 136, 144, 152, 160, 168, 176, 184, 192, 200, 208, 216, 224, 232, 240, 248,
    };
    static const uint8_t all_but[16] = {0xFF, 0x7F, 0x3F, 0x1F, 0x0F, 0x07, 0x03, 0x01};
    vector left = vector_excess(vector_splat((int)count), vector_load(bits_before));
    return (mask)vector_shuffle(vector_table(all_but), vector_excess(vector_splat(8), left));
}

/* Both shift by 1 to 63 bits. */
VECTOR_INLINE mask mask_up(mask bits, int by)
{
    return bits << by | LANES_UP(bits) >> (64 - by);
}

VECTOR_INLINE mask mask_down(mask bits, int by)
{
    return bits >> by | LANES_DOWN(bits) << (64 - by);
}

VECTOR_INLINE bool mask_any(mask bits)
{
    return vector_any((vector)bits);
}

/* Moves each cursor up to the first bit that is not in the class, by the carry of an addition. No
 * cursor may meet another on its way. One that leaves its lane goes on in the next round. */
VECTOR_INLINE mask mask_skip(mask cursors, mask class)
{
    mask sum = cursors + class;
    mask arrived = sum;
    mask leaving = (class & ~sum) >> 63;
    do {
        sum = LANES_UP(leaving) + class;
        arrived |= sum;
        leaving = (class & ~sum) >> 63;
    } while (__builtin_expect(mask_any(leaving), 0));
    return arrived & ~class;
}

VECTOR_INLINE uint64_t mask_count(mask bits)
{
    uint64_t count = 0;
    for (size_t i = 0; i < LANES; i++)
        count += (uint64_t)__builtin_popcountll(bits[i]);
    return count;
}

/* The index of the lowest or highest bit of a mask that has one. */
VECTOR_INLINE size_t mask_first(mask bits)
{
    size_t lane = 0;
    while (bits[lane] == 0)
        lane++;
    return 64 * lane + (size_t)__builtin_ctzll(bits[lane]);
}

VECTOR_INLINE size_t mask_last(mask bits)
{
    size_t lane = LANES - 1;
    while (bits[lane] == 0)
        lane--;
    return 64 * lane + (size_t)(63 - __builtin_clzll(bits[lane]));
}

#endif

#endif
