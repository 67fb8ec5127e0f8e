/* Spreads a fast path over the threads that the caller allows. */
#ifndef CORE_PARALLEL_H
#define CORE_PARALLEL_H

#include "core/session.h"

enum {
    PARALLEL_MAX_PARTS = 8
};

/* Into how many parts, from 1 to PARALLEL_MAX_PARTS, work on that many bytes is worth cutting. */
size_t parallel_parts(const struct session *session, size_t bytes);

/* Calls work(context, 0) to work(context, parts - 1) at the same time, and waits for them all.
 * work must neither report nor allocate. Parts that get no thread run on the calling one. */
void parallel_run(const struct session *session, size_t parts,
                  void (*work)(void *context, size_t part), void *context);

#endif
