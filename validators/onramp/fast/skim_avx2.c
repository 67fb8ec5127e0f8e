/* Checks plain lines 256 bytes at a time, with no branch for each line.
 *
 * A window starts at the start of a line. Each class of byte becomes a mask, and the grammar is run
 * on all the window's lines at once: a mask of cursors starts at the lines' starts, and each step
 * keeps the cursors that stand on the right class and moves them on. A line is plain if its cursor
 * arrives at its end. */
#include "onramp/fast/skim.h"

#ifdef HAVE_AVX2_KERNELS

#include "core/utf8.h"
#include "onramp/fast/mask_avx2.h"
#include "onramp/rules.h"

enum {
    MAX_COUNT_DIGITS = 4,
    MAX_LINE_DIGITS = 7,
};

/* A letter is whatever may start an identifier. cr stays empty unless CR LF is allowed. */
struct classes {
    union mask_parts lf, cr, hash, space, quote, zero, digit, letter, printable;
    union mask_parts in_line, in_symbol;
};

/* A bit in each line of a kind, and the end of each line that is not plain. */
struct lines {
    mask line, file, symbol, increment, count_end;
    mask odd_end;
};

/* The sums of the counts' last two digits, and of the two before those. */
struct sums {
    __m256i units, hundreds;
};

/* ---- Classes of byte ---- */

VECTOR_INLINE __m256i is_lf(const uint8_t *piece)
{
    return piece_equal(load_piece(piece), '\n');
}

VECTOR_INLINE __m256i is_cr(const uint8_t *piece)
{
    return piece_equal(load_piece(piece), '\r');
}

VECTOR_INLINE __m256i is_hash(const uint8_t *piece)
{
    return piece_equal(load_piece(piece), '#');
}

VECTOR_INLINE __m256i is_space(const uint8_t *piece)
{
    return piece_equal(load_piece(piece), ' ');
}

VECTOR_INLINE __m256i is_quote(const uint8_t *piece)
{
    return piece_equal(load_piece(piece), '"');
}

VECTOR_INLINE __m256i is_zero(const uint8_t *piece)
{
    return piece_equal(load_piece(piece), '0');
}

VECTOR_INLINE __m256i is_digit(const uint8_t *piece)
{
    return piece_between(load_piece(piece), '0', '9');
}

VECTOR_INLINE __m256i is_printable_ascii(const uint8_t *piece)
{
    return piece_between(load_piece(piece), ' ', '~');
}

VECTOR_INLINE __m256i starts_identifier(const uint8_t *piece)
{
    __m256i bytes = load_piece(piece);
    return piece_between(bytes | _mm256_set1_epi8('a' - 'A'), 'a', 'z') | piece_equal(bytes, '_') |
           piece_equal(bytes, '$');
}

/* No two bytes of "line " or of "symbol " share their low four bits, so a table of 16 entries gives
 * the byte before each. A row of bytes that pass this test and ends at a space spells the word. */
VECTOR_INLINE __m256i fits_next(const uint8_t *piece, const uint8_t byte_before[16])
{
    __m256i table = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)byte_before));
    return _mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, load_piece(piece + 1)), load_piece(piece));
}

VECTOR_INLINE __m256i fits_line(const uint8_t *piece)
{
    static const uint8_t byte_before[16] = {
        ['l' % 16] = '#', ['i' % 16] = 'l', ['n' % 16] = 'i', ['e' % 16] = 'n', [' ' % 16] = 'e',
    };
    return fits_next(piece, byte_before);
}

VECTOR_INLINE __m256i fits_symbol(const uint8_t *piece)
{
    static const uint8_t byte_before[16] = {
        ['s' % 16] = '#', ['y' % 16] = 's', ['m' % 16] = 'y', ['b' % 16] = 'm',
        ['o' % 16] = 'b', ['l' % 16] = 'o', [' ' % 16] = 'l',
    };
    return fits_next(piece, byte_before);
}

VECTOR_INLINE bool is_all_ascii(const uint8_t *window)
{
    __m256i all = _mm256_setzero_si256();
    for (size_t i = 0; i < PIECES; i++)
        all |= load_piece(window + i * PIECE);
    return _mm256_movemask_epi8(all) == 0;
}

/* Not inlined, so that all masks are stored before any is loaded: loading one straight after
 * storing its pieces stalls the processor. */
AVX2_KERNEL __attribute__((noinline)) static void classify(struct classes *is,
                                                           const uint8_t *window, bool crlf)
{
    mask_fill(&is->lf, window, is_lf);
    if (crlf)
        mask_fill(&is->cr, window, is_cr);
    mask_fill(&is->digit, window, is_digit);
    mask_fill(&is->zero, window, is_zero);
    mask_fill(&is->hash, window, is_hash);
    mask_fill(&is->in_line, window, fits_line);
    mask_fill(&is->in_symbol, window, fits_symbol);
    mask_fill(&is->space, window, is_space);
    mask_fill(&is->letter, window, starts_identifier);
    mask_fill(&is->quote, window, is_quote);
    mask_fill(&is->printable, window, is_printable_ascii);
    /* Other bytes are printable as far as the window is valid UTF-8. */
    if (!is_all_ascii(window)) {
        union mask_parts high;
        mask_fill(&high, window, load_piece);
        is->printable.whole |= high.whole & mask_below(utf8_valid_prefix(text_of(window, WINDOW)));
    }
}

/* ---- The grammar ---- */

/* Moves each cursor that stands on the class one byte on, and drops the others. */
VECTOR_INLINE mask over_one(mask cursors, mask class)
{
    return mask_up(cursors & class, 1);
}

/* The same for a whole run of the class: the carry of the addition runs to its end. */
VECTOR_INLINE mask over_run(mask cursors, mask class)
{
    return mask_add(cursors & class, class) & ~class;
}

/* The bytes at which a row of length (5 to 8) bytes of the class starts. */
VECTOR_INLINE mask starts_row(mask class, int length)
{
    mask two = class & mask_down(class, 1);
    mask four = two & mask_down(two, 2);
    return four & mask_down(four, length - 4);
}

/* Moves each cursor over a directive's name, which has length bytes, and the space after it. */
VECTOR_INLINE mask over_keyword(mask cursors, mask in_keyword, int length, mask space)
{
    return over_one(mask_up(cursors & starts_row(in_keyword, length), length), space);
}

VECTOR_INLINE struct lines match_lines(const struct classes *is, mask lf)
{
    mask digit = is->digit.whole;
    mask space = is->space.whole;
    mask quote = is->quote.whole;
    mask ends = (is->cr.whole & mask_down(lf, 1)) | (lf & ~mask_up(is->cr.whole, 1));

    mask starts = mask_up(lf, 1) | mask_below(1);
    mask directives = starts & is->hash.whole;
    struct lines lines;
    lines.count_end =
        over_run(starts & ~is->zero.whole & ~starts_row(digit, MAX_COUNT_DIGITS + 1), digit);
    lines.increment = mask_up(directives, 1) & ends;

    lines.line = over_keyword(directives, is->in_line.whole, strlen("#line"), space);
    mask number_end =
        over_run(lines.line & ~is->zero.whole & ~starts_row(digit, MAX_LINE_DIGITS + 1), digit);
    lines.file = over_one(over_one(number_end, space), quote);
    mask file_end = over_one(over_run(lines.file, is->printable.whole & ~quote), quote);

    lines.symbol = over_keyword(directives, is->in_symbol.whole, strlen("#symbol"), space);
    mask symbol_end = over_run(lines.symbol & is->letter.whole, is->letter.whole | digit);

    lines.odd_end =
        ends & ~(lines.count_end | lines.increment | number_end | file_end | symbol_end);
    return lines;
}

/* ---- What the lines say ---- */

/* Each digit's value times factor; 0 for the LF before a count, whose low four bits are 10. */
VECTOR_INLINE __m256i digits_times(const uint8_t *piece, char factor)
{
    __m128i table = _mm_mullo_epi16(_mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 0, 0, 0, 0, 0),
                                    _mm_set1_epi16(factor));
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), load_piece(piece));
}

VECTOR_INLINE __m256i add_bytes(__m256i sum, __m256i bytes)
{
    return _mm256_add_epi64(sum, _mm256_sad_epu8(bytes, _mm256_setzero_si256()));
}

/* Every byte is read as if a count ended there, and the masks keep those where one does. */
VECTOR_INLINE void add_counts(struct sums *sums, const uint8_t *window, mask count_ends)
{
    union mask_parts ends = {count_ends};
    for (size_t i = 0; i < PIECES; i++) {
        const uint8_t *end = window + i * PIECE;
        __m256i wanted = piece_of_bits(ends.pieces[i]);
        __m256i low = _mm256_add_epi8(digits_times(end - 1, 1), digits_times(end - 2, 10));
        __m256i high =
            _mm256_add_epi8(digits_times(end - 3, 1), digits_times(end - 4, 10) & ~is_lf(end - 3));
        sums->units = add_bytes(sums->units, low & wanted);
        sums->hundreds = add_bytes(sums->hundreds, high & wanted & ~is_lf(end - 2));
    }
}

VECTOR_INLINE uint64_t total_of(struct sums sums)
{
    union mask_parts units = {sums.units};
    union mask_parts hundreds = {sums.hundreds};
    uint64_t total = 0;
    for (size_t i = 0; i < LANES; i++)
        total += units.lanes[i] + 100 * hundreds.lanes[i];
    return total;
}

VECTOR_INLINE void add_directives(struct onramp_stretch *stretch, const uint8_t *window,
                                  const struct lines *lines, mask taken)
{
    mask increments = lines->increment & taken;
    if (mask_any(lines->line & taken)) {
        size_t last = mask_last(lines->line & taken);
        stretch->line = window + last;
        stretch->increments = 0;
        increments &= ~mask_below(last);
    }
    stretch->increments += mask_count(increments);
    if (mask_any(lines->file & taken))
        stretch->file = window + mask_last(lines->file & taken);
    if (mask_any(lines->symbol & taken))
        stretch->symbol = window + mask_last(lines->symbol & taken);
}

AVX2_KERNEL struct onramp_stretch onramp_skim_avx2(struct dbgcheck_text text, bool crlf)
{
    struct onramp_stretch stretch = {0};
    struct sums sums = {0};
    struct classes is = {0};
    for (bool all_plain = true; all_plain && text.size - stretch.size >= WINDOW;) {
        const uint8_t *window = text.data + stretch.size;
        classify(&is, window, crlf);
        /* A line that is too long thus never has its end in a window. */
        mask lf = is.lf.whole & mask_below(ONRAMP_MAX_LINE_BYTES + 1);
        struct lines lines = match_lines(&is, lf);
        all_plain = !mask_any(lines.odd_end);
        if (__builtin_expect(!all_plain, 0))
            lf &= mask_below(mask_first(lines.odd_end));
        if (!mask_any(lf))
            break;
        size_t size = mask_last(lf) + 1;
        mask taken = mask_below(size);
        add_counts(&sums, window, lines.count_end & taken);
        add_directives(&stretch, window, &lines, taken);
        stretch.counts += mask_count(lines.count_end & taken);
        stretch.size += size;
    }
    stretch.total = total_of(sums);
    return stretch;
}

#endif
