/* Finds a function's positions and sources without reading what lies between them. */
#ifndef PHOBOS_INDEX_H
#define PHOBOS_INDEX_H

#include "phobos/phobos.h"

/* What gives the instructions of one function their locations. Unusable lists are empty. */
struct phobos_view {
    uint32_t instructions;
    struct phobos_string source;
    struct phobos_list lines;
    struct phobos_list columns;
    struct phobos_list sources;
    struct phobos_list sections;
    const size_t *marks; /* The offsets of every few sources. */
};

/* These two need phobos_build_index() to have succeeded. */
struct phobos_view phobos_view_of(const struct phobos_model *model, size_t function);
/* Source 0 is the function's own; one out of range is unknown. */
struct phobos_string phobos_view_source(const struct phobos_chunk *chunk,
                                        const struct phobos_view *view, uint64_t source);

#endif
