/* Masks with a bit for each byte of a 256-byte window, held in one AVX2 register. Bit 0 is the
 * first byte, so "up" is towards the end. The operators &, | and ~ work on them. */
#ifndef ONRAMP_MASK_AVX2_H
#define ONRAMP_MASK_AVX2_H

#include "core/session.h"

#include <immintrin.h>

#define VECTOR_INLINE AVX2_KERNEL static inline __attribute__((always_inline))

enum {
    WINDOW = 256,
    PIECE = 32, /* The bytes that one register holds. */
    PIECES = WINDOW / PIECE,
    LANES = 4,
};

typedef __m256i mask;

union mask_parts {
    mask whole;
    uint32_t pieces[PIECES];
    uint64_t lanes[LANES];
};

VECTOR_INLINE __m256i load_piece(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const __m256i *)bytes);
}

VECTOR_INLINE __m256i piece_equal(__m256i bytes, char wanted)
{
    return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(wanted));
}

/* Moves the range to the bottom of the signed bytes, so that one comparison tests both ends. */
VECTOR_INLINE __m256i piece_between(__m256i bytes, uint8_t low, uint8_t high)
{
    __m256i moved = _mm256_add_epi8(bytes, _mm256_set1_epi8((char)(0x80 - low)));
    return _mm256_cmpgt_epi8(_mm256_set1_epi8((char)(INT8_MIN + high - low + 1)), moved);
}

/* Turns 32 bits into 32 bytes of all ones or all zeros. */
VECTOR_INLINE __m256i piece_of_bits(uint32_t bits)
{
    const __m256i source =
        _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const __m256i bit = _mm256_set1_epi64x((long long)0x8040201008040201);
    __m256i copies = _mm256_shuffle_epi8(_mm256_set1_epi32((int)bits), source);
    return _mm256_cmpeq_epi8(copies & bit, bit);
}

/* Marks the bytes of a window that pass a test, which sets the top bit of those in one piece. */
VECTOR_INLINE void mask_fill(union mask_parts *parts, const uint8_t *window,
                             __m256i (*test)(const uint8_t *piece))
{
#pragma GCC unroll 8
    for (size_t i = 0; i < PIECES; i++)
        parts->pieces[i] = (uint32_t)_mm256_movemask_epi8(test(window + i * PIECE));
}

/* The lowest count (0 to WINDOW) bits. */
VECTOR_INLINE mask mask_below(size_t count)
{
    __m256i in_lane = _mm256_subs_epu16(_mm256_set1_epi64x((long long)count),
                                        _mm256_setr_epi64x(0, 64, 128, 192));
    return ~_mm256_sllv_epi64(_mm256_set1_epi64x(-1), in_lane);
}

/* Both shift by 1 to 63 bits. */
VECTOR_INLINE mask mask_up(mask bits, int by)
{
    mask lower = _mm256_permute4x64_epi64(bits, _MM_SHUFFLE(2, 1, 0, 0));
    __m256i spill = _mm256_setr_epi64x(64, 64 - by, 64 - by, 64 - by);
    return _mm256_slli_epi64(bits, by) | _mm256_srlv_epi64(lower, spill);
}

VECTOR_INLINE mask mask_down(mask bits, int by)
{
    mask higher = _mm256_permute4x64_epi64(bits, _MM_SHUFFLE(3, 3, 2, 1));
    __m256i spill = _mm256_setr_epi64x(64 - by, 64 - by, 64 - by, 64);
    return _mm256_srli_epi64(bits, by) | _mm256_sllv_epi64(higher, spill);
}

VECTOR_INLINE unsigned top_bit_of_lanes(__m256i lanes)
{
    return (unsigned)_mm256_movemask_pd(_mm256_castsi256_pd(lanes));
}

/* Adds as 256-bit numbers. A carry out of one lane goes on through those that are all ones. */
VECTOR_INLINE mask mask_add(mask a, mask b)
{
    mask sum = _mm256_add_epi64(a, b);
    unsigned carry_out = top_bit_of_lanes((a & b) | ((a | b) & ~sum));
    unsigned full = top_bit_of_lanes(_mm256_cmpeq_epi64(sum, _mm256_set1_epi64x(-1)));
    unsigned carry_in = (2 * carry_out + full) ^ full;
    __m256i carries =
        _mm256_srlv_epi64(_mm256_set1_epi64x(carry_in), _mm256_setr_epi64x(0, 1, 2, 3));
    return _mm256_add_epi64(sum, carries & _mm256_set1_epi64x(1));
}

VECTOR_INLINE bool mask_any(mask bits)
{
    return !_mm256_testz_si256(bits, bits);
}

VECTOR_INLINE uint64_t mask_count(mask bits)
{
    union mask_parts parts = {bits};
    uint64_t count = 0;
    for (size_t i = 0; i < LANES; i++)
        count += (uint64_t)__builtin_popcountll(parts.lanes[i]);
    return count;
}

VECTOR_INLINE unsigned lanes_in_use(mask bits)
{
    return top_bit_of_lanes(~_mm256_cmpeq_epi64(bits, _mm256_setzero_si256()));
}

/* The index of the lowest or highest bit of a mask that has one. */
VECTOR_INLINE size_t mask_first(mask bits)
{
    union mask_parts parts = {bits};
    size_t lane = (size_t)__builtin_ctz(lanes_in_use(bits));
    return 64 * lane + (size_t)__builtin_ctzll(parts.lanes[lane]);
}

VECTOR_INLINE size_t mask_last(mask bits)
{
    union mask_parts parts = {bits};
    size_t lane = (size_t)(31 - __builtin_clz(lanes_in_use(bits)));
    return 64 * lane + (size_t)(63 - __builtin_clzll(parts.lanes[lane]));
}

#endif
