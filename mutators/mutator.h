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

struct mutator {
    const char *format;
    /* True if input starts like a file of this format. */
    bool (*recognizes)(struct dbgcheck_text input);
    /* Takes the input apart, changes a few fields or records, and writes it again, usually with
     * sizes and offsets repaired. Returns false if it cannot make enough sense of the input. */
    bool (*mutate)(struct mutation *mutation);
};

/* A value for a field of width bytes that is likely to sit on an edge: 0, 1, a power of two or its
 * neighbour, the largest signed or unsigned value, or something near current or near limit. */
uint64_t boundary_value(struct random *random, size_t width, uint64_t current, uint64_t limit);

#endif
