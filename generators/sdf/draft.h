/* An SDF file in the making, with a model of its registers that gives the right lookups. */
#ifndef GENERATORS_SDF_DRAFT_H
#define GENERATORS_SDF_DRAFT_H

#include "generators/core/specimen.h"
#include "validators/sdf/read/layout.h"

/* How the tables are encoded and put together. With none, it is as CascadeOS's builder does it. */
enum sdf_gen_option {
    SDF_GEN_REVERSED = 1 << 0, /* The tables in the opposite order. */
    SDF_GEN_GAPS = 1 << 1,     /* Bytes that belong to nothing before each table. */
    SDF_GEN_NO_SENTINEL = 1 << 2,
    SDF_GEN_TRAILING = 1 << 3,
    SDF_GEN_NO_STATES = 1 << 4,
    SDF_GEN_LEGACY_OPCODES = 1 << 5,
    SDF_GEN_ELF = 1 << 6, /* The rest matter only with this one. */
    SDF_GEN_32_BIT = 1 << 7,
    SDF_GEN_EXTENDED_NUMBERS = 1 << 8,
    SDF_GEN_SECTION_MISNAMED = 1 << 9,
    SDF_GEN_SECTION_TWICE = 1 << 10,
};

enum {
    SDF_GEN_SECTION_ADDRESS = 0x200000 /* Of .sdf in an ELF file. */
};

/* What edits and findings count from. The tables come first, as in enum sdf_table_id. */
enum sdf_gen_place {
    SDF_GEN_HEADER = SDF_TABLE_COUNT,
    SDF_GEN_SENTINEL,
    SDF_GEN_END, /* Of the SDF data. */
    SDF_GEN_FILE_START,
    SDF_GEN_NULL_SECTION,
    SDF_GEN_TEXT_SECTION,
    SDF_GEN_SDF_SECTION,
    SDF_GEN_NAME_SECTION,
    SDF_GEN_TEXT_SEGMENT,
    SDF_GEN_SDF_SEGMENT,
    SDF_GEN_PLACE_COUNT,
};

/* What to do once the file is put together, and its places are known. */
struct sdf_gen_edit {
    enum {
        SDF_GEN_EDIT_SET,
        SDF_GEN_EDIT_ADD,
        SDF_GEN_EDIT_CUT,
        SDF_GEN_EDIT_EXPECT,
    } kind;
    unsigned place;
    size_t offset;
    size_t width;
    uint64_t value;
    const char *rule;
};

struct sdf_gen_draft {
    struct specimen *specimen; /* May be NULL, for a draft that is only assembled. */
    unsigned options;
    struct buffer tables[SDF_TABLE_COUNT];
    size_t newest[SDF_TABLE_COUNT]; /* Where the last entry of each table starts. */
    uint64_t registers[SDF_REGISTER_COUNT];
    uint64_t lookup_gap; /* How many rows to skip after each that is looked up. */
    uint64_t rows_to_skip;
    bool looks_up_long_names;
    struct buffer edits; /* Of struct sdf_gen_edit. */
    size_t places[SDF_GEN_PLACE_COUNT];
};

/* ---- draft.c ---- */

struct sdf_gen_draft sdf_gen_begin(struct specimen *specimen, unsigned options);
/* About how large the file would be now; UINT64_MAX once memory has run out, which ends a loop. */
uint64_t sdf_gen_size(const struct sdf_gen_draft *draft);

/* These two return the offset and the index by which to refer to what they add. */
uint64_t sdf_gen_string(struct sdf_gen_draft *draft, const char *string);
uint64_t sdf_gen_file(struct sdf_gen_draft *draft, uint64_t directory, uint64_t name);
void sdf_gen_state(struct sdf_gen_draft *draft);
void sdf_gen_drop_states(struct sdf_gen_draft *draft);

/* Each of these two writes one instruction, the shortest that does the job. */
void sdf_gen_advance(struct sdf_gen_draft *draft, uint64_t step);
void sdf_gen_set(struct sdf_gen_draft *draft, enum sdf_register id, uint64_t value);
/* For instructions written in another way: the bytes, and what they do to the model. */
void sdf_gen_bytes(struct sdf_gen_draft *draft, enum sdf_table_id id, const void *data,
                   size_t size);
void sdf_gen_assume(struct sdf_gen_draft *draft, enum sdf_register id, uint64_t value);

/* elf_bits is 0 for a bare file. */
void sdf_gen_tag(struct specimen *specimen, unsigned elf_bits, unsigned version);

/* Writes the specimen, and frees the draft. */
void sdf_gen_finish(struct sdf_gen_draft *draft);

/* ---- assemble.c, elf.c ---- */

/* Moves the tables into an empty buffer, as a file, and fills in places. */
void sdf_gen_assemble(struct sdf_gen_draft *draft, struct buffer *file);
/* Writes all of an ELF file that comes before a .sdf section of that size, and its places. */
void sdf_gen_write_elf(struct sdf_gen_draft *draft, struct buffer *out, uint64_t section_size);

#endif
