/* What the mutators for both engines share: which format's mutator to use, and when. */
#ifndef FUZZ_KIT_CHOICE_H
#define FUZZ_KIT_CHOICE_H

#include "mutators/mutator.h"

struct mutator_choice {
    const struct mutator *fixed; /* NULL: tell the format from each input. */
    bool disabled;
};

/* Reads DBGCHECK_MUTATOR_FORMAT: a format's name, "none", or unset. Anything else ends the process,
 * as a campaign that silently ran without its mutator would be time lost. */
struct mutator_choice mutator_choice_read(void);

/* Leaves 1 to max_size bytes in mutation->output, or returns false. The caller frees the output. */
bool mutator_choice_apply(struct mutator_choice choice, struct mutation *mutation);

#endif
