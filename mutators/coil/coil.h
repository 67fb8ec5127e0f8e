/* The COIL mutator reads whatever it can of a file into the generator's draft, changes that, and
 * has the generator lay it out again, which repairs every size and offset. */
#ifndef MUTATORS_COIL_H
#define MUTATORS_COIL_H

#include "core/cursor.h"
#include "generators/coil/draft.h"
#include "mutators/mutator.h"

/* An input, taken apart as far as its debug section's plain bytes. */
struct coil_mut_input {
    struct cursor file;
    struct coil_gen_style style;
    uint64_t parts[COIL_PART_COUNT];
    struct buffer plain;
    struct dbgcheck_text debug; /* As it is in the file; only if opened exactly. */
};

/* Items first to end, of which the last is not included. */
struct coil_mut_run {
    uint64_t first, end;
};

/* What a copy of the container can leave out. Code and data count in bytes, through all the
 * executable sections and through all the others. */
enum coil_mut_item {
    COIL_MUT_RELOCATIONS,
    COIL_MUT_SYMBOLS, /* All but the first, which is left to name sections. */
    COIL_MUT_SECTIONS,
    COIL_MUT_DATA,
    COIL_MUT_CODE,
    COIL_MUT_SYMBOL_NAMES,
    COIL_MUT_ITEM_COUNT,
};

struct coil_mut_copy {
    const struct coil_mut_input *input; /* Opened exactly. */
    bool big_endian;
    bool flat;
    struct coil_mut_run dropped[COIL_MUT_ITEM_COUNT];
    struct coil_gen_draft *draft; /* Tables for a new debug section; NULL keeps the old bytes. */
    uint64_t totals[COIL_MUT_ITEM_COUNT]; /* Set by the copy: how many the input has. */
    struct buffer *output;
};

/* Writes the container again with new sizes and offsets. Its other faults stay. */
void coil_mut_copy_container(struct coil_mut_copy *copy);

/* How many of the items below position are in the run. */
static inline uint64_t coil_mut_dropped_below(struct coil_mut_run run, uint64_t position)
{
    return position <= run.first ? 0 : (position < run.end ? position : run.end) - run.first;
}

static inline bool coil_mut_drops(struct coil_mut_run run, uint64_t item)
{
    return run.first <= item && item < run.end;
}

enum {
    COIL_MUT_CUT_KINDS = 16
};

bool coil_mut_cut(struct cut *cut);
bool coil_mut_recode(struct mutation *mutation);

bool coil_mut_recognizes(struct dbgcheck_text input);

/* Returns false, with nothing to free, if there is no header. */
bool coil_mut_open(struct coil_mut_input *input, struct dbgcheck_text bytes);

/* The same without guesses: it is taken apart just as the validator reads it, and the style keeps
 * its gaps. Returns false if the validator cannot place the container's parts. */
bool coil_mut_open_exactly(struct coil_mut_input *input, struct dbgcheck_text bytes);

/* Reads the header's offsets, in the style's byte order. */
void coil_mut_read_offsets(struct coil_mut_input *input);

/* A part's bytes, up to the next part; none if its offset is 0. */
struct cursor coil_mut_part(const struct coil_mut_input *input, enum coil_part_kind kind);

static inline void coil_mut_copy_uint(struct cursor *from, struct buffer *to, size_t width)
{
    buffer_uint(to, cursor_uint(from, width), width);
}

/* These two copy into a draft of any style. */
void coil_mut_read_container(const struct coil_mut_input *input, struct coil_gen_draft *draft);
void coil_mut_read_tables(const struct coil_mut_input *input, struct coil_gen_draft *draft);

/* Fills in the style's choices that lie inside the plain section. */
void coil_mut_detect_layout(struct coil_mut_input *input);

/* With the real libraries. The first fills in the input's plain bytes and packing. Without
 * random, the second compresses as the libraries do by default. */
void coil_mut_unpack(struct coil_mut_input *input, struct cursor section);
void coil_mut_pack(struct coil_gen_draft *draft, struct random *random);

void coil_mut_change_program(struct coil_gen_draft *draft, const struct coil_gen_draft *donor,
                             struct random *random, size_t max_size);

/* References to later entries follow, and those to dropped ones become NONE. */
void coil_mut_drop_entries(struct coil_gen_draft *draft, enum coil_kind kind,
                           struct coil_mut_run run);

/* Changes that nothing repairs, to the laid-out section and to the finished file. */
void coil_mut_damage_section(struct coil_gen_draft *draft, struct random *random);
void coil_mut_damage_file(struct coil_gen_draft *draft, struct random *random);

#endif
