/* The model of an SDF file, and the steps that make and use it. */
#ifndef SDF_SDF_H
#define SDF_SDF_H

#include "core/buckets.h"
#include "core/session.h"
#include "sdf/read/machine.h"
#include "sdf/rules.h"

struct sdf_table {
    uint64_t offset; /* These two as the header gives them. */
    uint64_t count;
    size_t start; /* In the input. */
    const uint8_t *data;
    size_t readable; /* Entries at data: fewer than count if the table is misplaced or cut. */
};

struct sdf_model;

/* Runs the instructions that start in the next size bytes. With false, the machine is spoilt. */
typedef bool sdf_skim_kernel(const struct sdf_model *model, size_t size,
                             struct sdf_machine *machine, uint64_t *rows);
/* How many of the bytes hold instructions that add no more than distance to the address. */
typedef size_t sdf_measure_kernel(const uint8_t *code, size_t size, uint64_t distance);

struct sdf_model {
    unsigned elf_bits; /* 0 for a raw file. */
    bool is_split_debug;
    uint64_t load_address;
    struct span data; /* The whole file, or the .sdf section. */

    bool has_header;
    uint8_t version;
    uint64_t total_size;
    struct sdf_table tables[SDF_TABLE_COUNT];
    struct sdf_program program;
    uint64_t last_address; /* Where the program ends. */
    bool is_from_builder;  /* Known only to a deep check. */
    sdf_skim_kernel *skim; /* NULL if instructions must be run one by one. */
    sdf_measure_kernel *measure;

    /* Built when first needed. */
    size_t *string_ends;
    struct sdf_machine *checkpoints;
    size_t checkpoint_count;
    uint64_t *checkpoint_addresses;
    struct buckets address_buckets;
};

static inline bool sdf_table_is_whole(const struct sdf_table *table)
{
    return table->readable == table->count;
}

/* The word-th word of a readable entry of the file table, the lookup or the states. */
static inline struct field sdf_word(const struct sdf_model *model, enum sdf_table_id id,
                                    size_t index, size_t word)
{
    const struct sdf_table *table = &model->tables[id];
    size_t offset = index * sdf_table_layouts[id].entry_size + word * SDF_WORD;
    return (struct field){load_le(table->data + offset, SDF_WORD),
                          span_at(table->start + offset, SDF_WORD)};
}

static inline struct field sdf_lookup_entry(const struct sdf_model *model, size_t index)
{
    return sdf_word(model, SDF_LOOKUP, index, 0);
}

static inline struct field sdf_state_offset(const struct sdf_model *model, size_t index)
{
    return sdf_word(model, SDF_STATES, index, 0);
}

static inline struct field sdf_state_register(const struct sdf_model *model, size_t index,
                                              enum sdf_register id)
{
    return sdf_word(model, SDF_STATES, index, 1 + (size_t)id);
}

/* Only sdf_builder is known to leave these two registers of its first state undefined. */
static inline bool sdf_is_from_builder(const struct sdf_model *model)
{
    return model->tables[SDF_STATES].readable > 0 &&
           sdf_state_register(model, 0, SDF_FILE).value == SDF_FILLER &&
           sdf_state_register(model, 0, SDF_SYMBOL).value == SDF_FILLER;
}

/* ---- read/ ---- */

/* Also if the file ends inside the signature. */
bool sdf_is_elf(struct dbgcheck_text input);
/* True if data is worth reading as SDF, even if its identifier is wrong. */
bool sdf_resembles_header(struct dbgcheck_text data);
enum match sdf_detect(struct dbgcheck_text input);

enum sdf_reference {
    SDF_REFERENCE_SOUND,
    SDF_REFERENCE_SUFFIX,
    SDF_REFERENCE_SPLITS_CHARACTER,
    SDF_REFERENCE_OUTSIDE,
};

enum sdf_reference sdf_classify_reference(const struct sdf_model *model, uint64_t offset);
/* False for a value that the file or symbol register must not be set to. */
bool sdf_is_settable(const struct sdf_model *model, enum sdf_register id, uint64_t value);
/* The start of the string at offset, quoted for a message. */
struct phrase sdf_quote_string(const struct sdf_model *model, uint64_t offset);
/* The end of a message that names the machine's symbol, if it has one. */
struct phrase sdf_in_symbol(const struct sdf_model *model, const struct sdf_machine *machine);

/* Lets sdf_string_at() work, in constant time. */
bool sdf_index_strings(struct session *session, struct sdf_model *model);
/* Unknown text for an offset outside the table. */
struct dbgcheck_text sdf_string_at(const struct sdf_model *model, uint64_t offset);
/* Fills in all but the addresses. In a file with errors, a reference that leads nowhere is unknown.
 */
void sdf_set_location(const struct sdf_model *model, const uint64_t *registers,
                      struct dbgcheck_location *location);

/* ---- check/ ---- */

/* Sets model->data to the .sdf section, or returns false. */
bool sdf_check_elf(struct session *session, struct sdf_model *model);
/* Locates the tables, and sets model->has_header if there is a header to do that by. */
void sdf_check_header(struct session *session, struct sdf_model *model);
void sdf_check_strings(struct session *session, const struct sdf_model *model);
void sdf_check_files(struct session *session, const struct sdf_model *model);
/* Checks the states and the program, each against the other, and sets model->last_address. */
void sdf_check_states(struct session *session, struct sdf_model *model);
void sdf_check_lookup(struct session *session, const struct sdf_model *model);

/* ---- fast/checkpoints.c ---- */

/* Saves the machine at short intervals of the program, and where it ends or cannot go on. */
bool sdf_build_checkpoints(struct session *session, struct sdf_model *model);
/* Stops at offset, or at the start of the instruction that holds it. False if a run from the start
 * does not get that far. */
bool sdf_seek_offset(const struct sdf_model *model, size_t offset, struct sdf_machine *machine);
/* Lets sdf_seek_address() work. */
bool sdf_index_addresses(struct session *session, struct sdf_model *model);
/* Stops where the registers hold the location of address. False past the last row. */
bool sdf_seek_address(const struct sdf_model *model, uint64_t address, struct sdf_machine *machine);
void sdf_prefetch_address(const struct sdf_model *model, uint64_t address);

/* ---- locate/ ---- */

void sdf_list_locations(struct session *session, struct location_sink *sink);
void sdf_build_index(struct session *session);
void sdf_look_up(struct session *session, struct dbgcheck_location *answer);
void sdf_prefetch(struct session *session, uint64_t address);
void sdf_list_code(struct session *session, struct code_sink *sink);
void sdf_describe(struct session *session, struct tree *tree);

/* ---- deep/ ---- */

void sdf_check_deep(struct session *session);

#endif
