/* One kernel source for all processors: the compiler's vector types, on which the operators of C
 * work lane by lane, and the few operations that they lack. Only kernels include this.
 *
 * A kernel is compiled twice. As it stands, it has vectors of 16 bytes, for SSE4.1 or NEON. A
 * second file defines VECTOR_AVX2 and includes the first, which then has vectors of 32 bytes. So a
 * kernel
 *   - puts all that follows its includes under #ifdef VECTOR_SIZE, as a processor may have none;
 *   - marks its helpers VECTOR_INLINE, and defines VECTOR_KERNEL type VECTOR_NAME(name)(...);
 *   - is declared with VECTOR_DECLARE() and picked with VECTOR_CHOOSE(), from core/vector_choice.h.
 * Wherever there are vectors, the processor is little-endian. */
#ifndef CORE_VECTOR_H
#define CORE_VECTOR_H

#include "core/vector_choice.h"

#if defined(VECTOR_AVX2) && defined(HAVE_VECTORS_256)
#include <immintrin.h>
#define VECTOR_SIZE 32
#define VECTOR_NAME(name) name##_256
#define VECTOR_KERNEL __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define VECTOR_X86(operation) _mm256_##operation
#define VECTOR_NATIVE __m256i
#elif !defined(VECTOR_AVX2) && defined(HAVE_VECTORS_128)
#define VECTOR_SIZE 16
#define VECTOR_NAME(name) name##_128
#ifdef __x86_64__
#include <smmintrin.h>
#define VECTOR_KERNEL __attribute__((target("sse4.1,popcnt")))
#define VECTOR_X86(operation) _mm_##operation
#define VECTOR_NATIVE __m128i
#else
#include <arm_neon.h>
#define VECTOR_KERNEL
#endif
#endif

#ifdef VECTOR_SIZE

#define VECTOR_INLINE VECTOR_KERNEL static inline __attribute__((always_inline))

/* A cast from one to another keeps the bits. A comparison gives -1 or 0 in each signed lane. */
typedef int8_t vector __attribute__((vector_size(VECTOR_SIZE)));
typedef uint8_t vector_u8 __attribute__((vector_size(VECTOR_SIZE)));
typedef int16_t vector_i16 __attribute__((vector_size(VECTOR_SIZE)));
typedef uint16_t vector_u16 __attribute__((vector_size(VECTOR_SIZE)));
typedef int32_t vector_i32 __attribute__((vector_size(VECTOR_SIZE)));
typedef uint32_t vector_u32 __attribute__((vector_size(VECTOR_SIZE)));
typedef uint64_t vector_u64 __attribute__((vector_size(VECTOR_SIZE)));

VECTOR_INLINE vector vector_load(const void *bytes)
{
    vector loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

/* The same 16 bytes in each group of 16, as vector_shuffle() needs of a table. */
VECTOR_INLINE vector vector_table(const uint8_t bytes[16])
{
#if VECTOR_SIZE == 32
    return (vector)_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)bytes));
#else
    return vector_load(bytes);
#endif
}

/* Reads half a vector. */
VECTOR_INLINE vector_i32 vector_load_widened(const int16_t *values)
{
#if VECTOR_SIZE == 32
    return (vector_i32)_mm256_cvtepi16_epi32(_mm_loadu_si128((const void *)values));
#elif defined(VECTOR_X86)
    return (vector_i32)_mm_cvtepi16_epi32(_mm_loadl_epi64((const void *)values));
#else
    return (vector_i32)vmovl_s16(vld1_s16(values));
#endif
}

VECTOR_INLINE void vector_store(void *bytes, vector stored)
{
    memcpy(bytes, &stored, sizeof stored);
}

VECTOR_INLINE vector vector_splat(int byte)
{
    return (vector){0} + (int8_t)byte;
}

VECTOR_INLINE vector vector_equals(vector bytes, int value)
{
    return (vector)(bytes == vector_splat(value));
}

/* Bytes of 0x80 or more count as negative. */
VECTOR_INLINE vector vector_above(vector bytes, int value)
{
    return (vector)(bytes > vector_splat(value));
}

/* These two wrap round, which + and - on signed lanes may not. */
VECTOR_INLINE vector vector_add(vector a, vector b)
{
    return (vector)((vector_u8)a + (vector_u8)b);
}

VECTOR_INLINE vector vector_subtract(vector a, vector b)
{
    return (vector)((vector_u8)a - (vector_u8)b);
}

/* Bit i is the top bit of byte i. */
VECTOR_INLINE uint32_t vector_top_bits(vector bytes)
{
#ifdef VECTOR_X86
    return (uint32_t)VECTOR_X86(movemask_epi8)((VECTOR_NATIVE)bytes);
#else
    uint8x16_t bits = (uint8x16_t)((vector_u64)(bytes >> 7) & UINT64_C(0x8040201008040201));
    return vaddvq_u16((uint16x8_t)vzip1q_u8(bits, vextq_u8(bits, bits, 8)));
#endif
}

/* The index of the lowest bit that is set, or 32. */
VECTOR_INLINE size_t vector_first_bit(uint32_t bits)
{
#if VECTOR_SIZE == 32
    return _tzcnt_u32(bits);
#else
    return (size_t)__builtin_ctzll(bits | UINT64_C(1) << 32);
#endif
}

/* True if any bit is set. */
VECTOR_INLINE bool vector_any(vector bytes)
{
#if VECTOR_SIZE == 32
    return !_mm256_testz_si256((__m256i)bytes, (__m256i)bytes);
#elif defined(VECTOR_X86)
    return !_mm_testz_si128((__m128i)bytes, (__m128i)bytes);
#else
    return vmaxvq_u32((uint32x4_t)bytes) != 0;
#endif
}

/* Each index picks, by its low four bits, from its own group of 16 bytes. A negative one gives 0.
 */
VECTOR_INLINE vector vector_shuffle(vector table, vector indexes)
{
#ifdef VECTOR_X86
    return (vector)VECTOR_X86(shuffle_epi8)((VECTOR_NATIVE)table, (VECTOR_NATIVE)indexes);
#else
    return (vector)vqtbl1q_u8((uint8x16_t)table, (uint8x16_t)(indexes & vector_splat(0x8F)));
#endif
}

/* The inverse of vector_top_bits(): a byte of -1 or 0 for each bit. */
VECTOR_INLINE vector vector_of_bits(uint32_t bits)
{
    const uint64_t each = UINT64_C(0x0101010101010101);
#if VECTOR_SIZE == 32
    vector_u64 sources = {0, each, 2 * each, 3 * each};
#else
    vector_u64 sources = {0, each};
#endif
    vector own_bit = (vector)((vector_u64){0} + UINT64_C(0x8040201008040201));
    vector copies = vector_shuffle((vector)((vector_u32){0} + bits), (vector)sources);
    return (vector)((copies & own_bit) == own_bit);
}

/* Takes each byte from if_set where that of choice has its top bit set, else from if_clear. */
VECTOR_INLINE vector vector_select(vector choice, vector if_set, vector if_clear)
{
#ifdef VECTOR_X86
    return (vector)VECTOR_X86(blendv_epi8)((VECTOR_NATIVE)if_clear, (VECTOR_NATIVE)if_set,
                                           (VECTOR_NATIVE)choice);
#else
    return (vector)vbslq_u8((uint8x16_t)(choice >> 7), (uint8x16_t)if_set, (uint8x16_t)if_clear);
#endif
}

/* Of unsigned bytes, a - b, or 0 if that is less. */
VECTOR_INLINE vector vector_excess(vector a, vector b)
{
#ifdef VECTOR_X86
    return (vector)VECTOR_X86(subs_epu8)((VECTOR_NATIVE)a, (VECTOR_NATIVE)b);
#else
    return (vector)vqsubq_u8((uint8x16_t)a, (uint8x16_t)b);
#endif
}

/* Sums each pair of signed bytes, each times an unsigned weight. The sum must fit its lane. */
VECTOR_INLINE vector_i16 vector_weigh_pairs(vector bytes, vector weights)
{
#ifdef VECTOR_X86
    return (vector_i16)VECTOR_X86(maddubs_epi16)((VECTOR_NATIVE)weights, (VECTOR_NATIVE)bytes);
#else
    vector_u16 pairs = (vector_u16)bytes;
    vector_u16 by = (vector_u16)weights;
    return (vector_i16)((vector_u16)((vector_i16)(pairs << 8) >> 8) * (by & 0xFF) +
                        (vector_u16)((vector_i16)pairs >> 8) * (by >> 8));
#endif
}

/* Sums each eight unsigned bytes. */
VECTOR_INLINE vector_u64 vector_sum_eights(vector bytes)
{
#ifdef VECTOR_X86
    return (vector_u64)VECTOR_X86(sad_epu8)((VECTOR_NATIVE)bytes, (VECTOR_NATIVE){0});
#else
    return (vector_u64)vpaddlq_u32(vpaddlq_u16(vpaddlq_u8((uint8x16_t)bytes)));
#endif
}

VECTOR_INLINE uint64_t vector_total(vector_u64 lanes)
{
    uint64_t total = 0;
    for (size_t i = 0; i < VECTOR_SIZE / sizeof total; i++)
        total += lanes[i];
    return total;
}

#endif

#endif
