/* An instruction's operands in words: R is a register, K a constant, U an upvalue, F a child
 * function, and a jump shows where it leads. */
#include "phobos/locate/describe.h"

/* A letter for each of A, B and C: the above, n for a number, k for R or K, and - for none. In
 * place of B and C, x is a constant, f a child and j a jump. a is all three as one number. */
static const char forms[PHOBOS_OPCODE_COUNT][4] = {
    [PHOBOS_OP_MOVE] = "RR",      [PHOBOS_OP_LOADK] = "Rx",     [PHOBOS_OP_LOADKX] = "R",
    [PHOBOS_OP_LOADBOOL] = "Rnn", [PHOBOS_OP_LOADNIL] = "Rn",   [PHOBOS_OP_GETUPVAL] = "RU",
    [PHOBOS_OP_GETTABUP] = "RUk", [PHOBOS_OP_GETTABLE] = "RRk", [PHOBOS_OP_SETTABUP] = "Ukk",
    [PHOBOS_OP_SETUPVAL] = "RU",  [PHOBOS_OP_SETTABLE] = "Rkk", [PHOBOS_OP_NEWTABLE] = "Rnn",
    [PHOBOS_OP_SELF] = "RRk",     [PHOBOS_OP_ADD] = "Rkk",      [PHOBOS_OP_SUB] = "Rkk",
    [PHOBOS_OP_MUL] = "Rkk",      [PHOBOS_OP_DIV] = "Rkk",      [PHOBOS_OP_MOD] = "Rkk",
    [PHOBOS_OP_POW] = "Rkk",      [PHOBOS_OP_UNM] = "RR",       [PHOBOS_OP_NOT] = "RR",
    [PHOBOS_OP_LEN] = "RR",       [PHOBOS_OP_CONCAT] = "RRR",   [PHOBOS_OP_JMP] = "nj",
    [PHOBOS_OP_EQ] = "nkk",       [PHOBOS_OP_LT] = "nkk",       [PHOBOS_OP_LE] = "nkk",
    [PHOBOS_OP_TEST] = "R-n",     [PHOBOS_OP_TESTSET] = "RRn",  [PHOBOS_OP_CALL] = "Rnn",
    [PHOBOS_OP_TAILCALL] = "Rnn", [PHOBOS_OP_RETURN] = "Rn",    [PHOBOS_OP_FORLOOP] = "Rj",
    [PHOBOS_OP_FORPREP] = "Rj",   [PHOBOS_OP_TFORCALL] = "R-n", [PHOBOS_OP_TFORLOOP] = "Rj",
    [PHOBOS_OP_SETLIST] = "Rnn",  [PHOBOS_OP_CLOSURE] = "Rf",   [PHOBOS_OP_VARARG] = "Rn",
    [PHOBOS_OP_EXTRAARG] = "a",
};

enum {
    MAX_A = 255,
    JUMP_BIAS = 131071,
};

static struct phrase operand_words(char form, uint32_t value, uint32_t word, uint32_t pc)
{
    uint32_t wide = word >> PHOBOS_SHIFT_C;
    switch (form) {
    case 'a':
        return phrase_format("%" PRIu32, word >> PHOBOS_SHIFT_A);
    case 'x':
    case 'f':
        return phrase_format("%c%" PRIu32, form == 'x' ? 'K' : 'F', wide);
    case 'j':
        return phrase_format("to %" PRId64, (int64_t)pc + 1 + wide - JUMP_BIAS);
    case 'k':
        return phrase_format("%c%" PRIu32, value < PHOBOS_FIRST_CONSTANT ? 'R' : 'K',
                             value % PHOBOS_FIRST_CONSTANT);
    case 'n':
        return phrase_format("%" PRIu32, value);
    default:
        return phrase_format("%c%" PRIu32, form, value);
    }
}

struct phrase phobos_operand_words(uint32_t word, uint32_t pc)
{
    const uint32_t values[] = {word >> PHOBOS_SHIFT_A & MAX_A, word >> PHOBOS_SHIFT_B,
                               word >> PHOBOS_SHIFT_C & PHOBOS_MAX_C};
    uint32_t opcode = word & PHOBOS_OPCODE_MASK;
    const char *form = opcode < PHOBOS_OPCODE_COUNT ? forms[opcode] : "nnn";
    struct phrase words = operand_words(form[0], values[0], word, pc);
    for (size_t i = 1; i < COUNT_OF(values) && form[i]; i++) {
        if (form[i] != '-')
            words = phrase_format("%s %s", words.text,
                                  operand_words(form[i], values[i], word, pc).text);
    }
    return words;
}
