/* Finds runs of clean functions for the walk to pass over. Nothing says where a function starts but
 * all that comes before it, so threads guess a start in their part of the chunk. A run counts only
 * once the walk arrives at it. */
#ifndef PHOBOS_RUNS_H
#define PHOBOS_RUNS_H

#include "phobos/fast/skim.h"

/* To start, set the first two or three and zero the rest. Free ahead at the end. */
struct phobos_finder {
    struct session *session;
    const struct phobos_chunk *chunk;
    struct phobos_table index;   /* For the kernel to fill in, which rules out threads. */
    phobos_trees_kernel *kernel; /* May be NULL. */
    size_t parts;                /* 0 before the first search. */
    size_t part;
    struct phobos_clean_runs *ahead; /* What each part holds; NULL if there is just one. */
    struct phobos_clean_runs own;    /* What was found from where the walk was. */
};

/* A run of the first of those siblings, or NULL. From call to call, their offset must ascend. */
const struct phobos_clean_run *phobos_find_run(struct phobos_finder *finder,
                                               struct phobos_siblings siblings);

#endif
