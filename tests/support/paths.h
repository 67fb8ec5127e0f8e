/* Holds the fast paths against the exact ones. */
#ifndef TESTS_PATHS_H
#define TESTS_PATHS_H

#include "tests/support/testing.h"

/* Fails the test unless each kernel, with threads, without, and in small parts, gives the counts,
 * findings, locations and lookups of the exact path. Gives the number of findings. */
uint64_t findings_on_all_paths(const char *format, const struct buffer *file);

#endif
