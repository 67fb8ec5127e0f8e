/* The constants of a Lua 5.2 chunk and of the record of debug symbols in each function. */
#ifndef PHOBOS_LAYOUT_H
#define PHOBOS_LAYOUT_H

#define PHOBOS_BOM "\xEF\xBB\xBF"
#define PHOBOS_MAGIC "\033Lua"
#define PHOBOS_LUAJIT_MAGIC "\033LJ"
#define PHOBOS_HEADER_TAIL "\x19\x93\r\n\x1A\n"
/* One more byte completes the signature. */
#define PHOBOS_SIGNATURE_STEM "\033Pho\x10\x42"

/* Offsets in the header. */
enum {
    PHOBOS_AT_VERSION = 4,
    PHOBOS_AT_FORMAT = 5,
    PHOBOS_AT_BYTE_ORDER = 6,
    PHOBOS_AT_INT_SIZE = 7,
    PHOBOS_AT_SIZE_T_SIZE = 8,
    PHOBOS_AT_INSTRUCTION_SIZE = 9,
    PHOBOS_AT_NUMBER_SIZE = 10,
    PHOBOS_AT_INTEGRAL = 11,
    PHOBOS_AT_TAIL = 12,
    PHOBOS_HEADER_SIZE = 18,
};

enum {
    PHOBOS_LUA_VERSION = 0x52,
    PHOBOS_WORD = 4, /* An int, an instruction, or a field of the record. */
    PHOBOS_UPVALUE_SIZE = 2,
    PHOBOS_SECTION_SIZE = 8,
    PHOBOS_SMALLEST_FUNCTION = 39, /* And one size_t. */

    PHOBOS_SIGNATURE_SIZE = 7,
    PHOBOS_SIGNATURE_WRITTEN = 0xFF, /* Its last byte in every release of Phobos... */
    PHOBOS_SIGNATURE_PRINTED = 0xF5, /* ...and in the spec. */
    PHOBOS_VERSION_CONTINUES = 0xFF,
};

enum phobos_tag {
    PHOBOS_TAG_NIL = 0,
    PHOBOS_TAG_BOOLEAN = 1,
    PHOBOS_TAG_NUMBER = 3,
    PHOBOS_TAG_STRING = 4,
};

/* The fields of an instruction. */
enum {
    PHOBOS_OPCODE_MASK = 63,
    PHOBOS_SHIFT_A = 6,  /* And Ax. */
    PHOBOS_SHIFT_C = 14, /* And Bx. */
    PHOBOS_SHIFT_B = 23,
    PHOBOS_MAX_C = 511,
    PHOBOS_FIRST_CONSTANT = 256, /* Lower values of B and C are registers. */
};

enum phobos_opcode {
    PHOBOS_OP_MOVE,
    PHOBOS_OP_LOADK,
    PHOBOS_OP_LOADKX,
    PHOBOS_OP_LOADBOOL,
    PHOBOS_OP_LOADNIL,
    PHOBOS_OP_GETUPVAL,
    PHOBOS_OP_GETTABUP,
    PHOBOS_OP_GETTABLE,
    PHOBOS_OP_SETTABUP,
    PHOBOS_OP_SETUPVAL,
    PHOBOS_OP_SETTABLE,
    PHOBOS_OP_NEWTABLE,
    PHOBOS_OP_SELF,
    PHOBOS_OP_ADD,
    PHOBOS_OP_SUB,
    PHOBOS_OP_MUL,
    PHOBOS_OP_DIV,
    PHOBOS_OP_MOD,
    PHOBOS_OP_POW,
    PHOBOS_OP_UNM,
    PHOBOS_OP_NOT,
    PHOBOS_OP_LEN,
    PHOBOS_OP_CONCAT,
    PHOBOS_OP_JMP,
    PHOBOS_OP_EQ,
    PHOBOS_OP_LT,
    PHOBOS_OP_LE,
    PHOBOS_OP_TEST,
    PHOBOS_OP_TESTSET,
    PHOBOS_OP_CALL,
    PHOBOS_OP_TAILCALL,
    PHOBOS_OP_RETURN,
    PHOBOS_OP_FORLOOP,
    PHOBOS_OP_FORPREP,
    PHOBOS_OP_TFORCALL,
    PHOBOS_OP_TFORLOOP,
    PHOBOS_OP_SETLIST,
    PHOBOS_OP_CLOSURE,
    PHOBOS_OP_VARARG,
    PHOBOS_OP_EXTRAARG,
    PHOBOS_OPCODE_COUNT,
};

#endif
