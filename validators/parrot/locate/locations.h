/* The locations of one debug segment. */
#ifndef PARROT_LOCATIONS_H
#define PARROT_LOCATIONS_H

#include "core/locations.h"
#include "parrot/read/unit.h"

/* The last position that has an answer. Returns false if none has. */
bool parrot_last_position(const struct parrot_unit *unit, uint64_t *last);

void parrot_list_unit(struct session *session, const struct parrot_unit *unit,
                      struct location_sink *sink);

/* True if it can be told which line belongs to a position. */
static inline bool parrot_places_lines(const struct parrot_unit *unit)
{
    return !unit->word_offsets || unit->starts.bits;
}

#endif
