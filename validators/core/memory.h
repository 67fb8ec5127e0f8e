/* Memory that belongs to a session. Whatever is not freed early goes with the result, so an early
 * return cannot leak. A failure gives NULL and fails the session. */
#ifndef CORE_MEMORY_H
#define CORE_MEMORY_H

#include "core/bytes.h"

struct session;

/* Zeroed. A count from the file must first be shown to fit in the file. */
void *memory_new(struct session *session, size_t count, size_t size);

/* Like realloc(): block may be NULL, new bytes are not zeroed, and a failure keeps the block. */
void *memory_resize(struct session *session, void *block, size_t count, size_t size);

/* Makes room for the entry at index used, by doubling *capacity when that is reached. */
void *memory_grow(struct session *session, void *block, size_t used, size_t *capacity, size_t size);

void memory_free(struct session *session, void *block);
void memory_free_all(struct session *session);

/* The allocator of callers that name none. */
void *memory_default_reallocate(void *context, void *block, size_t size);

#endif
