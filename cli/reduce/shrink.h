/* Searches for the smallest file that shows a fault. */
#ifndef CLI_REDUCE_SHRINK_H
#define CLI_REDUCE_SHRINK_H

#include "cli/reduce/fault.h"

/* Call it once fault_find() has succeeded. Fills a zeroed specimen with the best file so far, its
 * executable and the fewest lookups that show the fault, however the search ends. Gives the number
 * of files tried. */
uint64_t shrink(struct fault *fault, struct specimen *smallest);

#endif
