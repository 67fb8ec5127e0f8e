/* Finds the sources of a record that repeat an earlier one, or the function's own. */
#ifndef PHOBOS_DUPLICATES_H
#define PHOBOS_DUPLICATES_H

#include "core/session.h"
#include "phobos/read/chunk.h"

struct phobos_duplicate {
    uint32_t index;
    struct phobos_string copy;
    struct phobos_string original; /* The function's own source, or else the first equal entry. */
};

/* Calls found once for each, in an order that depends on the input alone. */
void phobos_find_duplicates(struct session *session, const struct phobos_chunk *chunk,
                            struct phobos_list sources, struct phobos_string own,
                            void (*found)(void *context, const struct phobos_duplicate *duplicate),
                            void *context);

#endif
