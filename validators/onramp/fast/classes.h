/* Sorts the bytes of a window into the classes that the kernel's grammar speaks of. */
#ifndef ONRAMP_CLASSES_H
#define ONRAMP_CLASSES_H

#include "core/utf8.h"
#include "onramp/fast/mask.h"

#ifdef VECTOR_SIZE

/* Each mask costs time, so bytes that other masks tell apart share one. */
struct classes {
    union mask_parts lf, blank, digit, printable;
    union mask_parts letter; /* Whatever may start an identifier. */
    union mask_parts mark;   /* '0', '#', ';' and CR. */
    union mask_parts quote_or_semicolon;
    union mask_parts in_line, in_symbol;
};

/* Moves the range to the top of the signed bytes, so that one comparison tests both ends. */
VECTOR_INLINE vector is_between(vector bytes, int low, int high)
{
    return vector_above(vector_add(bytes, vector_splat(INT8_MAX - high)),
                        INT8_MAX - (high - low) - 1);
}

/* Whether each byte is what the table has for the low four bits of its key. */
VECTOR_INLINE vector is_listed(vector bytes, const uint8_t table[16], vector keys)
{
    return (vector)(vector_shuffle(vector_table(table), keys) == bytes);
}

VECTOR_INLINE void set_piece(union mask_parts *class, size_t index, vector members)
{
    class->pieces[index] = (piece_bits)vector_top_bits(members);
}

#define MEMBER(byte) [(byte) % 16] = (byte)
#define NOT_NUL [0] = 1

VECTOR_INLINE void classify_piece(struct classes *is, size_t i, vector bytes, vector next)
{
    static const uint8_t blanks[16] = {MEMBER(' '), MEMBER('\t')};
    static const uint8_t marks[16] = {MEMBER('0'), MEMBER('#'), MEMBER(';'), MEMBER('\r')};
    static const uint8_t quote_or_semicolon[16] = {NOT_NUL, MEMBER('"'), MEMBER(';')};
    static const uint8_t other_letters[16] = {NOT_NUL, MEMBER('_'), MEMBER('$')};
    /* No two bytes of "line " or of "symbol " share their low four bits, so a table gives the byte
     * before each. A row of bytes that pass this test and ends at a space spells the word. */
    static const uint8_t before_in_line[16] = {
        ['l' % 16] = '#', ['i' % 16] = 'l', ['n' % 16] = 'i', ['e' % 16] = 'n', [' ' % 16] = 'e',
    };
    static const uint8_t before_in_symbol[16] = {
        ['s' % 16] = '#', ['y' % 16] = 's', ['m' % 16] = 'y', ['b' % 16] = 'm',
        ['o' % 16] = 'b', ['l' % 16] = 'o', [' ' % 16] = 'l',
    };
    set_piece(&is->lf, i, vector_equals(bytes, '\n'));
    set_piece(&is->blank, i, is_listed(bytes, blanks, bytes));
    set_piece(&is->digit, i, is_between(bytes, '0', '9'));
    set_piece(&is->printable, i, is_between(bytes, ' ', '~'));
    set_piece(&is->letter, i,
              is_between(bytes | vector_splat('a' - 'A'), 'a', 'z') |
                  is_listed(bytes, other_letters, bytes));
    set_piece(&is->mark, i, is_listed(bytes, marks, bytes));
    set_piece(&is->quote_or_semicolon, i, is_listed(bytes, quote_or_semicolon, bytes));
    set_piece(&is->in_line, i, is_listed(bytes, before_in_line, next));
    set_piece(&is->in_symbol, i, is_listed(bytes, before_in_symbol, next));
}

/* Bytes outside ASCII are printable as far as the window is valid UTF-8. */
VECTOR_INLINE mask valid_high_bytes(const uint8_t *window)
{
    union mask_parts high;
    for (size_t i = 0; i < PIECES; i++)
        set_piece(&high, i, vector_load(window + i * VECTOR_SIZE));
    return high.whole & mask_below(utf8_valid_prefix(text_of(window, WINDOW - 1)));
}

/* Not inlined, as the compiler would then build the masks in registers, which is slower. */
VECTOR_KERNEL __attribute__((noinline)) static void classify(struct classes *is,
                                                             const uint8_t *window)
{
    vector all = {0};
#pragma GCC unroll 8
    for (size_t i = 0; i < PIECES; i++) {
        const uint8_t *piece = window + i * VECTOR_SIZE;
        vector bytes = vector_load(piece);
        all |= bytes;
        classify_piece(is, i, bytes, vector_load(piece + 1));
    }
    if (vector_top_bits(all) != 0)
        is->printable.whole |= valid_high_bytes(window);
}

#endif

#endif
