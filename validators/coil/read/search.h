/* Finds a source by its id, and functions by where they start. */
#ifndef COIL_SEARCH_H
#define COIL_SEARCH_H

#include "coil/read/entry.h"

/* Sorts sources and functions, once, for all that follows. Returns false if memory ran out. */
bool coil_order_tables(struct coil *coil);

/* The index of the first source with that id, or NONE. */
uint32_t coil_find_source(const struct coil *coil, uint32_t id);

/* Its high bits are the good ones. */
static inline uint32_t coil_id_hash(uint32_t id)
{
    return id * UINT32_C(0x9E3779B1);
}

static inline uint32_t *coil_recent_slot(const struct coil_sources *sources, uint32_t id)
{
    return &sources->recent[coil_id_hash(id) >> sources->hash_shift];
}

static inline struct coil_range coil_function_range(const struct coil *coil, uint32_t index)
{
    return coil_range_of(coil_entry_at(coil, COIL_FUNCTION, index), COIL_FUNCTION_START);
}

/* These two serve as sort keys. */
static inline uint64_t coil_row_offset(const void *coil, uint32_t index)
{
    return coil_u32(coil_entry_at(coil, COIL_LINE, index), COIL_LINE_OFFSET);
}

static inline uint64_t coil_function_end(const void *coil, uint32_t index)
{
    return coil_function_range(coil, index).end;
}

static inline struct coil_entry coil_function_by_rank(const struct coil *coil, uint32_t rank)
{
    return coil_entry_at(coil, COIL_FUNCTION, coil_order_at(&coil->functions, rank));
}

static inline struct coil_range coil_range_by_rank(const struct coil *coil, uint32_t rank)
{
    return coil_range_of(coil_function_by_rank(coil, rank), COIL_FUNCTION_START);
}

/* How many functions start below offset. */
uint32_t coil_functions_below(const struct coil *coil, uint64_t offset);

#endif
