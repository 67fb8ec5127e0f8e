#include "generators/sdf/faults.h"

#include <string.h>

#define FAULT(rule, ...)                                   \
    {                                                      \
        "sdf." rule, SDF_GEN_ANYWHERE, SCRIPT(__VA_ARGS__) \
    }
#define FAULT_AT(moment, rule, ...)                           \
    {                                                         \
        "sdf." rule, SDF_GEN_AT_##moment, SCRIPT(__VA_ARGS__) \
    }

/* A fault that is one wrong value, where its finding points. */
#define WRONG(rule, field, ...) \
    FAULT(rule, EDIT(EXPECT, field, .text = "sdf." rule), EDIT(SET, field, .value = __VA_ARGS__))
/* A fault that is the last of its instructions. */
#define IN_CODE(rule, ...) FAULT(rule, __VA_ARGS__, EXPECT(rule, OPCODE))

#define IN_ELF WITH(SDF_GEN_ELF)

/* The ways to break one rule stand together. */
static const struct sdf_gen_fault faults[] = {
    FAULT("elf.header", IN_ELF, BAD("elf.header", ELF_HEADER(e_ident[EI_DATA]), ELFDATA2MSB)),
    FAULT("elf.header", IN_ELF, BAD("elf.header", ELF_HEADER(e_shoff), UINT64_MAX)),
    FAULT("elf.header", IN_ELF, OFF("elf.header", ELF_HEADER(e_phentsize), -1)),
    FAULT("elf.no-section", WITH(SDF_GEN_ELF | SDF_GEN_SECTION_MISNAMED),
          EXPECT("elf.no-section", FILE_START(0))),
    FAULT("elf.duplicate-section", WITH(SDF_GEN_ELF | SDF_GEN_SECTION_TWICE),
          EXPECT("elf.duplicate-section", SECTION(NAME, sh_name))),
    FAULT("elf.section-bounds", IN_ELF, OFF("elf.section-bounds", SECTION(SDF, sh_size), 1),
          PUT(SEGMENT(SDF, p_type), PT_NULL)),
    FAULT("elf.section-bounds", IN_ELF,
          BAD("elf.section-bounds", SECTION(SDF, sh_offset), UINT64_MAX)),
    FAULT("elf.segment", IN_ELF, NUDGE(SEGMENT(SDF, p_offset), -8),
          EXPECT("elf.segment", SEGMENT(SDF, p_type))),
    FAULT("elf.segment", IN_ELF, NUDGE(SEGMENT(SDF, p_filesz), -1),
          EXPECT("elf.segment", SEGMENT(SDF, p_type))),
    FAULT("elf.segment-bounds", IN_ELF, OFF("elf.segment-bounds", SEGMENT(SDF, p_filesz), 1)),
    FAULT("elf.segment-bounds", IN_ELF, OFF("elf.segment-bounds", SEGMENT(TEXT, p_filesz), 1)),
    FAULT("elf.overlap", IN_ELF,
          PUT(SEGMENT(TEXT, p_vaddr), SDF_GEN_SECTION_ADDRESS + SDF_HEADER_SIZE),
          EXPECT("elf.overlap", SEGMENT(TEXT, p_type))),
    FAULT("elf.not-loaded", IN_ELF, PUT(SEGMENT(SDF, p_type), PT_NULL),
          EXPECT("elf.not-loaded", SECTION(SDF, sh_addr))),

    WRONG("header.magic", HEADER_BYTE(0), 's'),
    FAULT("header.magic", PUT(HEADER_BYTE(7), 0), EXPECT("header.magic", HEADER_BYTE(0))),
    FAULT("header.truncated", IN_ELF, PUT(SECTION(SDF, sh_size), SDF_HEADER_SIZE - 1),
          EXPECT("header.truncated", HEADER_BYTE(0))),
    FAULT("header.truncated", WITHOUT(SDF_GEN_ELF), CUT(HEADER(PROGRAM_LENGTH)),
          EXPECT("header.truncated", HEADER_BYTE(0))),
    WRONG("header.version", HEADER_BYTE(SDF_AT_VERSION), 0),
    WRONG("header.version-newer", HEADER_BYTE(SDF_AT_VERSION), SDF_VERSION + 1),
    WRONG("header.reserved", HEADER_BYTE(SDF_AT_RESERVED), 0xAA),
    WRONG("header.legacy", HEADER(TOTAL_SIZE), SDF_LEGACY_HEADER_SIZE),
    FAULT("header.total-size", OFF("header.total-size", HEADER(TOTAL_SIZE), 1)),
    FAULT("header.trailing", WITH(SDF_GEN_TRAILING), EXPECT("header.trailing", END(0))),

    /* The version and the byte after it read as a sound program. */
    FAULT("table.in-header", BAD("table.in-header", HEADER(PROGRAM_OFFSET), SDF_AT_VERSION),
          PUT(HEADER(PROGRAM_LENGTH), 2), PUT(HEADER(STATES_COUNT), 1)),
    WRONG("table.bounds", HEADER(STRINGS_OFFSET), UINT64_MAX),
    WRONG("table.bounds", HEADER(STATES_COUNT), UINT64_C(1) << 61),
    WRONG("table.bounds", HEADER(PROGRAM_LENGTH), UINT64_MAX),
    /* The strings take in their sentinel, and the first of the zeros that start the file table. */
    FAULT("table.overlap", WITHOUT(SDF_GEN_REVERSED | SDF_GEN_GAPS),
          NUDGE(HEADER(STRINGS_LENGTH), 2), EXPECT("table.overlap", HEADER(FILES_OFFSET))),

    FAULT("string.unterminated", BYTES(SDF_STRINGS, "cut"),
          EXPECT("string.unterminated", STRING_BYTE(2))),
    FAULT("string.utf8", STRING("caf\xE9"), EXPECT("string.utf8", STRING_BYTE(3))),
    IN_CODE("string.utf8", STRING("\xC3\xA9t\xC3\xA9"), SET_SYMBOL(NEWEST_STRING(1))),
    IN_CODE("string.suffix", STRING("page_alloc"), SET_SYMBOL(NEWEST_STRING(5))),
    WRONG("string.sentinel", SENTINEL, 0xFF),
    FAULT("file.string", FILE_ENTRY(0), BAD("file.string", FILE_DIRECTORY, SDF_UNSET)),
    FAULT("file.string", FILE_ENTRY(STRINGS_LENGTH(0)), EXPECT("file.string", FILE_NAME)),

    FAULT("lookup.order", STATES_OUT_OF_ORDER),
    FAULT("lookup.duplicate", STATE, SET_LINE(BY(1)), STATE,
          EXPECT("lookup.duplicate", LOOKUP_ENTRY)),
    /* A row with a location would also be unreachable. */
    FAULT_AT(NO_ROW, "lookup.empty", WITH(SDF_GEN_NO_STATES),
             EXPECT("lookup.empty", HEADER(STATES_COUNT))),
    FAULT("lookup.unreachable", DROP_STATES, STATE, EXPECT("lookup.unreachable", LOOKUP_ENTRY)),
    FAULT("state.address", STATE, NUDGE(LOOKUP_ENTRY, -1),
          EXPECT("state.address", STATE_REGISTER(SDF_ADDRESS))),
    FAULT_AT(END, "state.offset", ADVANCE(4), STATE, OFF("state.offset", STATE_OFFSET, 1)),
    FAULT("state.offset", STATE, BAD("state.offset", STATE_OFFSET, UINT64_MAX)),
    FAULT("state.boundary", STATE, SET_COLUMN(BY(0)), OFF("state.boundary", STATE_OFFSET, 1)),
    FAULT("state.replay", STATE, OFF("state.replay", STATE_REGISTER(SDF_LINE), 1)),
    FAULT("state.replay", STATE, OFF("state.replay", STATE_REGISTER(SDF_COLUMN), 1)),
    FAULT("state.replay", STATE, BAD("state.replay", STATE_REGISTER(SDF_FILE), SDF_FILLER)),
    FAULT_AT(START, "state.replay", BAD("state.replay", STATE_REGISTER(SDF_SYMBOL), 0)),
    FAULT_AT(START, "state.uninitialised",
             BAD("state.uninitialised", STATE_REGISTER(SDF_FILE), SDF_FILLER)),
    FAULT_AT(START, "state.uninitialised",
             BAD("state.uninitialised", STATE_REGISTER(SDF_SYMBOL), SDF_FILLER)),

    IN_CODE("program.opcode", CODE("\x00")),
    IN_CODE("program.opcode", CODE("\x3D")),
    IN_CODE("program.opcode", CODE("\xFF")),
    FAULT_AT(END, "program.truncated", CODE("\x23"), EXPECT("program.truncated", OPCODE)),
    FAULT_AT(END, "program.truncated", CODE("\x01\x80"), EXPECT("program.truncated", OPCODE)),
    IN_CODE("program.leb-overflow", CODE("\x01\x80\x80\x80\x80\x80\x80\x80\x80\x80\x02")),
    IN_CODE("program.leb-overflow", CODE("\x24\x80\x80\x80\x80\x80\x80\x80\x80\x80\x02")),
    IN_CODE("program.leb-padded", CODE("\x01\x84\x00"), GIVES(SDF_ADDRESS, BY(4))),
    IN_CODE("program.leb-padded", CODE("\x23\x81\x00"), GIVES(SDF_COLUMN, BY(1))),
    IN_CODE("program.address-overflow", CODE("\x01\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x01"),
            GIVES(SDF_ADDRESS, BY(-1))),
    IN_CODE("program.file", SET_FILE(NEWEST_FILE(1))),
    IN_CODE("program.symbol", SET_SYMBOL(STRINGS_LENGTH(0))),
    FAULT("program.negative", SET_LINE(MINUS(1)), EXPECT("program.negative", OPCODE), ADVANCE(4),
          SET_LINE(1)),
    FAULT("program.negative", SET_COLUMN(MINUS(3)), EXPECT("program.negative", OPCODE), ADVANCE(4),
          SET_COLUMN(1)),
    /* This note cannot come alone. Today's table takes the file's operand, 0, for an opcode. */
    FAULT_AT(START, "program.legacy", WITH(SDF_GEN_LEGACY_OPCODES), ADVANCE(0x100),
             EXPECT("program.legacy", OPCODE), SET_FILE(0), EXPECT("program.opcode", OPERAND)),
};

const char *sdf_gen_breakable_rule(size_t index)
{
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++) {
        bool is_new = i == 0 || strcmp(faults[i].rule, faults[i - 1].rule) != 0;
        if (is_new && index-- == 0)
            return faults[i].rule;
    }
    return NULL;
}

const struct sdf_gen_fault *sdf_gen_pick_fault(const char *rule, struct random *random)
{
    const struct sdf_gen_fault *picked = NULL;
    uint64_t seen = 0;
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++) {
        if (strcmp(faults[i].rule, rule) == 0 && random_below(random, ++seen) == 0)
            picked = &faults[i];
    }
    return picked;
}
