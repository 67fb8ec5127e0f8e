/* Eight instructions at a time, without a branch. A lane's sign bit says that it is faulty. Lanes
 * past the end read as 0, which is a faultless MOVE at an unknown position. */
#include "phobos/fast/skim.h"

#ifdef HAVE_AVX2_KERNELS

#include "phobos/read/instruction.h"

#include <immintrin.h>

enum {
    LANES = 8
};

#define SPLAT(value) _mm256_set1_epi32((int)(value))

struct limits {
    __m256i last_constant;
    __m256i last_operand; /* The same as a value of B or C. */
    __m256i last_child;
};

static inline AVX2_KERNEL __m256i load_words(const uint8_t *array, size_t index, __m256i mask)
{
    return _mm256_maskload_epi32((const void *)(array + index * PHOBOS_WORD), mask);
}

static inline AVX2_KERNEL __m256i is_one_of(__m256i opcode, uint64_t set)
{
    /* The sets hold only opcodes below 32, and a longer shift gives 0. */
    return _mm256_slli_epi32(_mm256_srlv_epi32(SPLAT(set), opcode), 31);
}

static inline AVX2_KERNEL __m256i exceeds(__m256i applies, __m256i value, __m256i last)
{
    return applies & _mm256_cmpgt_epi32(value, last);
}

static inline AVX2_KERNEL __m256i code_faults(__m256i word, __m256i next,
                                              const struct limits *limits)
{
    __m256i opcode = word & SPLAT(PHOBOS_OPCODE_MASK);
    __m256i b = _mm256_srli_epi32(word, PHOBOS_SHIFT_B);
    __m256i bx = _mm256_srli_epi32(word, PHOBOS_SHIFT_C);
    __m256i c = bx & SPLAT(PHOBOS_MAX_C);
    __m256i is_loadkx = _mm256_cmpeq_epi32(opcode, SPLAT(PHOBOS_OP_LOADKX));
    __m256i is_long_setlist =
        _mm256_cmpeq_epi32(word & SPLAT(PHOBOS_OPCODE_MASK | PHOBOS_MAX_C << PHOBOS_SHIFT_C),
                           SPLAT(PHOBOS_OP_SETLIST));
    __m256i has_extra =
        _mm256_cmpeq_epi32(next & SPLAT(PHOBOS_OPCODE_MASK), SPLAT(PHOBOS_OP_EXTRAARG));
    return _mm256_cmpgt_epi32(opcode, SPLAT(PHOBOS_OPCODE_COUNT - 1)) |
           exceeds(is_one_of(opcode, PHOBOS_CONSTANT_IN_B), b, limits->last_operand) |
           exceeds(is_one_of(opcode, PHOBOS_CONSTANT_IN_C), c, limits->last_operand) |
           exceeds(_mm256_cmpeq_epi32(opcode, SPLAT(PHOBOS_OP_LOADK)), bx, limits->last_constant) |
           exceeds(_mm256_cmpeq_epi32(opcode, SPLAT(PHOBOS_OP_CLOSURE)), bx, limits->last_child) |
           exceeds(is_loadkx, _mm256_srli_epi32(next, PHOBOS_SHIFT_A), limits->last_constant) |
           (~has_extra & (is_loadkx | is_long_setlist));
}

static inline AVX2_KERNEL __m256i position_faults(__m256i line, __m256i column)
{
    __m256i zero = _mm256_setzero_si256();
    return line | column | exceeds(_mm256_cmpeq_epi32(line, zero), column, zero);
}

AVX2_KERNEL struct phobos_cleared phobos_skim(const struct phobos_arrays *arrays)
{
    __m256i zero = _mm256_setzero_si256();
    struct limits limits = {
        .last_constant = SPLAT((int64_t)arrays->constants - 1),
        .last_operand =
            SPLAT(min_size(arrays->constants, PHOBOS_MAX_C) + PHOBOS_FIRST_CONSTANT - 1),
        .last_child = SPLAT((int64_t)arrays->children - 1),
    };
    /* In each lane, how many words there are from that one on. */
    __m256i left =
        _mm256_sub_epi32(SPLAT(arrays->count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    __m256i in_code = zero;
    __m256i in_positions = zero;
    for (size_t i = 0; i < arrays->count; i += LANES) {
        __m256i mask = _mm256_cmpgt_epi32(left, zero);
        __m256i next = load_words(arrays->code, i + 1, _mm256_cmpgt_epi32(left, SPLAT(1)));
        in_code |= code_faults(load_words(arrays->code, i, mask), next, &limits);
        in_positions |=
            position_faults(arrays->lines ? load_words(arrays->lines, i, mask) : zero,
                            arrays->columns ? load_words(arrays->columns, i, mask) : zero);
        left = _mm256_sub_epi32(left, SPLAT(LANES));
    }
    return (struct phobos_cleared){_mm256_movemask_ps(_mm256_castsi256_ps(in_code)) == 0,
                                   _mm256_movemask_ps(_mm256_castsi256_ps(in_positions)) == 0};
}

#endif
