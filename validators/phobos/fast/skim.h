/* The vector kernels: one for the three arrays with an entry for each instruction, and one for
 * whole functions. */
#ifndef PHOBOS_SKIM_H
#define PHOBOS_SKIM_H

#include "core/vector_choice.h"
#include "phobos/read/function.h"

/* They lie in a chunk, and no count is above INT32_MAX. */
struct phobos_arrays {
    const uint8_t *code;
    const uint8_t *lines;   /* NULL if there are none. */
    const uint8_t *columns; /* Likewise. */
    uint32_t count;
    uint32_t constants; /* How many of them instructions may refer to. */
    uint32_t children;
};

struct phobos_cleared {
    bool code;
    bool positions;
};

/* What it clears has no finding; the rest needs the exact checks. */
typedef struct phobos_cleared phobos_arrays_kernel(const struct phobos_arrays *arrays);
VECTOR_DECLARE(phobos_arrays_kernel, phobos_skim_arrays);

enum {
    PHOBOS_SKIM_DEPTH = 32,
    PHOBOS_MAX_RUNS = 96,
};

/* Sibling functions in a row, with all that they hold. None of them has a finding, unless for
 * lacking a record that another function has. That is so however their start was come by. */
struct phobos_run {
    size_t start;
    size_t end;
    size_t trees; /* The siblings themselves. */
    size_t functions;
    size_t records;
    uint64_t instructions;
};

struct phobos_runs {
    size_t reached; /* How far the kernel has read. */
    size_t count;
    size_t passed; /* For the caller. */
    struct phobos_run of[PHOBOS_MAX_RUNS];
};

#define PHOBOS_UNKNOWN_TREES UINT64_MAX

/* Reads that many siblings from the offset at, which lies past the head of the top-level function.
 * It stops at what it cannot clear, and at the first head from limit on. Then it adds, while there
 * is room, a run of those siblings, and one of the finished children of each open function. */
typedef void phobos_trees_kernel(const struct phobos_chunk *chunk, size_t at, size_t limit,
                                 uint64_t trees, struct phobos_runs *runs);
VECTOR_DECLARE(phobos_trees_kernel, phobos_skim_trees);

/* A guess that only speed depends on: a short function that ends as compilers end them all. */
static inline bool phobos_seems_a_head(const struct phobos_chunk *chunk, size_t at)
{
    const uint32_t plain_return = PHOBOS_OP_RETURN | 1 << PHOBOS_SHIFT_B;
    size_t code = at + PHOBOS_AT_CODE;
    if (!range_fits(code, 1, PHOBOS_WORD, chunk->input.size))
        return false;
    size_t count = phobos_word(chunk, code);
    return count <= UINT16_MAX && range_fits(code, 1 + count, PHOBOS_WORD, chunk->input.size) &&
           phobos_word(chunk, code + count * PHOBOS_WORD) == plain_return &&
           chunk->input.data[at + PHOBOS_AT_IS_VARARG] <= 1;
}

#endif
