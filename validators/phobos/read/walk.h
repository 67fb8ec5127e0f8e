/* Visits every function of a chunk, however deeply they nest. */
#ifndef PHOBOS_WALK_H
#define PHOBOS_WALK_H

#include "phobos/fast/skim.h"

struct phobos_extent {
    size_t functions; /* How many were begun. */
    size_t end;       /* The offset after the top-level function, or 0 if that was not reached. */
    struct phobos_stop stop;
    size_t stopped_in; /* The index of the function that stop is about. */
};

/* Calls visit, if given, for each function after its children, until it returns false. Where
 * reading stops, the functions that are still open are visited with what they have. */
struct phobos_extent
phobos_walk(struct session *session, const struct phobos_chunk *chunk,
            bool (*visit)(void *context, const struct phobos_function *function), void *context);

/* The same, but before each child it asks pass, which may give a run of the siblings
 * from there. Its functions are counted, and neither read nor visited. */
struct phobos_extent phobos_walk_passing(
    struct session *session, const struct phobos_chunk *chunk,
    bool (*visit)(void *context, const struct phobos_function *function),
    const struct phobos_clean_run *(*pass)(void *context, struct phobos_siblings siblings),
    void *context);

#endif
