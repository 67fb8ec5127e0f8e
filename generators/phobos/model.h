/* What a chunk is to hold, as plain data: the source of both its bytes and its lookups. */
#ifndef GENERATORS_PHOBOS_MODEL_H
#define GENERATORS_PHOBOS_MODEL_H

#include "generators/phobos/wrapper.h"
#include "validators/phobos/read/layout.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Instructions. K(n) is constant n as an operand B or C. */
#define OP_AX(opcode, ax) (PHOBOS_OP_##opcode | (uint32_t)(ax) << PHOBOS_SHIFT_A)
#define OP_ABX(opcode, a, bx) (OP_AX(opcode, a) | (uint32_t)(bx) << PHOBOS_SHIFT_C)
#define OP_ABC(opcode, a, b, c) (OP_ABX(opcode, a, c) | (uint32_t)(b) << PHOBOS_SHIFT_B)
#define OP_MOVE OP_ABC(MOVE, 0, 1, 0)
#define OP_RETURN OP_ABC(RETURN, 0, 1, 0)
#define K(index) (PHOBOS_FIRST_CONSTANT + (index))

/* data is NULL for the null string. A source must also be a C string. */
struct phobos_gen_text {
    const char *data;
    size_t size;
};

#define TEXT(literal)                \
    {                                \
        literal, sizeof(literal) - 1 \
    }

/* The signature, version 0, and a body that is no valid one. */
#define LOOK_ALIKE PHOBOS_SIGNATURE_STEM "\xFF\0just a string"

struct phobos_gen_constant {
    enum phobos_tag tag;
    struct phobos_gen_text text;
    uint32_t value; /* Of a boolean, or of a number: a whole one below 2^24. */
    size_t repeats; /* How many more of it follow. */
};

struct phobos_gen_local {
    struct phobos_gen_text name;
    uint32_t start_pc;
    uint32_t end_pc;
};

struct phobos_gen_section {
    uint32_t start;
    uint32_t source;
};

/* The fields in the order of the file. The terminator of a string follows its size here. */
enum phobos_gen_field {
    AT_PREFIX,
    AT_MAGIC,
    AT_LUA_VERSION,
    AT_FORMAT,
    AT_BYTE_ORDER,
    AT_INT_SIZE,
    AT_SIZE_T_SIZE,
    AT_INSTRUCTION_SIZE,
    AT_NUMBER_SIZE,
    AT_INTEGRAL,
    AT_HEADER_TAIL,
    AT_LINE_DEFINED,
    AT_LAST_LINE_DEFINED,
    AT_NUM_PARAMS,
    AT_IS_VARARG,
    AT_MAX_STACK_SIZE,
    AT_CODE_COUNT,
    AT_CODE,
    AT_CONSTANT_COUNT,
    AT_TAG,
    AT_VALUE,
    AT_CONSTANT_SIZE,
    AT_CONSTANT_NUL,
    AT_RECORD_TAG,
    AT_SIGNATURE,
    AT_VERSION,
    AT_COLUMN_DEFINED,
    AT_END_COLUMN,
    AT_COLUMN_COUNT,
    AT_COLUMN,
    AT_SOURCE_COUNT,
    AT_SOURCE_SIZE,
    AT_SOURCE_NUL,
    AT_SECTION_COUNT,
    AT_SECTION_START,
    AT_SECTION_SOURCE,
    AT_RECORD_TRAILING,
    AT_RECORD_NUL,
    AT_CHILD_COUNT,
    AT_UPVALUE_COUNT,
    AT_OWN_SOURCE_SIZE,
    AT_OWN_SOURCE_NUL,
    AT_LINE_COUNT,
    AT_LINE,
    AT_LOCAL_COUNT,
    AT_LOCAL_SIZE,
    AT_LOCAL_NUL,
    AT_START_PC,
    AT_END_PC,
    AT_NAME_COUNT,
    AT_NAME_SIZE,
    AT_NAME_NUL,
    AT_TRAILING,
};

/* Expects a finding at a field, damages the field, or both. Fields outside any function belong to
 * the top-level one. */
struct phobos_gen_mark {
    const char *rule; /* Or NULL. */
    enum phobos_gen_field field;
    size_t index;
    enum {
        MARK_ONLY,
        MARK_SET,        /* Write value instead, and change nothing else. */
        MARK_ADD,        /* The same with the sum of the true value and this one. */
        MARK_CUT_FILE,   /* End the file value bytes after the start of the field. */
        MARK_CUT_RECORD, /* The same for the record. */
    } action;
    uint64_t value;
};

#define EXPECT(rule, field, index)                 \
    {                                              \
        "phobos." rule, field, index, MARK_ONLY, 0 \
    }
#define SET(rule, field, index, value)                            \
    {                                                             \
        "phobos." rule, field, index, MARK_SET, (uint64_t)(value) \
    }
#define CUT_FILE(field, index, kept)                                \
    {                                                               \
        "phobos.chunk.truncated", field, index, MARK_CUT_FILE, kept \
    }
#define CUT_RECORD(field, index, kept)                                 \
    {                                                                  \
        "phobos.record.truncated", field, index, MARK_CUT_RECORD, kept \
    }

#define LIST_OF(type) \
    struct {          \
        type *items;  \
        size_t count; \
    }

typedef LIST_OF(uint32_t) phobos_gen_words;
typedef LIST_OF(struct phobos_gen_text) phobos_gen_texts;
typedef LIST_OF(struct phobos_gen_constant) phobos_gen_constants;

enum phobos_gen_record {
    RECORD_AS_WRITTEN, /* With the signature that Phobos writes. */
    RECORD_AS_PRINTED, /* With the one in the spec. */
    RECORD_NONE,
};

struct phobos_gen_function {
    uint32_t line_defined;
    uint32_t last_line_defined;
    uint8_t num_params;
    phobos_gen_words code;
    phobos_gen_constants constants;

    enum phobos_gen_record record;
    uint64_t version;
    uint32_t column_defined;
    uint32_t end_column;
    phobos_gen_words columns;
    phobos_gen_texts sources;
    LIST_OF(struct phobos_gen_section) sections;
    struct phobos_gen_text record_trailing;
    phobos_gen_constants after_record; /* With any of these, the record is not found. */

    size_t children;
    size_t upvalues;
    struct phobos_gen_text source;
    phobos_gen_words lines;
    LIST_OF(struct phobos_gen_local) locals;
    phobos_gen_texts upvalue_names;

    LIST_OF(struct phobos_gen_mark) marks;
};

/* What lies outside the functions. Zeroed, it is what Phobos writes by default. */
struct phobos_gen_frame {
    struct phobos_gen_text prefix;
    bool short_size_t; /* 4 bytes, not 8. */
    bool short_numbers;
    bool integral;
    struct phobos_gen_text trailing;
    struct phobos_gen_wrapper wrapper;
};

#endif
