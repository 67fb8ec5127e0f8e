/* Runs the fast path's kernel on several parts of a large file at once. What it finds in plain
 * lines does not depend on the lines before them, so the checker can take it over on arrival. */
#ifndef ONRAMP_AHEAD_H
#define ONRAMP_AHEAD_H

#include "core/parallel.h"
#include "onramp/fast/skim.h"

/* All zero until the parts are measured. */
struct onramp_ahead {
    bool measured;
    size_t count;
    size_t next;                       /* The first part that the checker has not reached. */
    size_t starts[PARALLEL_MAX_PARTS]; /* Each is that of a line, and they ascend. */
    struct onramp_stretch stretches[PARALLEL_MAX_PARTS];
};

/* Measures the plain lines at the start of each part of the input from start, which is that of a
 * line, to end. Gives no parts where threads would not pay. The session must have a kernel. */
void onramp_measure_ahead(const struct session *session, size_t start, size_t end, bool crlf,
                          struct onramp_ahead *ahead);

/* Where the checker must stop to take over the next part, or SIZE_MAX. */
static inline size_t onramp_next_part(const struct onramp_ahead *ahead)
{
    return ahead->next < ahead->count ? ahead->starts[ahead->next] : SIZE_MAX;
}

#endif
