#include "phobos/read/instruction.h"

const char *phobos_opcode_name(uint32_t opcode)
{
    static const char *const names[PHOBOS_OPCODE_COUNT] = {
        "MOVE",     "LOADK",    "LOADKX",   "LOADBOOL", "LOADNIL",  "GETUPVAL", "GETTABUP",
        "GETTABLE", "SETTABUP", "SETUPVAL", "SETTABLE", "NEWTABLE", "SELF",     "ADD",
        "SUB",      "MUL",      "DIV",      "MOD",      "POW",      "UNM",      "NOT",
        "LEN",      "CONCAT",   "JMP",      "EQ",       "LT",       "LE",       "TEST",
        "TESTSET",  "CALL",     "TAILCALL", "RETURN",   "FORLOOP",  "FORPREP",  "TFORCALL",
        "TFORLOOP", "SETLIST",  "CLOSURE",  "VARARG",   "EXTRAARG",
    };
    return opcode < PHOBOS_OPCODE_COUNT ? names[opcode] : NULL;
}

uint32_t phobos_find_use(const struct phobos_chunk *chunk, struct phobos_list code,
                         uint32_t constant)
{
    for (uint32_t pc = 0; pc < code.count; pc++) {
        struct phobos_instruction instruction = phobos_decode(chunk, code, pc);
        for (size_t i = 0; i < instruction.constant_count; i++) {
            if (instruction.constants[i] == constant)
                return pc;
        }
    }
    return code.count;
}
