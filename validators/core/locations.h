/* Turns the rows that a format lists into the normalised table. */
#ifndef CORE_LOCATIONS_H
#define CORE_LOCATIONS_H

#include "core/bytes.h"

enum {
    REMEMBERED_COMPARISONS = 251 /* Prime, as the slot comes from addresses. */
};

struct name_comparison {
    const uint8_t *a;
    const uint8_t *b;
    size_t size;
    bool equal;
};

struct location_sink {
    bool (*visit)(void *context, const struct dbgcheck_location *location);
    void *context;
    struct dbgcheck_location held; /* The last row, which the next may extend. */
    bool holding;
    bool stopped;
    /* Rows that switch between a few huge names would otherwise take quadratic time. */
    struct name_comparison compared[REMEMBERED_COMPARISONS];
};

/* Takes rows in ascending order. It merges equal neighbours, and drops rows that say nothing or
 * that go backwards, as those of a broken file may. Returns false once no more are wanted. */
bool location_emit(struct location_sink *sink, const struct dbgcheck_location *row);

void location_flush(struct location_sink *sink);

/* For formats that store lines as signed integers. */
static inline void location_set_signed_line(struct dbgcheck_location *location, int64_t line)
{
    location->line_is_negative = line < 0;
    location->line = line < 0 ? 0 - (uint64_t)line : (uint64_t)line;
}

#endif
