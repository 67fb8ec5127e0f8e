/* The usual mistakes of an emitter. They give a finding its cause, and never change a verdict. */
#ifndef PHOBOS_CAUSES_H
#define PHOBOS_CAUSES_H

#include "phobos/read/record.h"
#include "phobos/read/walk.h"

enum phobos_mistake {
    PHOBOS_NO_MISTAKE,
    PHOBOS_BIG_ENDIAN,
    PHOBOS_COUNT_IN_BYTES,
    PHOBOS_CODE_IN_BYTES,
    PHOBOS_INDEX_IN_BYTES,
    PHOBOS_INDEX_FROM_ONE,
    PHOBOS_INDEX_FROM_FILE,
    PHOBOS_OPENTX_TAGS,
    PHOBOS_EARLY_LAYOUT,
    PHOBOS_BATCH_OVERFLOW,
    PHOBOS_KNOWN_BATCH_OVERFLOW, /* In a function with debug symbols. */
    PHOBOS_MISTAKE_COUNT,
};

/* For no mistake these give NULL and 0. groups starts as zeros. */
const char *phobos_cause(enum phobos_mistake mistake);
uint64_t phobos_group(struct session *session, uint64_t *groups, enum phobos_mistake mistake);

/* For a count that should be that of the instructions. */
enum phobos_mistake phobos_blame_count(uint64_t count, uint32_t instructions);
/* For a local's pc, and a section's start, that are out of range. */
enum phobos_mistake phobos_blame_index(uint64_t index, uint32_t instructions);
enum phobos_mistake phobos_blame_start(const struct phobos_function *function, uint64_t start);
enum phobos_mistake phobos_blame_record(const struct phobos_head *head,
                                        const struct phobos_record *record);
/* For a count or a size that passes end, and for whatever stopped the walk of a chunk. */
enum phobos_mistake phobos_blame_size(const struct phobos_chunk *chunk,
                                      const struct phobos_stop *stop, size_t end);
enum phobos_mistake phobos_blame_stop(struct session *session, const struct phobos_chunk *chunk,
                                      const struct phobos_extent *extent);

/* True if the chunk cannot be read, and its first instruction count is a size in bytes. */
bool phobos_counts_code_in_bytes(struct session *session, const struct phobos_chunk *chunk);

#endif
