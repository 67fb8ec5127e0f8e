/* Checks plain lines 64 bytes at a time, with no branch that depends on a line.
 *
 * A window starts at the start of a line. Each class of byte becomes a mask with a bit per byte,
 * and the grammar is run on all the window's lines at once: a mask of cursors starts at the lines'
 * starts, and each step keeps the cursors that stand on the right class and moves them on. A line
 * is plain if its cursor arrives at its end. */
#include "onramp/skim.h"

#ifdef HAVE_AVX2_KERNELS

#include "core/utf8.h"

#include <immintrin.h>

#define STEP AVX2_KERNEL static inline __attribute__((always_inline))

enum {
    HALF = 32,
    WINDOW = 64,
    COUNT_DIGITS = 4,
};

/* Bit i of each mask is about byte i of the window. */
struct classes {
    uint64_t lf, cr, hash, space, quote, digit, zero, identifier, printable, high;
    uint64_t line_keyword, symbol_keyword; /* The word starts at the next byte. */
};

/* The plain lines at the start of a window: their size, and a bit in each line of a kind. */
struct plain_lines {
    size_t size;
    uint64_t line_starts, file_starts, symbol_starts, increment_starts, count_ends;
};

STEP __m256i load(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const __m256i *)bytes);
}

STEP __m256i equal(__m256i bytes, char wanted)
{
    return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(wanted));
}

/* Moves the range to the bottom of the signed bytes, so that one comparison tests both ends. */
STEP __m256i between(__m256i bytes, char low, char high)
{
    __m256i moved = _mm256_add_epi8(bytes, _mm256_set1_epi8((char)(INT8_MIN - low)));
    return _mm256_cmpgt_epi8(_mm256_set1_epi8((char)(INT8_MIN + high - low + 1)), moved);
}

STEP __m256i spells(const uint8_t *bytes, const char *word, size_t size)
{
    __m256i all = equal(load(bytes), word[0]);
#pragma GCC unroll 8
    for (size_t i = 1; i < size; i++)
        all = _mm256_and_si256(all, equal(load(bytes + i), word[i]));
    return all;
}

STEP uint64_t bits(__m256i half, size_t offset)
{
    return (uint64_t)(uint32_t)_mm256_movemask_epi8(half) << offset;
}

STEP void classify_half(struct classes *is, const uint8_t *window, size_t offset)
{
    __m256i bytes = load(window + offset);
    __m256i digit = between(bytes, '0', '9');
    __m256i letter = between(_mm256_or_si256(bytes, _mm256_set1_epi8(0x20)), 'a', 'z');
    __m256i sign = _mm256_or_si256(equal(bytes, '_'), equal(bytes, '$'));
    is->lf |= bits(equal(bytes, '\n'), offset);
    is->cr |= bits(equal(bytes, '\r'), offset);
    is->hash |= bits(equal(bytes, '#'), offset);
    is->space |= bits(equal(bytes, ' '), offset);
    is->quote |= bits(equal(bytes, '"'), offset);
    is->digit |= bits(digit, offset);
    is->zero |= bits(equal(bytes, '0'), offset);
    is->identifier |= bits(_mm256_or_si256(_mm256_or_si256(letter, digit), sign), offset);
    is->printable |= bits(between(bytes, ' ', '~'), offset);
    is->high |= bits(bytes, offset);
    is->line_keyword |= bits(spells(window + offset + 1, "line", 4), offset);
    is->symbol_keyword |= bits(spells(window + offset + 1, "symbol", 6), offset);
}

/* Moves each cursor that stands on the class one byte on, and drops the others. */
STEP uint64_t over_one(uint64_t cursors, uint64_t class)
{
    return (cursors & class) << 1;
}

/* The same for a whole run of the class: the carry of the addition runs to its end. */
STEP uint64_t over_run(uint64_t cursors, uint64_t class)
{
    return ((cursors & class) + class) & ~class;
}

STEP unsigned highest_bit(uint64_t mask)
{
    return 63 - (unsigned)__builtin_clzll(mask | 1);
}

STEP struct plain_lines match_lines(const struct classes *is, bool crlf)
{
    uint64_t cr_ends = crlf ? is->cr & is->lf >> 1 : 0;
    uint64_t ends = cr_ends | (is->lf & ~(cr_ends << 1));
    uint64_t starts = is->lf << 1 | 1;
    uint64_t hashes = starts & is->hash;

    uint64_t two_digits = is->digit & is->digit >> 1;
    uint64_t four_digits = two_digits & two_digits >> 2;
    uint64_t five_digits = four_digits & is->digit >> 4;
    uint64_t eight_digits = four_digits & four_digits >> 4;
    uint64_t count_ends = over_run(starts & ~is->zero & ~five_digits, is->digit);

    uint64_t lines = hashes & is->line_keyword;
    uint64_t numbers = over_one(lines << strlen("#line"), is->space);
    uint64_t number_ends = over_run(numbers & ~is->zero & ~eight_digits, is->digit);
    uint64_t files = over_one(over_one(number_ends, is->space), is->quote);
    uint64_t file_ends = over_one(over_run(files, is->printable & ~is->quote), is->quote);

    uint64_t symbols = hashes & is->symbol_keyword;
    uint64_t names = over_one(symbols << strlen("#symbol"), is->space);
    uint64_t name_ends = over_run(names & ~is->digit, is->identifier);

    uint64_t odd_ends = ends & ~(count_ends | number_ends | file_ends | name_ends | hashes << 1);
    uint64_t plain_lfs = is->lf;
    if (__builtin_expect(odd_ends != 0, 0))
        plain_lfs &= (odd_ends & -odd_ends) - 1;
    if (plain_lfs == 0)
        return (struct plain_lines){0};
    unsigned last = highest_bit(plain_lfs);
    uint64_t taken = UINT64_MAX >> (63 - last);
    return (struct plain_lines){
        .size = last + 1,
        .line_starts = lines & taken,
        .file_starts = files & taken,
        .symbol_starts = symbols & taken,
        .increment_starts = hashes & ends >> 1 & taken,
        .count_ends = count_ends & taken,
    };
}

/* Turns 32 bits into 32 bytes of all ones or all zeros. */
STEP __m256i spread(uint32_t mask)
{
    const __m256i source =
        _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const __m256i bit = _mm256_set1_epi64x((long long)0x8040201008040201);
    __m256i copies = _mm256_shuffle_epi8(_mm256_set1_epi32((int)mask), source);
    return _mm256_cmpeq_epi8(_mm256_and_si256(copies, bit), bit);
}

/* Adds up the counts that end at the marked bytes: the units to sums[0], the tens to sums[1], and
 * so on. A count starts after an LF, which is below '0', so its digit there is 0. */
STEP void add_counts(__m256i sums[COUNT_DIGITS], const uint8_t *half, uint32_t ends)
{
    __m256i in_count = spread(ends);
#pragma GCC unroll 4
    for (size_t place = 0; place < COUNT_DIGITS; place++) {
        __m256i bytes = load(half - 1 - place);
        __m256i digits = _mm256_and_si256(_mm256_subs_epu8(bytes, _mm256_set1_epi8('0')), in_count);
        sums[place] =
            _mm256_add_epi64(sums[place], _mm256_sad_epu8(digits, _mm256_setzero_si256()));
        in_count = _mm256_andnot_si256(equal(bytes, '\n'), in_count);
    }
}

STEP uint64_t total_of(const __m256i sums[COUNT_DIGITS])
{
    uint64_t total = 0;
    for (size_t place = COUNT_DIGITS; place-- > 0;) {
        uint64_t lanes[4];
        _mm256_storeu_si256((__m256i *)lanes, sums[place]);
        total = total * 10 + lanes[0] + lanes[1] + lanes[2] + lanes[3];
    }
    return total;
}

STEP const uint8_t *last_marked(const uint8_t *window, uint64_t mask, const uint8_t *earlier)
{
    const uint8_t *choices[] = {earlier, window + highest_bit(mask)};
    return choices[mask != 0];
}

STEP void add_lines(struct onramp_stretch *stretch, const uint8_t *window,
                    const struct plain_lines *plain)
{
    uint64_t kept = plain->line_starts ? 0 : UINT64_MAX;
    uint64_t later = plain->increment_starts >> highest_bit(plain->line_starts);
    stretch->increments = (stretch->increments & kept) + (uint64_t)__builtin_popcountll(later);
    stretch->counts += (uint64_t)__builtin_popcountll(plain->count_ends);
    stretch->line = last_marked(window, plain->line_starts, stretch->line);
    stretch->file = last_marked(window, plain->file_starts, stretch->file);
    stretch->symbol = last_marked(window, plain->symbol_starts, stretch->symbol);
    stretch->size += plain->size;
}

AVX2_KERNEL struct onramp_stretch onramp_skim_avx2(struct dbgcheck_text text, bool crlf)
{
    struct onramp_stretch stretch = {0};
    __m256i sums[COUNT_DIGITS] = {0};
    while (text.size - stretch.size >= WINDOW) {
        const uint8_t *window = text.data + stretch.size;
        struct classes is = {0};
        classify_half(&is, window, 0);
        classify_half(&is, window, HALF);
        if (__builtin_expect(is.high != 0, 0))
            is.printable |=
                _bzhi_u64(is.high, (unsigned)utf8_valid_prefix(text_of(window, WINDOW)));
        struct plain_lines plain = match_lines(&is, crlf);
        if (plain.size == 0)
            break;
        add_counts(sums, window, (uint32_t)plain.count_ends);
        add_counts(sums, window + HALF, (uint32_t)(plain.count_ends >> HALF));
        add_lines(&stretch, window, &plain);
    }
    stretch.total = total_of(sums);
    return stretch;
}

#endif
