/* Scripts: lists of steps that add to a draft, damage it, and say what must then be found. The
 * planted faults and the corpus cases are written in these. */
#ifndef GENERATORS_SDF_SCRIPT_H
#define GENERATORS_SDF_SCRIPT_H

#include "generators/sdf/draft.h"
#include "generators/sdf/elf_fields.h"

enum sdf_gen_action {
    SDF_GEN_STOP,
    SDF_GEN_WITH,
    SDF_GEN_WITHOUT,
    SDF_GEN_ADD_BYTES,
    SDF_GEN_ADD_FILE,
    SDF_GEN_ADD_STATE,
    SDF_GEN_DROP_STATES,
    SDF_GEN_ADVANCE,
    SDF_GEN_SET_REGISTER,
    SDF_GEN_ASSUME,
    SDF_GEN_EDIT,
};

/* What a step's value counts from. */
enum sdf_gen_base {
    SDF_GEN_ZERO,
    SDF_GEN_NEWEST_STRING,
    SDF_GEN_STRINGS_LENGTH,
    SDF_GEN_NEWEST_FILE,
    SDF_GEN_PRESENT_VALUE, /* Of the step's register. */
};

struct sdf_gen_step {
    enum sdf_gen_action action;
    unsigned subject; /* A register, a table or a place. */
    enum sdf_gen_base base;
    unsigned edit;
    uint64_t value;
    const char *text;
    struct sdf_gen_field field;
};

void sdf_gen_play(struct sdf_gen_draft *draft, const struct sdf_gen_step *script);

/* clang-format off */
#define SCRIPT(...) (const struct sdf_gen_step[]){__VA_ARGS__, {.action = SDF_GEN_STOP}}

/* A value is a number, or one of these plus or minus a number. */
#define NEWEST_STRING(plus)  (uint64_t)(plus), .base = SDF_GEN_NEWEST_STRING
#define STRINGS_LENGTH(plus) (uint64_t)(plus), .base = SDF_GEN_STRINGS_LENGTH
#define NEWEST_FILE(plus)    (uint64_t)(plus), .base = SDF_GEN_NEWEST_FILE
#define BY(plus)             (uint64_t)(plus), .base = SDF_GEN_PRESENT_VALUE
#define MINUS(number)        (0 - (uint64_t)(number))

/* Steps that add to the draft. */
#define WITH(options)    {SDF_GEN_WITH, .value = (options)}
#define WITHOUT(options) {SDF_GEN_WITHOUT, .value = (options)}
#define BYTES(table, literal) {SDF_GEN_ADD_BYTES, table, .text = (literal), .value = sizeof(literal) - 1}
#define STRING(literal)  BYTES(SDF_STRINGS, literal "\0")
#define CODE(literal)    BYTES(SDF_PROGRAM, literal)
#define FILE_ENTRY(...)  {SDF_GEN_ADD_FILE, .value = __VA_ARGS__} /* In the directory at 0. */
#define STATE            {.action = SDF_GEN_ADD_STATE}
#define DROP_STATES      {.action = SDF_GEN_DROP_STATES}
#define ADVANCE(step)    {SDF_GEN_ADVANCE, .value = (step)}
#define SET_FILE(...)    {SDF_GEN_SET_REGISTER, SDF_FILE, .value = __VA_ARGS__}
#define SET_SYMBOL(...)  {SDF_GEN_SET_REGISTER, SDF_SYMBOL, .value = __VA_ARGS__}
#define SET_LINE(...)    {SDF_GEN_SET_REGISTER, SDF_LINE, .value = __VA_ARGS__}
#define SET_COLUMN(...)  {SDF_GEN_SET_REGISTER, SDF_COLUMN, .value = __VA_ARGS__}
/* Tells the model what the CODE before it does. */
#define GIVES(id, ...)   {SDF_GEN_ASSUME, id, .value = __VA_ARGS__}

/* Fields. In a table they count from its newest entry. */
#define AT(place, offset, width)  .subject = (place), .field = {{offset, offset}, {width, width}}
#define HEADER(name)        AT(SDF_GEN_HEADER, SDF_AT_##name, SDF_WORD)
#define HEADER_BYTE(offset) AT(SDF_GEN_HEADER, offset, 1)
#define STRING_BYTE(offset) AT(SDF_STRINGS, offset, 1)
#define SENTINEL            AT(SDF_GEN_SENTINEL, 0, 1)
#define END(offset)         AT(SDF_GEN_END, offset, 1)
#define FILE_DIRECTORY      AT(SDF_FILES, 0, SDF_WORD)
#define FILE_NAME           AT(SDF_FILES, SDF_WORD, SDF_WORD)
#define LOOKUP_ENTRY        AT(SDF_LOOKUP, 0, SDF_WORD)
#define STATE_OFFSET        AT(SDF_STATES, 0, SDF_WORD)
#define STATE_REGISTER(id)  AT(SDF_STATES, (1 + (id)) * SDF_WORD, SDF_WORD)
#define OPCODE              AT(SDF_PROGRAM, 0, 1)
#define OPERAND             AT(SDF_PROGRAM, 1, 1)
#define FILE_START(offset)  AT(SDF_GEN_FILE_START, offset, 1)
#define ELF_HEADER(member)  .subject = SDF_GEN_FILE_START, .field = SDF_GEN_ELF_FIELD(Ehdr, member)
#define SECTION(name, member) .subject = SDF_GEN_##name##_SECTION, .field = SDF_GEN_ELF_FIELD(Shdr, member)
#define SEGMENT(name, member) .subject = SDF_GEN_##name##_SEGMENT, .field = SDF_GEN_ELF_FIELD(Phdr, member)

/* Steps that take effect once the file is put together. */
#define EDIT(kind, ...)    {SDF_GEN_EDIT, .edit = SDF_GEN_EDIT_##kind, __VA_ARGS__}
#define PUT(field, ...)    EDIT(SET, field, .value = __VA_ARGS__)
#define NUDGE(field, plus) EDIT(ADD, field, .value = (uint64_t)(plus))
#define CUT(field)         EDIT(CUT, field)
#define EXPECT(rule, field) EDIT(EXPECT, field, .text = "sdf." rule)
/* For the usual case, in which the finding points at the field that was changed. */
#define BAD(rule, field, ...) \
    EDIT(EXPECT, field, .text = "sdf." rule), EDIT(SET, field, .value = __VA_ARGS__)
#define OFF(rule, field, plus) \
    EDIT(EXPECT, field, .text = "sdf." rule), EDIT(ADD, field, .value = (uint64_t)(plus))
/* Two sound states, of which the second is one address before the first. */
#define STATES_OUT_OF_ORDER ADVANCE(1), STATE, STATE, NUDGE(STATE_OFFSET, -2), \
    NUDGE(STATE_REGISTER(SDF_ADDRESS), -1), OFF("lookup.order", LOOKUP_ENTRY, -1)
/* For a file that has rows with a location. */
#define WITHOUT_LOOKUP WITH(SDF_GEN_NO_STATES), EXPECT("lookup.empty", HEADER(STATES_COUNT)), \
    EXPECT("lookup.unreachable", HEADER(STATES_COUNT))
/* clang-format on */

#endif
