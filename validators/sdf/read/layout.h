/* The constants of SDF version 1. */
#ifndef SDF_LAYOUT_H
#define SDF_LAYOUT_H

#include <stdint.h>

#define SDF_MAGIC "SDFSDFSD"
#define SDF_SECTION_NAME ".sdf"

/* In the file and symbol registers: not set. */
#define SDF_UNSET UINT64_MAX
/* What Zig's safe builds put in undefined memory, and so the builder in its start states. */
#define SDF_FILLER UINT64_C(0xAAAAAAAAAAAAAAAA)

enum {
    SDF_VERSION = 1,
    SDF_WORD = 8,
    SDF_HEADER_SIZE = 96,
    SDF_LEGACY_HEADER_SIZE = 88,
    SDF_FILE_ENTRY_SIZE = 16,
    SDF_STATE_SIZE = 48,
};

/* Where the header's fields are. */
enum {
    SDF_AT_VERSION = 8,
    SDF_AT_RESERVED = 9,
    SDF_AT_TOTAL_SIZE = 16,
    SDF_AT_STRINGS_OFFSET = 24,
    SDF_AT_STRINGS_LENGTH = 32,
    SDF_AT_FILES_OFFSET = 40,
    SDF_AT_FILES_COUNT = 48,
    SDF_AT_LOOKUP_OFFSET = 56,
    SDF_AT_STATES_OFFSET = 64,
    SDF_AT_STATES_COUNT = 72, /* Of the lookup too. */
    SDF_AT_PROGRAM_OFFSET = 80,
    SDF_AT_PROGRAM_LENGTH = 88,
};

enum sdf_table_id {
    SDF_STRINGS,
    SDF_FILES,
    SDF_LOOKUP,
    SDF_STATES,
    SDF_PROGRAM,
    SDF_TABLE_COUNT,
};

/* How the header describes each table. */
static const struct sdf_table_layout {
    uint8_t offset_at;
    uint8_t count_at;
    uint8_t entry_size;
} sdf_table_layouts[SDF_TABLE_COUNT] = {
    [SDF_STRINGS] = {SDF_AT_STRINGS_OFFSET, SDF_AT_STRINGS_LENGTH, 1},
    [SDF_FILES] = {SDF_AT_FILES_OFFSET, SDF_AT_FILES_COUNT, SDF_FILE_ENTRY_SIZE},
    [SDF_LOOKUP] = {SDF_AT_LOOKUP_OFFSET, SDF_AT_STATES_COUNT, SDF_WORD},
    [SDF_STATES] = {SDF_AT_STATES_OFFSET, SDF_AT_STATES_COUNT, SDF_STATE_SIZE},
    [SDF_PROGRAM] = {SDF_AT_PROGRAM_OFFSET, SDF_AT_PROGRAM_LENGTH, 1},
};

/* The spec's names for a table and for its two fields in the header. */
extern const struct sdf_table_names {
    const char *table;
    const char *offset;
    const char *count;
} sdf_table_names[SDF_TABLE_COUNT];

/* In the order in which a state holds them, after its instruction offset. */
enum sdf_register {
    SDF_ADDRESS,
    SDF_FILE,
    SDF_SYMBOL,
    SDF_LINE,
    SDF_COLUMN,
    SDF_REGISTER_COUNT,
};

enum {
    SDF_OP_ADDRESS = 0x01,      /* Adds a ULEB128. */
    SDF_OP_ADDRESS_LAST = 0x20, /* From 2 to here, an opcode adds itself. */
    SDF_OP_SYMBOL = 0x21,       /* Sets a ULEB128. */
    SDF_OP_FILE = 0x22,
    SDF_OP_COLUMN = 0x23, /* Adds an SLEB128. */
    SDF_OP_LINE = 0x24,
    SDF_OP_LINE_UP = 0x25,   /* By 1, and the following opcodes by up to SDF_LINE_STEPS. */
    SDF_OP_LINE_DOWN = 0x31, /* Likewise. */
    SDF_OP_LAST = 0x3C,
    SDF_LINE_STEPS = 12,
};

#endif
