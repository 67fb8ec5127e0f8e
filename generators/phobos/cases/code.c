/* Cases for instructions, and for which of them refer to constants. */
#include "generators/phobos/cases/cases.h"

/* With this one constant the record is constant 1, and 2 is the first that is not there. */
#define ONE_CONSTANT .constants = CONSTANTS(NUMBER(1))
#define CODE(...) ONE_CONSTANT, .code = WORDS(__VA_ARGS__, OP_RETURN)
#define AT_PC(rule, pc) .marks = MARKS(EXPECT(rule, AT_CODE, pc))

/* An instruction in a child, whose parent shows that the file has records. */
#define USES_RECORD(pc, ...) \
    .top.children = 1,       \
    .inner = INNER({.line_defined = 2, CODE(__VA_ARGS__), AT_PC("symbols.used", pc)})

static const struct phobos_gen_case cases[] = {
    {"operands-at-their-limits", LUA,
     "Each kind of operand names the last constant of the program, or the last child.",
     .top = {CODE(OP_ABX(LOADK, 0, 0), OP_ABC(ADD, 0, K(0), K(0)), OP_ABC(SELF, 0, 0, K(0)),
                  OP_AX(LOADKX, 0), OP_AX(EXTRAARG, 0), OP_ABX(CLOSURE, 0, 0)),
             .children = 1},
     .inner = INNER({.line_defined = 2})},
    {"opcode-40", LUA, "The first opcode that Lua 5.2 does not have.",
     .top = {CODE(PHOBOS_OPCODE_COUNT), AT_PC("code.opcode", 0)}},
    {"opcode-63-in-ninth-word", LUA, "A word of all ones follows eight good ones.",
     .top = {CODE(OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE,
                  UINT32_MAX),
             AT_PC("code.opcode", 8)}},
    {"loadk-past-constants", LUA, "LOADK names the constant after the record.",
     .top = {CODE(OP_ABX(LOADK, 0, 2)), AT_PC("code.operand", 0)}},
    {"operands-both-past-constants", LUA, "B and C of one instruction are out of range.",
     .top = {CODE(OP_ABC(SETTABLE, 0, K(2), K(255))), AT_PC("code.operand", 0)}},
    {"loadkx-past-constants", LUA, "The EXTRAARG of a LOADKX has the largest index there is.",
     .top = {CODE(OP_AX(LOADKX, 0), OP_AX(EXTRAARG, 0x3FFFFFF)), AT_PC("code.operand", 1)}},
    {"closure-past-children", LUA, "CLOSURE names a child of a function that has none.",
     .top = {CODE(OP_ABX(CLOSURE, 0, 0)), AT_PC("code.operand", 0)}},
    {"loadkx-alone", LUA, "LOADKX is followed by an ordinary instruction.",
     .top = {CODE(OP_AX(LOADKX, 0)), AT_PC("code.extraarg", 0)}},
    {"loadkx-ends-code", LUA, "LOADKX is the last word of the code.",
     .top = {.code = WORDS(OP_RETURN, OP_AX(LOADKX, 0)), AT_PC("code.extraarg", 1)}},
    {"loadkx-across-eight-words", LUA,
     "LOADKX is the eighth word, and its EXTRAARG has a position of its own.",
     .top = {CODE(OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_MOVE, OP_AX(LOADKX, 0),
                  OP_AX(EXTRAARG, 0))}},
    {"setlist-batch-as-in-lua-5-1", LUA,
     "The batch number follows as a bare word, which reads as an unknown opcode.",
     .top = {CODE(OP_ABC(SETLIST, 0, 50, 0), 552),
             .marks =
                 MARKS(EXPECT("code.extraarg", AT_CODE, 0), EXPECT("code.opcode", AT_CODE, 1))}},
    {"setlist-batch-overflows", LUA, "Batch 512 overflows from C into B, as Phobos writes it.",
     .top = {CODE(OP_ABC(SETLIST, 0, 50, 511), OP_ABX(LOADK, 1, 0), OP_ABC(SETLIST, 0, 51, 0)),
             AT_PC("code.extraarg", 2)}},

    {"setlist-batch-is-no-constant", SPEC,
     "C of SETLIST would name the record if it were a constant.",
     .top = {CODE(OP_ABC(SETLIST, 0, 50, K(1)))}},
    {"setlist-extraarg-is-no-constant", SPEC,
     "The EXTRAARG of a SETLIST would name the record if it were a constant.",
     .top = {CODE(OP_ABC(SETLIST, 0, 50, 0), OP_AX(EXTRAARG, 1))}},
    {"stray-extraarg-is-no-constant", DECIDED,
     "An EXTRAARG that starts the code refers to nothing.", .top = {CODE(OP_AX(EXTRAARG, 1))}},
    {"closure-index-is-no-constant", SPEC, "Bx of CLOSURE equals the index of the record.",
     .top = {.code = WORDS(OP_ABX(CLOSURE, 0, 0), OP_RETURN), .children = 1},
     .inner = INNER({.line_defined = 2})},
    {"other-operands-are-no-constants", SPEC,
     "Registers, table sizes and B of GETTABUP have the record's index.",
     .top = {CODE(OP_ABC(ADD, 1, 1, 1), OP_ABC(NEWTABLE, 0, K(1), K(1)),
                  OP_ABC(GETTABUP, 0, K(1), 0), OP_ABX(JMP, 0, 1))}},
    {"record-used-by-loadk", SPEC, "LOADK loads the record.", USES_RECORD(0, OP_ABX(LOADK, 0, 1))},
    {"record-used-by-loadkx", SPEC, "LOADKX loads the record.",
     USES_RECORD(1, OP_AX(LOADKX, 0), OP_AX(EXTRAARG, 1))},
    {"record-used-as-b", SPEC, "The record is operand B of SETTABUP.",
     USES_RECORD(0, OP_ABC(SETTABUP, 0, K(1), K(0)))},
    {"record-used-as-c", SPEC, "The record is operand C of SELF.",
     USES_RECORD(0, OP_ABC(SELF, 0, 0, K(1)))},
    {"record-used-twice", SPEC, "Two comparisons use the record, which is one fault.",
     USES_RECORD(1, OP_MOVE, OP_ABC(LE, 0, K(0), K(1)), OP_ABC(LT, 0, K(1), 0))},
    {"record-index-255", SPEC,
     "The record is the last constant that C can name, and C names the one before.",
     .top = {.constants = CONSTANTS(NILS(255)),
             .code = WORDS(OP_ABC(EQ, 0, 0, K(254)), OP_RETURN)}},
    {"record-index-256", SPEC, "The record's index is that of a used constant in its low 8 bits.",
     .top = {.constants = CONSTANTS(NILS(256)),
             .code = WORDS(OP_ABC(EQ, 0, K(0), K(255)), OP_ABX(LOADK, 0, 0), OP_RETURN)}},
};

void phobos_gen_code_cases(struct corpus *corpus)
{
    phobos_gen_add_table(corpus, cases, LENGTH_OF(cases));
}
