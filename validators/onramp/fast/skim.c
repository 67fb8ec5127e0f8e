/* Checks plain lines a window of 128 or 256 bytes at a time, with no branch for each line.
 *
 * A window starts at the start of a line. Each class of byte becomes a mask, and the grammar is run
 * on all the window's lines at once: a mask of cursors starts at the lines' starts, and each step
 * keeps the cursors that stand on the right class and moves them on. A line is plain if its cursor
 * arrives at its end. */
#include "onramp/fast/skim.h"

#include "onramp/fast/classes.h"
#include "onramp/rules.h"

#ifdef VECTOR_SIZE

enum {
    MAX_COUNT_DIGITS = 4,
    MAX_LINE_DIGITS = 7,
    /* A line that is too long never has its LF among so many bytes of a window. */
    REACH = WINDOW > (int)ONRAMP_MAX_LINE_BYTES ? ONRAMP_MAX_LINE_BYTES + 1 : WINDOW,
    PREFETCH_DISTANCE = 2048,
};

/* A bit in each line of a kind, and the end of each line that is not plain. */
struct lines {
    mask line, file, symbol, increment, count_end;
    mask odd_end;
};

/* The lines of one kind in a window. */
struct sighting {
    mask bits;
    const uint8_t *window;
};

/* What the windows so far say, in the form that is quickest to bring up to date. */
struct tally {
    vector_u64 pairs, high_pairs; /* Sums of the counts' pairs of digits: all, and the hundreds. */
    struct sighting line;
    /* A window without one is written to [0], which saves a branch that is hard to predict. */
    struct sighting file[2], symbol[2];
    mask increments_beside_line;
    uint64_t later_increments;
    uint64_t counts;
};

/* ---- The grammar ---- */

/* Moves each cursor that stands on the class one byte on, and drops the others. */
VECTOR_INLINE mask over_one(mask cursors, mask class)
{
    return mask_up(cursors & class, 1);
}

/* The same for a whole run of the class. */
VECTOR_INLINE mask over_run(mask cursors, mask class)
{
    return mask_skip(cursors & class, class);
}

/* Keeps every cursor. An emitter writes optional blanks all the time or never, so the test pays. */
VECTOR_INLINE mask over_blanks(mask cursors, mask blank)
{
    return mask_any(cursors & blank) ? mask_skip(cursors, blank) : cursors;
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
    return mask_up(cursors & starts_row(in_keyword, length) & mask_down(space, length), length + 1);
}

VECTOR_INLINE struct lines match_lines(const struct classes *is, mask whole_lines, bool crlf)
{
    mask blank = is->blank.whole;
    mask digit = is->digit.whole;
    mask mark = is->mark.whole;
    mask printable = is->printable.whole;
    mask space = blank & printable;
    mask quote = is->quote_or_semicolon.whole & ~mark;
    mask lf = is->lf.whole & whole_lines;
    mask ends = lf;
    if (crlf) {
        mask cr = mark & ~printable;
        ends = (cr & mask_down(lf, 1)) | (lf & ~mask_up(cr, 1));
    }

    struct lines lines;
    mask starts = over_blanks((mask_up(lf, 1) | (mask){1}) & whole_lines, blank);
    mask comments = starts & mark & is->quote_or_semicolon.whole;
    mask directives = starts & mark & printable & ~digit & ~comments;
    lines.count_end = over_run(starts & ~mark & ~starts_row(digit, MAX_COUNT_DIGITS + 1), digit);
    lines.increment = mask_up(directives, 1) & (ends | blank);

    lines.line =
        over_blanks(over_keyword(directives, is->in_line.whole, strlen("#line"), space), blank);
    mask number_end = over_run(lines.line & ~mark & ~starts_row(digit, MAX_LINE_DIGITS + 1), digit);
    lines.file = over_one(over_blanks(over_one(number_end, blank), blank), quote);
    mask file_end = over_one(over_run(lines.file, printable & ~quote), quote);

    lines.symbol =
        over_blanks(over_keyword(directives, is->in_symbol.whole, strlen("#symbol"), space), blank);
    mask symbol_end = over_run(lines.symbol & is->letter.whole, is->letter.whole | digit);

    mask done = lines.count_end | lines.increment | number_end | file_end | symbol_end;
    lines.odd_end = ends & ~done;
    if (mask_any(lines.odd_end))
        lines.odd_end &= ~(mask_skip(done, blank) | mask_skip(comments, printable | blank));
    return lines;
}

/* ---- What the lines say ---- */

/* The value of each digit; 0 for the LF or blank before a count. */
VECTOR_INLINE vector digits_at(const uint8_t *piece)
{
    return vector_excess(vector_load(piece), vector_splat('0'));
}

/* Every byte is read as if a pair of digits ended before it, and a mask keeps those where one does.
 * A pair that a digit follows counts hundreds. */
VECTOR_INLINE void add_counts(struct tally *tally, const uint8_t *window, mask ends, mask digit)
{
    static const uint8_t times_ten[16] = {0, 10, 20, 30, 40, 50, 60, 70, 80, 90};
    mask second_digit = mask_up(digit, 1) & digit;
    union mask_parts pair_ends = {ends | (mask_down(ends, 2) & second_digit)};
    vector_u64 all = {0};
    vector_u64 high = {0};
    for (size_t i = 0; i < PIECES; i++) {
        const uint8_t *end = window + i * VECTOR_SIZE;
        vector tens = vector_shuffle(vector_table(times_ten), digits_at(end - 2));
        vector pairs = vector_add(digits_at(end - 1), tens) & vector_of_bits(pair_ends.pieces[i]);
        all += vector_sum_eights(pairs);
        high += vector_sum_eights(pairs & vector_above(vector_load(end), '0' - 1));
    }
    tally->pairs += all;
    tally->high_pairs += high;
    tally->counts += mask_count(ends);
}

VECTOR_INLINE void add_directives(struct tally *tally, const uint8_t *window,
                                  const struct lines *lines, mask taken)
{
    if (mask_any(lines->line & taken)) {
        tally->line = (struct sighting){lines->line & taken, window};
        tally->increments_beside_line = lines->increment & taken;
        tally->later_increments = 0;
    } else {
        tally->later_increments += mask_count(lines->increment & taken);
    }
    tally->file[mask_any(lines->file & taken)] = (struct sighting){lines->file & taken, window};
    tally->symbol[mask_any(lines->symbol & taken)] =
        (struct sighting){lines->symbol & taken, window};
}

VECTOR_INLINE const uint8_t *last_of(const struct sighting *sighting)
{
    return sighting->window ? sighting->window + mask_last(sighting->bits) : NULL;
}

VECTOR_INLINE struct onramp_stretch stretch_of(const struct tally *tally, size_t size)
{
    struct onramp_stretch stretch = {
        .size = size,
        .counts = tally->counts,
        .total = vector_total(tally->pairs) + 99 * vector_total(tally->high_pairs),
        .increments = tally->later_increments,
        .line = last_of(&tally->line),
        .file = last_of(&tally->file[1]),
        .symbol = last_of(&tally->symbol[1]),
    };
    if (stretch.line)
        stretch.increments +=
            mask_count(tally->increments_beside_line & ~mask_below(mask_last(tally->line.bits)));
    return stretch;
}

/* ---- From window to window ---- */

/* How many bytes of a window are whole lines. It looks for itself, and not in the masks, so that
 * the next window need not wait for them. */
VECTOR_INLINE size_t whole_lines_size(const uint8_t *window)
{
    for (size_t end = REACH;; end = max_size(end - 64, 64)) {
        uint64_t lf = 0;
        for (size_t i = 0; i < 64; i += VECTOR_SIZE)
            lf |= (uint64_t)vector_top_bits(vector_equals(vector_load(window + end - 64 + i), '\n'))
                  << i;
        if (lf != 0)
            return end - (size_t)__builtin_clzll(lf);
        if (end == 64)
            return 0;
    }
}

VECTOR_KERNEL struct onramp_stretch VECTOR_NAME(onramp_skim_plain)(struct dbgcheck_text text,
                                                                   bool crlf)
{
    struct tally tally = {0};
    struct classes is;
    size_t pos = 0;
    for (bool goes_on = true; goes_on && text.size - pos >= WINDOW;) {
        const uint8_t *window = text.data + pos;
        if (text.size - pos >= PREFETCH_DISTANCE + WINDOW) {
            for (size_t i = 0; i < WINDOW; i += 64)
                __builtin_prefetch(window + PREFETCH_DISTANCE + i);
        }
        classify(&is, window);
        size_t size = whole_lines_size(window);
        mask taken = mask_below(size);
        struct lines lines = match_lines(&is, taken, crlf);
        goes_on = size > 0;
        if (__builtin_expect(mask_any(lines.odd_end), 0)) {
            mask lf = is.lf.whole & mask_below(mask_first(lines.odd_end));
            size = mask_any(lf) ? mask_last(lf) + 1 : 0;
            taken = mask_below(size);
            goes_on = false;
        }
        add_counts(&tally, window, lines.count_end & taken, is.digit.whole);
        add_directives(&tally, window, &lines, taken);
        pos += size;
    }
    return stretch_of(&tally, pos);
}

#endif
