/* Cases for each operand of each opcode: it either can name the record, or cannot. */
#include "generators/phobos/cases/cases.h"

#include <stdio.h>

/* As in Lua's lopcodes.c. C may be a constant in all of these. */
static const struct {
    const char *name;
    enum phobos_opcode opcode;
    bool also_b;
} users[] = {
    {"gettabup", PHOBOS_OP_GETTABUP, false},
    {"gettable", PHOBOS_OP_GETTABLE, false},
    {"settabup", PHOBOS_OP_SETTABUP, true},
    {"settable", PHOBOS_OP_SETTABLE, true},
    {"self", PHOBOS_OP_SELF, false},
    {"add", PHOBOS_OP_ADD, true},
    {"sub", PHOBOS_OP_SUB, true},
    {"mul", PHOBOS_OP_MUL, true},
    {"div", PHOBOS_OP_DIV, true},
    {"mod", PHOBOS_OP_MOD, true},
    {"pow", PHOBOS_OP_POW, true},
    {"eq", PHOBOS_OP_EQ, true},
    {"lt", PHOBOS_OP_LT, true},
    {"le", PHOBOS_OP_LE, true},
};

/* The record is constant 0 for half of the opcodes, and 255 for a few. */
static void add_use(struct corpus *corpus, size_t user, char operand)
{
    char name[64];
    char description[128];
    uint32_t record = user % 2 == 0 ? 0 : user % 3 == 0 ? 255 : 1;
    snprintf(name, sizeof name, "record-used-by-%s-%c", users[user].name, operand);
    snprintf(description, sizeof description, "Operand %c of opcode %d names the record.",
             operand - 'a' + 'A', (int)users[user].opcode);
    uint32_t word = users[user].opcode | K(record)
                                             << (operand == 'b' ? PHOBOS_SHIFT_B : PHOBOS_SHIFT_C);
    struct phobos_gen_constant nils = NILS(record);
    struct phobos_gen_case entry = {name, SPEC, description,
                                    .top = {.code = WORDS(word, OP_RETURN),
                                            .constants = {&nils, record > 0},
                                            .children = 1,
                                            .marks = MARKS(EXPECT("symbols.used", AT_CODE, 0))},
                                    .inner = INNER({.line_defined = 2})};
    phobos_gen_add_table(corpus, &entry, 1);
}

/* Two words for each opcode, of which the record, constant 1, is named by every operand that is
 * no constant: with the bit that would make it one, and without. */
static void add_other_operands(struct corpus *corpus)
{
    uint32_t code[2 * PHOBOS_OPCODE_COUNT];
    uint32_t positions[LENGTH_OF(code)];
    size_t count = 0;
    for (uint32_t opcode = 0, user = 0; opcode < PHOBOS_OPCODE_COUNT; opcode++) {
        if (opcode == PHOBOS_OP_LOADK || opcode == PHOBOS_OP_LOADKX || opcode == PHOBOS_OP_CLOSURE)
            continue;
        bool has_c = user < LENGTH_OF(users) && users[user].opcode == opcode;
        bool has_b = has_c && users[user++].also_b;
        code[count++] = opcode | OP_ABC(MOVE, 1, K(!has_b), K(!has_c));
        code[count++] = opcode | OP_ABC(MOVE, 0, has_b ? 1 : 0, 1);
    }
    for (uint32_t pc = 0; pc < count; pc++)
        positions[pc] = pc + 1;
    struct phobos_gen_case entry = {
        "each-opcode-spares-record", SPEC,
        "In each opcode, every operand that is no constant would name the record if it were.",
        .top = {.code = {code, count},
                .constants = CONSTANTS(NUMBER(1)),
                .lines = {positions, count},
                .columns = {positions, count},
                .children = 1},
        .inner = INNER({.line_defined = 2})};
    phobos_gen_add_table(corpus, &entry, 1);
}

void phobos_gen_operand_cases(struct corpus *corpus)
{
    for (size_t i = 0; i < LENGTH_OF(users); i++) {
        add_use(corpus, i, 'c');
        if (users[i].also_b)
            add_use(corpus, i, 'b');
    }
    add_other_operands(corpus);
}
