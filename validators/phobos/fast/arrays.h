/* For kernels: clears code, lines and columns a vector at a time, without a branch on what they
 * hold. A lane's sign bit says that it is faulty. */
#ifndef PHOBOS_ARRAYS_H
#define PHOBOS_ARRAYS_H

#include "core/vector.h"
#include "phobos/fast/skim.h"
#include "phobos/read/instruction.h"

#ifdef VECTOR_SIZE

enum {
    LANES = VECTOR_SIZE / PHOBOS_WORD,
    LONG_SETLIST_MASK = PHOBOS_OPCODE_MASK | PHOBOS_MAX_C << PHOBOS_SHIFT_C,
};

_Static_assert(VECTOR_SIZE <= PHOBOS_HEADER_SIZE + PHOBOS_AT_CODE + PHOBOS_WORD,
               "a vector that ends in an array must start in the chunk");
_Static_assert(PHOBOS_CONSTANT_IN_C >> 32 == 0, "constant_operands() knows 32 opcodes");

#define OPERANDS(op) ((PHOBOS_CONSTANT_IN_C >> (op)&1) << 7 | (PHOBOS_CONSTANT_IN_B >> (op)&1) << 6)
#define OPERANDS_4(op) OPERANDS(op), OPERANDS((op) + 1), OPERANDS((op) + 2), OPERANDS((op) + 3)
#define OPERANDS_16(op) \
    OPERANDS_4(op), OPERANDS_4((op) + 4), OPERANDS_4((op) + 8), OPERANDS_4((op) + 12)

/* Bit 7 says that C may be a constant, and bit 6 that B may. */
VECTOR_INLINE vector_u32 constant_operands(vector_i32 opcode)
{
    static const uint8_t tables[2][16] = {{OPERANDS_16(0)}, {OPERANDS_16(16)}};
    /* Makes a negative index of an opcode above 15, and of the other three bytes. */
    const uint32_t bias = 0x80808070;
    vector_u32 index = (vector_u32)opcode;
    return (vector_u32)(vector_shuffle(vector_table(tables[0]), (vector)(index + bias)) |
                        vector_shuffle(vector_table(tables[1]), (vector)((index ^ 16) + bias)));
}

VECTOR_INLINE vector_i32 code_faults(vector_u32 word, int32_t constants, int32_t children)
{
    vector_i32 opcode = (vector_i32)word & PHOBOS_OPCODE_MASK;
    vector_i32 b = (vector_i32)(word >> PHOBOS_SHIFT_B);
    vector_i32 bx = (vector_i32)(word >> PHOBOS_SHIFT_C);
    vector_u32 operands = constant_operands(opcode);
    return (opcode >= PHOBOS_OPCODE_COUNT) |
           ((vector_i32)(operands << 25) & ~(constants > b - PHOBOS_FIRST_CONSTANT)) |
           ((vector_i32)(operands << 24) &
            ~(constants > (bx & PHOBOS_MAX_C) - PHOBOS_FIRST_CONSTANT)) |
           ((opcode == PHOBOS_OP_LOADK) & ~(constants > bx)) |
           ((opcode == PHOBOS_OP_CLOSURE) & ~(children > bx));
}

/* Only huge functions have instructions that need an EXTRAARG. */
static bool has_sound_extra_arguments(const uint8_t *code, size_t count, uint32_t constants)
{
    for (size_t pc = 0; pc < count; pc++, code += PHOBOS_WORD) {
        uint64_t word = load_le(code, PHOBOS_WORD);
        bool is_loadkx = (word & PHOBOS_OPCODE_MASK) == PHOBOS_OP_LOADKX;
        if (!is_loadkx && (word & LONG_SETLIST_MASK) != PHOBOS_OP_SETLIST)
            continue;
        uint64_t next = pc + 1 < count ? load_le(code + PHOBOS_WORD, PHOBOS_WORD) : 0;
        if ((next & PHOBOS_OPCODE_MASK) != PHOBOS_OP_EXTRAARG ||
            (is_loadkx && next >> PHOBOS_SHIFT_A >= constants))
            return false;
    }
    return true;
}

VECTOR_INLINE vector_i32 load_words(const uint8_t *array, ptrdiff_t index, vector_i32 mask)
{
    return array ? (vector_i32)vector_load(array + index * PHOBOS_WORD) & mask : (vector_i32){0};
}

VECTOR_INLINE bool any_lane(vector_i32 signs)
{
    return vector_any((vector)(signs >> 31));
}

/* The last vector ends with the arrays, so the first may start before them. Those lanes read as 0,
 * which is a faultless MOVE at an unknown position. */
VECTOR_INLINE struct phobos_cleared clear_arrays(const struct phobos_arrays *arrays)
{
    static const int32_t masks[16] = {0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1};
    ptrdiff_t count = (ptrdiff_t)arrays->count;
    ptrdiff_t first = -(-count & (LANES - 1));
    vector_i32 mask = (vector_i32)vector_load(masks + COUNT_OF(masks) / 2 + first);
    vector_i32 in_code = {0};
    vector_i32 in_positions = {0};
    vector_i32 needs_extra = {0};
    for (ptrdiff_t i = first; i < count; i += LANES) {
        vector_i32 word = load_words(arrays->code, i, mask);
        vector_i32 line = load_words(arrays->lines, i, mask);
        vector_i32 column = load_words(arrays->columns, i, mask);
        in_code |=
            code_faults((vector_u32)word, (int32_t)arrays->constants, (int32_t)arrays->children);
        needs_extra |= ((word & PHOBOS_OPCODE_MASK) == PHOBOS_OP_LOADKX) |
                       ((word & LONG_SETLIST_MASK) == PHOBOS_OP_SETLIST);
        in_positions |= line | column | ((line == 0) & (column > 0));
        mask = ~(vector_i32){0};
    }
    if (!any_lane(in_code | in_positions | needs_extra))
        return (struct phobos_cleared){true, true};
    return (struct phobos_cleared){
        !any_lane(in_code) &&
            (!any_lane(needs_extra) ||
             has_sound_extra_arguments(arrays->code, arrays->count, arrays->constants)),
        !any_lane(in_positions)};
}

#endif

#endif
