/* Steps through the runs of bytes that a file's counts cover. */
#ifndef ONRAMP_WALK_H
#define ONRAMP_WALK_H

#include "onramp/read/state.h"

/* Starts with only its input set. */
struct onramp_walk {
    struct dbgcheck_text input;
    size_t pos;
    struct onramp_state state;
    uint64_t first; /* The current run is from here to just before state.address. */
};

/* Goes on to the next count that covers bytes. */
static inline bool onramp_next_run(struct onramp_walk *walk)
{
    struct onramp_record record;
    walk->first = walk->state.address;
    while (walk->state.address == walk->first) {
        if (!onramp_next_record(walk->input, &walk->pos, &record))
            return false;
        onramp_apply(&walk->state, &record);
    }
    return true;
}

#endif
