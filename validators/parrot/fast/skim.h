/* The fast paths. They only step over what is sound, and leave the rest to the exact readers. */
#ifndef PARROT_SKIM_H
#define PARROT_SKIM_H

#include "parrot/read/mappings.h"

/* Each reads the start of a list of a split table, from table->rest, as the exact reader would. */
void parrot_skim_strings(struct parrot_constants *table);
void parrot_skim_pmcs(struct parrot_constants *table);

enum {
    PARROT_CACHED_NAMES = 32,
};

/* Zero it to start. */
struct parrot_name_cache {
    size_t keys[PARROT_CACHED_NAMES]; /* 1 + a name's index. */
    struct dbgcheck_text names[PARROT_CACHED_NAMES];
};

/* Only for a unit that is counted, after a mapping whose offset is in bounds and whose file is
 * among the constants. Moves those two on to the last mapping that it steps over. */
void parrot_skim_mappings(struct session *session, struct parrot_mappings *mappings,
                          struct parrot_name_cache *cache, struct parrot_word *offset,
                          struct dbgcheck_text *file);

/* Sends for the names of mappings a little way ahead, if they are untyped. */
void parrot_prefetch_names(const struct parrot_mappings *mappings);

/* Each instruction's length gives the place of the next, so one decoder mostly waits for its own
 * loads. This cuts a block of bytecode into lanes, and decodes them side by side, each from a
 * guessed start. A wrong guess falls into step with the true instructions after a few. The exact
 * decoder crosses into each lane itself, and adopts the rest of it once the two agree on a start;
 * from there on they would have done the same. */
enum {
    PARROT_LANES = 4,
    PARROT_LONGEST_LANE = 4096, /* In words; a multiple of 64, as every lane's length is. */
};

struct parrot_lane {
    size_t trusted; /* From here on, it met nothing that needs the exact decoder. */
    size_t end;     /* Where its last instruction ends. */
};

/* Places are in words: first from the start of the bytecode, and the others from first. */
struct parrot_skim {
    struct parrot_reader code;
    struct parrot_op_map map;
    const uint8_t *call_words; /* Has a 0 at call_count. */
    size_t call_count;

    size_t first;
    size_t lane_size;
    struct parrot_lane lanes[PARROT_LANES];
    uint8_t is_start[PARROT_LANES * PARROT_LONGEST_LANE];
};

void parrot_skim_begin(struct parrot_skim *skim, const struct parrot_segment *bytecode,
                       struct parrot_op_map map, const struct parrot_constants *constants);

/* Given a true start, adds as many sound instructions as it can to starts, and gives the place
 * after them. That is at itself if the exact decoder must take the next step. */
size_t parrot_skim_from(struct parrot_skim *skim, size_t at, struct parrot_starts *starts);

#endif
