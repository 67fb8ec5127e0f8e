/* Shrinks a file for as long as it keeps a property. */
#ifndef MUTATORS_REDUCE_H
#define MUTATORS_REDUCE_H

#include "mutators/mutator.h"

enum {
    /* A smaller file is left as the records made it, which is easier to read than one of scraps. */
    READABLE_SIZE = 1024
};

struct reduction {
    const struct mutator *mutator; /* NULL: cut bytes only. */
    /* Whether a smaller file still shows the fault. It may set stopped. */
    bool (*holds)(struct reduction *reduction, struct dbgcheck_text candidate);
    void *context;
    struct buffer file; /* Starts as a file for which it holds, and is the smallest one so far. */
    bool keeps_records; /* Cuts no bytes from a file that can be taken apart, however large. */
    uint64_t attempts;
    bool stopped;
};

/* Cuts records through the mutator, and bytes where that leaves much. Sets file.failed if memory
 * runs out. */
void reduce(struct reduction *reduction);

#endif
