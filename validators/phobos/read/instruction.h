/* What Lua 5.2 instructions refer to. */
#ifndef PHOBOS_INSTRUCTION_H
#define PHOBOS_INSTRUCTION_H

#include "phobos/read/chunk.h"

#define PHOBOS_BIT(opcode) (UINT64_C(1) << PHOBOS_OP_##opcode)

/* The opcodes whose B, and those whose C, may be a constant. */
#define PHOBOS_CONSTANT_IN_B                                                                  \
    (PHOBOS_BIT(SETTABUP) | PHOBOS_BIT(SETTABLE) | PHOBOS_BIT(ADD) | PHOBOS_BIT(SUB) |        \
     PHOBOS_BIT(MUL) | PHOBOS_BIT(DIV) | PHOBOS_BIT(MOD) | PHOBOS_BIT(POW) | PHOBOS_BIT(EQ) | \
     PHOBOS_BIT(LT) | PHOBOS_BIT(LE))
#define PHOBOS_CONSTANT_IN_C \
    (PHOBOS_CONSTANT_IN_B | PHOBOS_BIT(GETTABUP) | PHOBOS_BIT(GETTABLE) | PHOBOS_BIT(SELF))

struct phobos_instruction {
    uint32_t word;
    uint32_t opcode;
    uint32_t constants[2]; /* Those of LOADKX count for the EXTRAARG after it. */
    size_t constant_count;
};

static inline uint32_t phobos_operand_c(uint32_t word)
{
    return word >> PHOBOS_SHIFT_C & PHOBOS_MAX_C;
}

static inline struct phobos_instruction phobos_decode(const struct phobos_chunk *chunk,
                                                      struct phobos_list code, uint32_t pc)
{
    uint32_t word = phobos_entry(chunk, code, pc);
    struct phobos_instruction decoded = {.word = word, .opcode = word & PHOBOS_OPCODE_MASK};
    uint32_t b = word >> PHOBOS_SHIFT_B;
    uint32_t c = phobos_operand_c(word);
    if (decoded.opcode == PHOBOS_OP_LOADK)
        decoded.constants[decoded.constant_count++] = word >> PHOBOS_SHIFT_C;
    else if (decoded.opcode == PHOBOS_OP_EXTRAARG && pc > 0 &&
             (phobos_entry(chunk, code, pc - 1) & PHOBOS_OPCODE_MASK) == PHOBOS_OP_LOADKX)
        decoded.constants[decoded.constant_count++] = word >> PHOBOS_SHIFT_A;
    else if (PHOBOS_CONSTANT_IN_B >> decoded.opcode & 1 && b >= PHOBOS_FIRST_CONSTANT)
        decoded.constants[decoded.constant_count++] = b - PHOBOS_FIRST_CONSTANT;
    if (PHOBOS_CONSTANT_IN_C >> decoded.opcode & 1 && c >= PHOBOS_FIRST_CONSTANT)
        decoded.constants[decoded.constant_count++] = c - PHOBOS_FIRST_CONSTANT;
    return decoded;
}

/* NULL for an opcode that Lua 5.2 does not have. */
const char *phobos_opcode_name(uint32_t opcode);

/* The first instruction that refers to a constant, or code.count if none does. */
uint32_t phobos_find_use(const struct phobos_chunk *chunk, struct phobos_list code,
                         uint32_t constant);

#endif
