/* Steps through the runs of bytes that a file's counts cover. */
#ifndef ONRAMP_WALK_H
#define ONRAMP_WALK_H

#include "onramp/read/state.h"

/* Starts with only its first two members set. */
struct onramp_walk {
    struct dbgcheck_text input;
    bool takes_shortcuts; /* For lines in the usual spelling; the runs are the same. */
    size_t pos;
    struct onramp_state state;
    uint64_t first; /* The current run is from here to just before state.address. */
};

/* Goes on to the next count that covers bytes. */
bool onramp_next_run(struct onramp_walk *walk);

#endif
