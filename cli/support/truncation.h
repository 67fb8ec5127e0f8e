/* Reading a mapped file past a new, shorter end raises SIGBUS. This turns that into a message
 * that names the file, and STATUS_TROUBLE. */
#ifndef CLI_TRUNCATION_H
#define CLI_TRUNCATION_H

#include "cli/support/input.h"

/* Gives the slot to pass to truncation_unwatch() before the mapping goes. */
size_t truncation_watch(const struct input *input);
void truncation_unwatch(size_t slot);

#endif
