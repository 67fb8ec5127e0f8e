/* Which cases a run takes: --only, --skip and --spec-only. */
#ifndef CLI_CONFORM_SELECTION_H
#define CLI_CONFORM_SELECTION_H

#include "cli/arguments.h"
#include "cli/conform/run.h"

/* Drops the other cases from the run. Complains and returns false if none is left, or if an --only
 * matches nothing. */
bool select_cases(struct conform_run *run, const struct arguments *arguments);

#endif
