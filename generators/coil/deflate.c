/* RFC 1951 with the fixed Huffman codes, in the wrapper of RFC 1950. */
#include "generators/coil/compress.h"

#include <zlib.h>

enum {
    WINDOW_BYTES = 32768,
    FIXED_BLOCK = 1,
    DYNAMIC_BLOCK = 2,
    END_OF_BLOCK = 256,
    FIRST_LENGTH = 257,
    LONGEST_LENGTH = 285,
    ADLER_MODULUS = 65521,
};

struct bits {
    struct buffer *out;
    uint64_t held;
    unsigned count;
};

static void put_bits(struct bits *bits, size_t value, unsigned count)
{
    bits->held |= (uint64_t)value << bits->count;
    for (bits->count += count; bits->count >= 8; bits->count -= 8, bits->held >>= 8)
        buffer_fill(bits->out, (uint8_t)bits->held, 1);
}

/* Huffman codes go in from their highest bit. */
static void put_code(struct bits *bits, size_t code, unsigned count)
{
    size_t reversed = 0;
    for (unsigned i = 0; i < count; i++)
        reversed = reversed << 1 | (code >> i & 1);
    put_bits(bits, reversed, count);
}

static void put_symbol(struct bits *bits, size_t symbol)
{
    if (symbol < 144)
        put_code(bits, 0x30 + symbol, 8);
    else if (symbol < 256)
        put_code(bits, 0x190 + symbol - 144, 9);
    else if (symbol < 280)
        put_code(bits, symbol - 256, 7);
    else
        put_code(bits, 0xC0 + symbol - 280, 8);
}

/* Lengths and distances are coded as a few leading bits and a number of extra ones. */
static unsigned extra_bits(size_t value, size_t leading_limit)
{
    unsigned extra = 0;
    while (value >> extra >= leading_limit)
        extra++;
    return extra;
}

static void put_match(struct bits *bits, struct coil_gen_sequence match)
{
    size_t length = match.length - 3;
    unsigned extra = extra_bits(length, 8);
    if (match.length == COIL_GEN_RUN_BYTES) {
        put_symbol(bits, LONGEST_LENGTH);
    } else {
        put_symbol(bits, FIRST_LENGTH + 4 * extra + (length >> extra));
        put_bits(bits, length & ((1U << extra) - 1), extra);
    }
    size_t distance = match.distance - 1;
    extra = extra_bits(distance, 4);
    put_code(bits, 2 * extra + (distance >> extra), 5);
    put_bits(bits, distance & ((1U << extra) - 1), extra);
}

static void put_fixed_block(struct bits *bits, const struct buffer *plain, bool last)
{
    struct coil_gen_matcher matcher = {.data = plain->data,
                                       .size = plain->size,
                                       .max_distance = WINDOW_BYTES,
                                       .max_length = COIL_GEN_RUN_BYTES};
    put_bits(bits, last | FIXED_BLOCK << 1, 3);
    while (matcher.pos < matcher.size) {
        struct coil_gen_sequence sequence = coil_gen_next_sequence(&matcher);
        for (size_t i = 0; i < sequence.literal_count; i++)
            put_symbol(bits, sequence.literals[i]);
        if (sequence.length > 0)
            put_match(bits, sequence);
    }
    put_symbol(bits, END_OF_BLOCK);
}

/* In the block below: that many symbols, 11 to 138, are unused. */
static void put_unused(struct bits *bits, size_t count)
{
    put_bits(bits, 1 | (count - 11) << 1, 8);
}

/* A last block whose only symbols are its end, the longest length and distance 1: a bit each. */
static void put_runs(struct bits *bits, uint32_t runs)
{
    enum {
        CODE_LENGTHS = 18,
        RANK_OF_UNUSED = 2, /* In the order in which the lengths of the length codes come. */
        RANK_OF_ONE_BIT = 17,
    };
    put_bits(bits, 1 | DYNAMIC_BLOCK << 1, 3);
    put_bits(bits, LONGEST_LENGTH + 1 - FIRST_LENGTH, 5);
    put_bits(bits, 0, 5);
    put_bits(bits, CODE_LENGTHS - 4, 4);
    for (size_t rank = 0; rank < CODE_LENGTHS; rank++)
        put_bits(bits, rank == RANK_OF_UNUSED || rank == RANK_OF_ONE_BIT, 3);
    put_unused(bits, END_OF_BLOCK / 2);
    put_unused(bits, END_OF_BLOCK / 2);
    put_bits(bits, 0, 1);
    put_unused(bits, LONGEST_LENGTH - FIRST_LENGTH);
    put_bits(bits, 0, 2);
    for (uint32_t i = 0; i < runs; i++)
        put_bits(bits, 1, 2);
    put_bits(bits, 0, 1);
}

static void put_checksum(struct bits *bits, const struct buffer *plain, uint64_t zeros)
{
    uint64_t adler = adler32_z(1, plain->data, plain->size);
    uint64_t sum = adler & UINT16_MAX;
    uint64_t sum_of_sums = ((adler >> 16) + zeros * sum) % ADLER_MODULUS;
    for (unsigned shift = 32; shift > 0; shift -= 8)
        put_bits(bits, (sum_of_sums << 16 | sum) >> (shift - 8) & UINT8_MAX, 8);
}

void coil_gen_deflate(struct buffer *out, const struct buffer *plain, bool wrapped,
                      uint32_t zero_runs)
{
    struct bits bits = {.out = out};
    if (wrapped)
        buffer_string(out, "\x78\x01");
    put_fixed_block(&bits, plain, zero_runs == 0);
    if (zero_runs > 0)
        put_runs(&bits, zero_runs);
    put_bits(&bits, 0, (8 - bits.count) % 8);
    if (wrapped)
        put_checksum(&bits, plain, (uint64_t)zero_runs * COIL_GEN_RUN_BYTES);
}
