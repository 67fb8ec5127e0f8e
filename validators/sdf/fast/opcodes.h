/* What the kernels share: which bytes of the program are opcodes, and what they add to the address.
 */
#ifndef SDF_OPCODES_H
#define SDF_OPCODES_H

#include "core/vector.h"
#include "sdf/fast/skim.h"

#ifdef VECTOR_SIZE

enum {
    BLOCK = SDF_SKIM_BLOCK
};

/* Bit i: byte i of the block is part of an operand; bit BLOCK is for the next block to start with.
 *
 * A byte is so if it follows a continuation byte, or an opcode that takes an operand. In a run of
 * bytes that look like such opcodes, every second one really is; the borrows of a subtraction carry
 * the parity of a run's start along it. */
VECTOR_INLINE uint64_t find_operands(const uint8_t *block, uint64_t before)
{
    static const uint8_t takers[16] = {0xFF, SDF_OP_SYMBOL, SDF_OP_FILE, SDF_OP_COLUMN,
                                       SDF_OP_LINE};
    const uint64_t odd = UINT64_C(0xAAAAAAAAAAAAAAAA);
    uint64_t continued = before >> BLOCK;
    uint64_t runs = 0;
    for (size_t i = 0; i < BLOCK; i += VECTOR_SIZE) {
        vector bytes = vector_load(block + i);
        vector is_taker = (vector)(vector_shuffle(vector_table(takers), bytes) == bytes) |
                          vector_equals(bytes, SDF_OP_ADDRESS);
        continued |= (uint64_t)vector_top_bits(bytes) << i << 1;
        runs |= (uint64_t)vector_top_bits(is_taker) << i;
    }
    runs &= ~continued;
    return continued | (((((runs << 1) | odd) - runs) ^ odd) ^ runs);
}

/* In each, a byte stands for the instruction that starts there. */
struct address_steps {
    vector is_step;
    vector is_long; /* By its top bit: the operand has several bytes, and counts as 1 in sizes. */
    vector sizes;
};

/* opcodes is 0 where a byte is none, and next has the byte after each. */
VECTOR_INLINE struct address_steps find_address_steps(vector opcodes, vector next)
{
    vector fixed = opcodes & ~vector_above(opcodes, SDF_OP_ADDRESS_LAST);
    vector has_operand = vector_equals(opcodes, SDF_OP_ADDRESS);
    return (struct address_steps){vector_above(fixed, 0), has_operand & next,
                                  vector_select(has_operand & ~next, next, fixed)};
}

/* An operand of up to four bytes, read without a branch. */
struct operand {
    uint32_t bytes;
    uint32_t own_bits; /* Those of bytes that belong to it. */
    uint32_t value;    /* As if unsigned. */
    bool is_longer;    /* Then the rest means nothing. */
};

VECTOR_INLINE struct operand read_operand(const uint8_t *start)
{
    uint32_t word = (uint32_t)load_le(start, sizeof word);
    uint32_t last_bytes = ~word & 0x80808080;
    uint32_t own_bits = last_bytes ^ (last_bytes - 1);
    word &= own_bits;
    /* PEXT would join the digits too, but is microcoded before Zen 3. */
    uint32_t halves = (word & 0x007F007F) | (word & 0x7F007F00) >> 1;
    return (struct operand){word, own_bits, (halves & 0xFFFF) | halves >> 16 << 14, !last_bytes};
}

#endif

#endif
