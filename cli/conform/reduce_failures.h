/* Gives failures a smaller file that shows the same. */
#ifndef CLI_CONFORM_REDUCE_FAILURES_H
#define CLI_CONFORM_REDUCE_FAILURES_H

#include "cli/conform/run.h"

/* Within run->reduce_time, reduces the smallest case of each cause if it is large or was made on
 * the spot, and then the other cases that were made. Trouble here does not change the score. */
void reduce_failures(struct conform_run *run);

#endif
