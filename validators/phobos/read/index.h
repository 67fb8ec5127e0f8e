/* Finds a function's positions and sources without reading what lies between them. */
#ifndef PHOBOS_INDEX_H
#define PHOBOS_INDEX_H

#include "phobos/phobos.h"
#include "phobos/read/table.h"

/* A function's entry holds two offsets, each doubled to make room for a flag. The head's is that
 * of a word with the instruction count: the column count if the flag is set, else the code count.
 * The tail's is that of the source, or 0; its flag says that the record has sections. */
static inline struct phobos_pair phobos_index_entry(size_t count_at, bool has_columns,
                                                    size_t source_at, bool has_sections)
{
    return (struct phobos_pair){count_at << 1 | has_columns, source_at << 1 | has_sections};
}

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

/* These three need phobos_build_index() to have succeeded. */
struct phobos_view phobos_view_of(const struct phobos_model *model, size_t function);
/* Sends for what the view of a function and its instruction pc will read. */
void phobos_prefetch_view(const struct phobos_model *model, size_t function, uint64_t pc);
/* Source 0 is the function's own; one out of range is unknown. */
struct phobos_string phobos_view_source(const struct phobos_chunk *chunk,
                                        const struct phobos_view *view, uint64_t source);

#endif
