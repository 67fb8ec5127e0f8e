/* Running sums of line or column steps, in which a negative row shows as a lane's top bit. No step
 * is large enough to jump over that half of a lane's range. */
#ifndef SDF_RUNNING_SUMS_H
#define SDF_RUNNING_SUMS_H

#include "core/vector.h"

#ifdef VECTOR_SIZE

struct running_sum {
    vector last; /* In every lane. */
    vector seen; /* All sums so far, ored together. */
};

VECTOR_INLINE vector add_lanes(vector a, vector b, size_t width)
{
    return width == 2 ? (vector)((vector_u16)a + (vector_u16)b)
                      : (vector)((vector_u32)a + (vector_u32)b);
}

/* Lanes are 2 or 4 bytes wide. Sums spread through 8 bytes, then through 16, then through 32. */
VECTOR_INLINE void add_steps(struct running_sum *sum, vector steps, size_t width)
{
    const uint64_t none = UINT64_MAX;
    const uint64_t middle = width == 2 ? 0x0706070607060706 : 0x0706050407060504;
    const uint64_t end = middle + 0x0808080808080808;
    vector ends = (vector)((vector_u64){0} + end);
    if (width == 2)
        steps = add_lanes(steps, (vector)((vector_u64)steps << 16), width);
    steps = add_lanes(steps, (vector)((vector_u64)steps << 32), width);
#if VECTOR_SIZE == 32
    steps = add_lanes(
        steps, vector_shuffle(steps, (vector)(vector_u64){none, middle, none, middle}), width);
    __m256i totals = (__m256i)vector_shuffle(steps, ends);
    steps = add_lanes(steps, (vector)_mm256_permute2x128_si256(totals, totals, 0x08), width);
    vector total = (vector)_mm256_permute4x64_epi64((__m256i)vector_shuffle(steps, ends), 0xFF);
    sum->seen |= add_lanes(steps, sum->last, width);
    sum->last = add_lanes(total, sum->last, width);
#else
    steps = add_lanes(steps, vector_shuffle(steps, (vector)(vector_u64){none, middle}), width);
    steps = add_lanes(steps, sum->last, width);
    sum->seen |= steps;
    sum->last = vector_shuffle(steps, ends);
#endif
}

/* A sum starts no higher than a quarter of its lane's range, to have room both ways. */
VECTOR_INLINE uint32_t lane_start(uint64_t value, size_t width)
{
    uint32_t highest = UINT32_C(1) << (8 * width - 2);
    return value < highest ? (uint32_t)value : highest;
}

VECTOR_INLINE struct running_sum start_sum(uint64_t value, size_t width)
{
    uint32_t start = lane_start(value, width);
    return (struct running_sum){.last = width == 2 ? (vector)((vector_u16){0} + (uint16_t)start)
                                                   : (vector)((vector_u32){0} + start)};
}

/* Adds the steps to the value that the sum was started with, unless it ever left its range. */
VECTOR_INLINE bool finish_sum(struct running_sum sum, uint64_t *value, size_t width)
{
    if (vector_top_bits(sum.seen) & (width == 2 ? 0xAAAAAAAA : 0x88888888))
        return false;
    uint64_t last = width == 2 ? ((vector_u16)sum.last)[0] : ((vector_u32)sum.last)[0];
    *value += last - lane_start(*value, width);
    return true;
}

#endif

#endif
