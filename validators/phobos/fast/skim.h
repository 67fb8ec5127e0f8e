/* The vector kernels: one for the three arrays with an entry for each instruction, and one for
 * whole functions. */
#ifndef PHOBOS_SKIM_H
#define PHOBOS_SKIM_H

#include "core/vector_choice.h"
#include "phobos/read/function.h"
#include "phobos/read/table.h"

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
    PHOBOS_SKIM_SOURCES = 16,
    PHOBOS_MAX_RUNS = 96,
};

/* Sibling functions in a row, with all that they hold. None of them has a finding, unless for
 * lacking a record that another function has. That is so however their start was come by. */
struct phobos_clean_run {
    size_t start;
    size_t end;
    size_t trees; /* The siblings themselves. */
    size_t functions;
    size_t records;
    uint64_t instructions;
    bool has_line_table;
};

struct phobos_clean_runs {
    size_t reached; /* How far the kernel has read. */
    size_t count;
    size_t passed; /* For the caller. */
    struct phobos_clean_run of[PHOBOS_MAX_RUNS];
};

#define PHOBOS_UNKNOWN_TREES UINT64_MAX

/* Where the walk is about to begin a child, or where a thread guesses that it will. */
struct phobos_siblings {
    size_t at;
    uint64_t trees; /* How many are left. */
    size_t index;   /* Of the first; unknown to a thread. */
};

/* Reads siblings until it meets what it cannot clear, or a head from limit on. Then it adds, while
 * there is room, a run of those siblings, and one of the finished children of each open function.
 * If index has bytes, each function that is cleared gets its phobos_index_entry() there. */
typedef void phobos_trees_kernel(const struct phobos_chunk *chunk, struct phobos_siblings siblings,
                                 size_t limit, struct phobos_table index,
                                 struct phobos_clean_runs *runs);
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
