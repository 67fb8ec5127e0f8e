/* Cases in which one field has one high bit set, and is right in all the others. */
#include "generators/phobos/cases/cases.h"

#include <stdio.h>

#define BIT(number) (UINT64_C(1) << (number))

/* Bit 30 makes a count's product with any multiple of 4 wrap to its true size in 32 bits. */
#define IN_WORD (BIT(16) | BIT(31))
#define IN_COUNT (IN_WORD | BIT(30))
#define IN_SIZE (BIT(16) | BIT(32) | BIT(63))
#define TRUNCATED LUA, "phobos.chunk.truncated"
#define OVERRUN SPEC, "phobos.record.truncated"

static const struct {
    const char *name;
    uint64_t bits;
    enum phobos_gen_field field;
    enum dbgcheck_basis basis;
    const char *rule;
} fields[] = {
    {"magic", BIT(7) | BIT(31), AT_MAGIC, LUA, "phobos.header.magic"},
    {"lua-version", BIT(7), AT_LUA_VERSION, LUA, "phobos.header.version"},
    {"format", BIT(7), AT_FORMAT, LUA, "phobos.header.field"},
    {"byte-order", BIT(7), AT_BYTE_ORDER, LUA, "phobos.header.field"},
    {"int-size", BIT(7), AT_INT_SIZE, DECIDED, "phobos.header.unsupported"},
    {"size-t-size", BIT(7), AT_SIZE_T_SIZE, DECIDED, "phobos.header.unsupported"},
    {"instruction-size", BIT(7), AT_INSTRUCTION_SIZE, DECIDED, "phobos.header.unsupported"},
    {"number-size", BIT(7), AT_NUMBER_SIZE, DECIDED, "phobos.header.unsupported"},
    {"integral", BIT(7), AT_INTEGRAL, LUA, "phobos.header.field"},
    {"header-tail", BIT(7) | BIT(47), AT_HEADER_TAIL, LUA, "phobos.header.field"},
    {"code-count", IN_WORD, AT_CODE_COUNT, TRUNCATED},
    {"constant-count", IN_COUNT, AT_CONSTANT_COUNT, TRUNCATED},
    {"tag", BIT(6) | BIT(7), AT_TAG, LUA, "phobos.constant.tag"},
    {"constant-size", IN_SIZE, AT_CONSTANT_SIZE, TRUNCATED},
    {"constant-nul", BIT(7), AT_CONSTANT_NUL, SPEC, "phobos.string.terminator"},
    {"column-defined", IN_WORD, AT_COLUMN_DEFINED, SPEC, "phobos.columns.main"},
    {"end-column", IN_WORD, AT_END_COLUMN, SPEC, "phobos.columns.main"},
    {"column-count", IN_WORD, AT_COLUMN_COUNT, SPEC, "phobos.columns.count"},
    {"source-count", IN_COUNT, AT_SOURCE_COUNT, OVERRUN},
    {"source-size", IN_SIZE, AT_SOURCE_SIZE, OVERRUN},
    {"section-count", IN_WORD, AT_SECTION_COUNT, OVERRUN},
    {"section-start", IN_COUNT, AT_SECTION_START, SPEC, "phobos.section.range"},
    {"section-source", IN_COUNT, AT_SECTION_SOURCE, SPEC, "phobos.section.source"},
    {"child-count", IN_COUNT, AT_CHILD_COUNT, TRUNCATED},
    {"upvalue-count", IN_WORD, AT_UPVALUE_COUNT, TRUNCATED},
    {"own-source-size", IN_SIZE, AT_OWN_SOURCE_SIZE, TRUNCATED},
    {"line-count", IN_COUNT, AT_LINE_COUNT, TRUNCATED},
    {"local-count", IN_COUNT, AT_LOCAL_COUNT, TRUNCATED},
    {"local-size", IN_SIZE, AT_LOCAL_SIZE, TRUNCATED},
    {"name-count", IN_COUNT, AT_NAME_COUNT, TRUNCATED},
    {"name-size", IN_SIZE, AT_NAME_SIZE, TRUNCATED},
};

static void add_case(struct corpus *corpus, size_t index, unsigned bit)
{
    char name[64];
    char description[128];
    snprintf(name, sizeof name, "%s-bit-%u", fields[index].name, bit);
    snprintf(description, sizeof description, "The field %s would be right without its bit %u.",
             fields[index].name, bit);
    struct phobos_gen_case entry = {
        name, fields[index].basis, description,
        .top = {.constants = CONSTANTS(STRING("k")),
                .sources = TEXTS(TEXT("@b.lua")),
                .sections = SECTIONS({1, 1}),
                .upvalues = 1,
                .locals = LOCALS({TEXT("a"), 0, 4}),
                .upvalue_names = TEXTS(TEXT("_ENV")),
                .marks = MARKS({fields[index].rule, fields[index].field, 0, MARK_ADD, BIT(bit)})}};
    phobos_gen_add_table(corpus, &entry, 1);
}

void phobos_gen_bit_cases(struct corpus *corpus)
{
    for (size_t i = 0; i < LENGTH_OF(fields); i++) {
        for (unsigned bit = 0; bit < 64; bit++) {
            if (fields[i].bits & BIT(bit))
                add_case(corpus, i, bit);
        }
    }
}
