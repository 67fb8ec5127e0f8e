/* A Parrot file while it is being written. It is one or more units, each of bytecode with its
 * constants and its debug segment. Bytecode goes straight into the file, and the rest waits in
 * buffers until its unit ends. The header and the directory are put in front last. */
#ifndef GENERATORS_PARROT_DRAFT_H
#define GENERATORS_PARROT_DRAFT_H

#include "generators/core/random.h"
#include "generators/core/specimen.h"
#include "generators/parrot/marks.h"
#include "generators/parrot/style.h"

enum {
    PARROT_GEN_MAX_OPCODES = 256,
    PARROT_GEN_LONGEST_OP = 6,
    PARROT_GEN_PALETTE = 24, /* Different ops of one length in one unit, at most. */
};

/* The first unit is named after this file, which is all that a legacy segment names. */
#define PARROT_GEN_UNIT_NAME "main.pir"

enum parrot_gen_constant_kind {
    PARROT_GEN_NUMBER,
    PARROT_GEN_STRING,
    PARROT_GEN_PMC,
    PARROT_GEN_LIST_COUNT,
};

/* A tagged table uses only the list of strings, for everything. */
struct parrot_gen_table {
    struct buffer lists[PARROT_GEN_LIST_COUNT];
    int64_t counts[PARROT_GEN_LIST_COUNT];
    int64_t last_index;
    struct buffer tags;
};

struct parrot_gen_op {
    const struct parrot_oplib *oplib;
    size_t number;
};

enum parrot_gen_key_kind {
    PARROT_GEN_FILE,
    PARROT_GEN_LINE,
    PARROT_GEN_COLUMN,
    PARROT_GEN_OBJECT, /* Its values are PMCs, or in the early layout numbers. */
    PARROT_GEN_KEY_COUNT,
};

struct parrot_gen_annotation_key {
    enum parrot_gen_key_kind kind;
    int64_t name;
    int64_t entry_count;
    int64_t value; /* The latest, as it was asked for. */
};

struct parrot_gen_unit {
    size_t start;   /* Of the bytecode segment in the file. */
    uint64_t words; /* Of bytecode so far. */
    uint64_t instructions;
    struct parrot_gen_op ops[PARROT_GEN_MAX_OPCODES]; /* By opcode. */
    size_t op_count;
    /* 1 + an opcode, by the op's length; calls are under 0. */
    uint16_t palette[PARROT_GEN_LONGEST_OP + 1][PARROT_GEN_PALETTE];
    int64_t main_sub; /* Among the PMCs, or -1. */
    int64_t mapping_count;
    struct parrot_gen_annotation_key keys[PARROT_GEN_KEY_COUNT]; /* In the order of first use. */
    size_t key_count;
};

struct parrot_gen_draft {
    struct specimen *specimen;
    struct buffer *file;
    struct random random;
    struct parrot_gen_style style;
    struct parrot_gen_marks marks;
    bool marking; /* Records are marked as they are written, so the last one counts. */

    struct parrot_gen_unit unit;
    uint64_t units_done;
    size_t palette_size;
    struct parrot_gen_table table;
    struct buffer lines;
    struct buffer mappings;
    struct buffer annotations[PARROT_GEN_KEY_COUNT]; /* By key; the early layout uses the first. */
    struct buffer entries;                           /* Of the directory. */
    struct buffer offset_places; /* Of size_t: where each entry has its segment's offset. */

    /* The model for lookups: where the next instruction comes from. */
    int64_t line;
    struct buffer source; /* A C string, or empty for no file. */
    uint64_t lookup_gap;  /* Instructions between sampled ones. */
    uint64_t next_lookup;
    unsigned edge_lookups; /* How many more mappings get their first instruction looked up. */
};

/* words.c: each appends to a buffer of the draft. A name, if not NULL, marks the field. */
void parrot_gen_word(struct parrot_gen_draft *draft, struct buffer *out, const char *name,
                     int64_t value);
void parrot_gen_pad(struct parrot_gen_draft *draft, struct buffer *out, size_t alignment);
void parrot_gen_cstring(struct parrot_gen_draft *draft, struct buffer *out, const char *name,
                        const char *text);
/* A length, which name marks, and padded bytes. */
void parrot_gen_bytes(struct parrot_gen_draft *draft, struct buffer *out, const char *name,
                      const char *text);
/* Moves all of part, and its marks, to the end of the file. */
void parrot_gen_take(struct parrot_gen_draft *draft, struct buffer *part);

/* The name for a field of a record: NULL unless records are being marked. */
static inline const char *parrot_gen_if_marking(const struct parrot_gen_draft *draft,
                                                const char *name)
{
    return draft->marking ? name : NULL;
}

/* constants.c: each adds a constant and gives its index. */
int64_t parrot_gen_number_constant(struct parrot_gen_draft *draft);
int64_t parrot_gen_string(struct parrot_gen_draft *draft, const char *text); /* Or NULL. */
int64_t parrot_gen_key(struct parrot_gen_draft *draft);
int64_t parrot_gen_signature(struct parrot_gen_draft *draft, size_t elements);
int64_t parrot_gen_alias(struct parrot_gen_draft *draft, int64_t pmc);
/* From that word of the bytecode to here. With a tag, the table lists it under that. */
int64_t parrot_gen_sub(struct parrot_gen_draft *draft, uint64_t start, const char *tag);
/* One that no Parrot could thaw. */
int64_t parrot_gen_pmc(struct parrot_gen_draft *draft, size_t words);
/* Writes the table into the file, and starts a new one. */
void parrot_gen_write_table(struct parrot_gen_draft *draft);

/* code.c: each adds an instruction, at the draft's line. */
void parrot_gen_instruction(struct parrot_gen_draft *draft, size_t words);
void parrot_gen_call(struct parrot_gen_draft *draft, int64_t signature, size_t elements);
/* Returns false if the oplib has no such op of fixed length. */
bool parrot_gen_named_op(struct parrot_gen_draft *draft, const char *oplib, size_t number);
/* Maps a core op that no instruction uses. */
void parrot_gen_unused_op(struct parrot_gen_draft *draft, size_t number);
void parrot_gen_write_op_map(struct parrot_gen_draft *draft);

/* debug.c: mappings start at the next instruction. */
void parrot_gen_map_file(struct parrot_gen_draft *draft, const char *name, int64_t index);
void parrot_gen_map_new_file(struct parrot_gen_draft *draft, const char *name);
void parrot_gen_map_source(struct parrot_gen_draft *draft, int64_t index);
void parrot_gen_map_nothing(struct parrot_gen_draft *draft);
/* Gives the next instruction its line, and perhaps looks it up. */
void parrot_gen_locate(struct parrot_gen_draft *draft, size_t words);
/* Writes the data size, the lines and the mappings into the file. */
void parrot_gen_write_debug(struct parrot_gen_draft *draft);

/* annotations.c: a value holds from the next instruction on. A file is given by its number. */
void parrot_gen_annotate(struct parrot_gen_draft *draft, enum parrot_gen_key_kind kind,
                         int64_t value);
/* Returns false if no key has that name. */
bool parrot_gen_annotate_named(struct parrot_gen_draft *draft, const char *name, int64_t value);
void parrot_gen_look_up_annotations(struct parrot_gen_draft *draft, uint64_t word);
/* Writes all from the data size on into the file, and leaves the unit without annotations. */
void parrot_gen_write_annotations(struct parrot_gen_draft *draft);

/* packfile.c */
void parrot_gen_begin(struct parrot_gen_draft *draft, struct specimen *specimen,
                      struct parrot_gen_style style, uint64_t seed);
void parrot_gen_next_unit(struct parrot_gen_draft *draft);
/* About how large the file would be if it ended here; the largest number once memory is out. */
uint64_t parrot_gen_size(const struct parrot_gen_draft *draft);
/* Completes the file, and frees all but the marks. */
void parrot_gen_finish(struct parrot_gen_draft *draft);

/* header.c: puts the header and the directory in front of the segments. */
void parrot_gen_write_front(struct parrot_gen_draft *draft);

#endif
