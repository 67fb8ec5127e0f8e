#include "generators/sdf/draft.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    /* A row with a longer name is not looked up, so that the lookups stay small. */
    LONGEST_NAME = 2000,
    LONGEST_INSTRUCTION = 11,
};

struct encoding {
    uint8_t with_operand[SDF_REGISTER_COUNT];
    /* Opcodes from 2 on add from least_units to most_units, each of 1 << address_shift bytes. */
    uint8_t address_shift;
    uint8_t least_units;
    uint8_t most_units;
    uint8_t line_up;
    uint8_t line_steps;
};

static const struct encoding modern = {
    .with_operand = {SDF_OP_ADDRESS, SDF_OP_FILE, SDF_OP_SYMBOL, SDF_OP_LINE, SDF_OP_COLUMN},
    .least_units = 2,
    .most_units = SDF_OP_ADDRESS_LAST,
    .line_up = SDF_OP_LINE_UP,
    .line_steps = SDF_LINE_STEPS,
};

/* Before February 2025. */
static const struct encoding legacy = {
    .with_operand = {0x01, 0x07, 0x06, 0x09, 0x08},
    .address_shift = 2,
    .least_units = 1,
    .most_units = 4,
    .line_up = 0x0A,
    .line_steps = 5,
};

struct sdf_gen_draft sdf_gen_begin(struct specimen *specimen, unsigned options)
{
    return (struct sdf_gen_draft){
        .specimen = specimen,
        .options = options,
        .registers = {[SDF_FILE] = SDF_UNSET, [SDF_SYMBOL] = SDF_UNSET},
    };
}

uint64_t sdf_gen_size(const struct sdf_gen_draft *draft)
{
    uint64_t size = SDF_HEADER_SIZE;
    for (size_t id = 0; id < SDF_TABLE_COUNT; id++) {
        if (draft->tables[id].failed)
            return UINT64_MAX;
        size += draft->tables[id].size;
    }
    return size;
}

void sdf_gen_bytes(struct sdf_gen_draft *draft, enum sdf_table_id id, const void *data, size_t size)
{
    draft->newest[id] = buffer_bytes(&draft->tables[id], data, size);
}

uint64_t sdf_gen_string(struct sdf_gen_draft *draft, const char *string)
{
    sdf_gen_bytes(draft, SDF_STRINGS, string, strlen(string) + 1);
    return draft->newest[SDF_STRINGS];
}

uint64_t sdf_gen_file(struct sdf_gen_draft *draft, uint64_t directory, uint64_t name)
{
    draft->newest[SDF_FILES] = buffer_uint(&draft->tables[SDF_FILES], directory, SDF_WORD);
    buffer_uint(&draft->tables[SDF_FILES], name, SDF_WORD);
    return draft->newest[SDF_FILES] / SDF_FILE_ENTRY_SIZE;
}

void sdf_gen_state(struct sdf_gen_draft *draft)
{
    struct buffer *tables = draft->tables;
    draft->newest[SDF_LOOKUP] =
        buffer_uint(&tables[SDF_LOOKUP], draft->registers[SDF_ADDRESS], SDF_WORD);
    draft->newest[SDF_STATES] =
        buffer_uint(&tables[SDF_STATES], tables[SDF_PROGRAM].size, SDF_WORD);
    for (size_t id = 0; id < SDF_REGISTER_COUNT; id++)
        buffer_uint(&tables[SDF_STATES], draft->registers[id], SDF_WORD);
}

void sdf_gen_drop_states(struct sdf_gen_draft *draft)
{
    buffer_truncate(&draft->tables[SDF_LOOKUP], 0);
    buffer_truncate(&draft->tables[SDF_STATES], 0);
}

/* NULL if there is no string of a modest length at offset. */
static const char *name_at(const struct sdf_gen_draft *draft, uint64_t offset)
{
    const struct buffer *strings = &draft->tables[SDF_STRINGS];
    if (offset >= strings->size)
        return NULL;
    size_t left = strings->size - (size_t)offset;
    const char *name = (const char *)strings->data + offset;
    return memchr(name, 0, left < LONGEST_NAME || draft->looks_up_long_names ? left : LONGEST_NAME)
               ? name
               : NULL;
}

/* Gives the file register's path, or leaves path empty if that cannot be done. */
static void write_path(const struct sdf_gen_draft *draft, struct buffer *path)
{
    const struct buffer *files = &draft->tables[SDF_FILES];
    if (draft->registers[SDF_FILE] >= files->size / SDF_FILE_ENTRY_SIZE)
        return;
    size_t entry = (size_t)draft->registers[SDF_FILE] * SDF_FILE_ENTRY_SIZE;
    const char *directory = name_at(draft, buffer_get_uint(files, entry, SDF_WORD));
    const char *name = name_at(draft, buffer_get_uint(files, entry + SDF_WORD, SDF_WORD));
    if (directory && name) {
        buffer_printf(path, "%s%s", directory, *directory ? "/" : "");
        buffer_cstring(path, name);
    }
}

/* The registers hold the location of the addresses from theirs to last. */
static void look_up_row(struct sdf_gen_draft *draft, uint64_t last)
{
    const uint64_t *registers = draft->registers;
    struct buffer path = {0};
    write_path(draft, &path);
    struct answer answer = {
        .file = path.failed ? NULL : (const char *)path.data,
        .symbol = name_at(draft, registers[SDF_SYMBOL]),
        .line = registers[SDF_LINE],
        .column = registers[SDF_COLUMN],
    };
    if ((answer.file || registers[SDF_FILE] == SDF_UNSET) &&
        (answer.symbol || registers[SDF_SYMBOL] == SDF_UNSET)) {
        specimen_lookup(draft->specimen, answer, "0x%" PRIx64, registers[SDF_ADDRESS]);
        if (last > registers[SDF_ADDRESS])
            specimen_lookup(draft->specimen, answer, "0x%" PRIx64, last);
    }
    draft->specimen->lookups.failed |= path.failed;
    buffer_free(&path);
}

void sdf_gen_assume(struct sdf_gen_draft *draft, enum sdf_register id, uint64_t value)
{
    bool ends_row = id == SDF_ADDRESS && value > draft->registers[id];
    if (ends_row && draft->specimen && draft->rows_to_skip-- == 0) {
        look_up_row(draft, value - 1);
        draft->rows_to_skip = draft->lookup_gap;
    }
    draft->registers[id] = value;
}

static void write_opcode(struct sdf_gen_draft *draft, uint64_t opcode)
{
    draft->newest[SDF_PROGRAM] = buffer_uint(&draft->tables[SDF_PROGRAM], opcode, 1);
}

static void write_instruction(struct sdf_gen_draft *draft, uint8_t opcode, uint64_t operand,
                              bool is_signed)
{
    uint8_t bytes[LONGEST_INSTRUCTION] = {opcode};
    size_t size = 1;
    uint64_t sign = is_signed && operand >> 63 ? UINT64_MAX : 0;
    /* With a negative operand's bits flipped, what is left to write always runs out as zeros. */
    uint64_t rest = operand ^ sign;
    for (; rest > (is_signed ? 0x3FU : 0x7FU); rest >>= 7)
        bytes[size++] = (uint8_t)((rest ^ sign) | 0x80);
    bytes[size++] = (uint8_t)((rest ^ sign) & 0x7F);
    sdf_gen_bytes(draft, SDF_PROGRAM, bytes, size);
}

void sdf_gen_set(struct sdf_gen_draft *draft, enum sdf_register id, uint64_t value)
{
    const struct encoding *encoding = draft->options & SDF_GEN_LEGACY_OPCODES ? &legacy : &modern;
    uint64_t up = value - draft->registers[id];
    uint64_t down = 0 - up;
    uint64_t units = up >> encoding->address_shift;
    if (id == SDF_FILE || id == SDF_SYMBOL)
        write_instruction(draft, encoding->with_operand[id], value, false);
    else if (id == SDF_ADDRESS && units << encoding->address_shift == up &&
             units >= encoding->least_units && units <= encoding->most_units)
        write_opcode(draft, 2 + units - encoding->least_units);
    else if (id == SDF_LINE && up >= 1 && up <= encoding->line_steps)
        write_opcode(draft, encoding->line_up + up - 1);
    else if (id == SDF_LINE && down >= 1 && down <= encoding->line_steps)
        write_opcode(draft, encoding->line_up + down - 1 + encoding->line_steps);
    else
        write_instruction(draft, encoding->with_operand[id], up, id != SDF_ADDRESS);
    sdf_gen_assume(draft, id, value);
}

void sdf_gen_advance(struct sdf_gen_draft *draft, uint64_t step)
{
    sdf_gen_set(draft, SDF_ADDRESS, draft->registers[SDF_ADDRESS] + step);
}

/* The last row covers one address, and nothing after it has a location. */
static void look_up_end(struct sdf_gen_draft *draft)
{
    uint64_t last = draft->registers[SDF_ADDRESS];
    look_up_row(draft, last);
    if (last < UINT64_MAX - 1)
        specimen_lookup(draft->specimen, (struct answer){0}, "0x%" PRIx64, last + 1);
    if (last < UINT64_MAX)
        specimen_lookup(draft->specimen, (struct answer){0}, "0x%" PRIx64, UINT64_MAX);
}

static void apply_edit(struct sdf_gen_draft *draft, const struct sdf_gen_edit *edit)
{
    struct buffer *file = &draft->specimen->file;
    size_t at = draft->places[edit->place] + edit->offset;
    switch (edit->kind) {
    case SDF_GEN_EDIT_SET:
        buffer_set_uint(file, at, edit->value, edit->width);
        break;
    case SDF_GEN_EDIT_ADD:
        buffer_set_uint(file, at, buffer_get_uint(file, at, edit->width) + edit->value,
                        edit->width);
        break;
    case SDF_GEN_EDIT_CUT:
        buffer_truncate(file, at);
        break;
    case SDF_GEN_EDIT_EXPECT:
        specimen_expect(draft->specimen, edit->rule, at);
        break;
    }
}

static void name_variant(struct specimen *specimen, unsigned options)
{
    bool is_elf = options & SDF_GEN_ELF;
    /* Without the section, only the extension says that the file is meant to hold SDF. */
    specimen->extension = is_elf && !(options & SDF_GEN_SECTION_MISNAMED) ? ".elf" : ".sdf";
    specimen->rests_on_decision |= (options & SDF_GEN_NO_STATES) != 0;
    snprintf(specimen->variant, sizeof specimen->variant, "%s%s%s%s",
             !is_elf                    ? "raw"
             : options & SDF_GEN_32_BIT ? "ELF32"
                                        : "ELF64",
             is_elf && (options & SDF_GEN_EXTENDED_NUMBERS) ? ", extended numbering" : "",
             options & SDF_GEN_REVERSED ? ", tables reversed" : "",
             options & SDF_GEN_GAPS ? ", gaps" : "");
}

void sdf_gen_tag(struct specimen *specimen, unsigned elf_bits, unsigned version)
{
    snprintf(specimen->tags, sizeof specimen->tags, "%s v%u %slittle-endian",
             elf_bits ? "elf" : "bare", version,
             elf_bits == 64 ? "word-8 "
             : elf_bits     ? "word-4 "
                            : "");
}

void sdf_gen_finish(struct sdf_gen_draft *draft)
{
    look_up_end(draft);
    sdf_gen_assemble(draft, &draft->specimen->file);
    name_variant(draft->specimen, draft->options);
    const struct sdf_gen_edit *edits = (const void *)draft->edits.data;
    for (size_t i = 0; i < draft->edits.size / sizeof *edits; i++)
        apply_edit(draft, &edits[i]);
    /* A version that is missing or 0 is a fault in a file of version 1. */
    uint64_t version =
        buffer_get_uint(&draft->specimen->file, draft->places[SDF_GEN_HEADER] + SDF_AT_VERSION, 1);
    unsigned elf_bits = draft->options & SDF_GEN_32_BIT ? 32 : 64;
    sdf_gen_tag(draft->specimen, draft->options & SDF_GEN_ELF ? elf_bits : 0,
                version ? (unsigned)version : SDF_VERSION);
    draft->specimen->file.failed |= draft->edits.failed;
    buffer_free(&draft->edits);
}
