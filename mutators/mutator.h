/* What each format's structure-aware mutator provides. */
#ifndef MUTATORS_MUTATOR_H
#define MUTATORS_MUTATOR_H

#include "generators/core/buffer.h"
#include "generators/core/random.h"

#include <dbgcheck/dbgcheck.h>

struct mutation {
    struct random random;
    struct dbgcheck_text input; /* Any bytes at all. */
    struct dbgcheck_text donor; /* Any bytes to splice records from; the input if there are none. */
    size_t max_size;            /* A larger output is thrown away. */
    struct buffer output;       /* Starts empty. */
};

/* One way to make a file simpler. A format numbers its kinds of cut, such as "drop functions" or
 * "shorten names", and the items that each kind applies to. */
struct cut {
    struct dbgcheck_text input; /* Any bytes at all. */
    size_t kind;
    size_t first; /* The items to drop or simplify. Those past the last are passed over. */
    size_t count;
    size_t total;         /* Set by the format: how many items of this kind the input has. */
    struct buffer output; /* Starts empty; with count 0 it may be left so. */
};

struct mutator {
    const char *format;
    /* True if input starts like a file of this format. */
    bool (*recognizes)(struct dbgcheck_text input);
    /* Takes the input apart, changes a few fields or records, and writes it again, usually with
     * sizes and offsets repaired. Returns false if it cannot make enough sense of the input. */
    bool (*mutate)(struct mutation *mutation);
    /* Writes the input in another encoding, with the same verdict, that `dbgcheck diff` finds
     * equal. Takes only files without errors; returns false if it knows no other for this one. */
    bool (*recode)(struct mutation *mutation);
    /* Writes the input again with the cut made. Sizes, offsets and checkpoints follow, but what was
     * wrong with the rest stays wrong. Returns false if it cannot take the input apart. */
    bool (*cut)(struct cut *cut);
    size_t cut_kinds; /* The coarsest come first. */
};

/* Give NULL past the end, or for no match. */
const struct mutator *mutator_at(size_t index);
const struct mutator *mutator_find(const char *format);

/* A value for a field of width bytes that is likely to sit on an edge: 0, 1, a power of two or its
 * neighbour, the largest signed or unsigned value, or something near current or near limit. */
uint64_t boundary_value(struct random *random, size_t width, uint64_t current, uint64_t limit);

#endif
