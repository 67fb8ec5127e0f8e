/* The cases that a reader is known to fail, each with its outcome. */
#ifndef CLI_CONFORM_KNOWN_FAILURES_H
#define CLI_CONFORM_KNOWN_FAILURES_H

#include "cli/conform/run.h"

/* Gives an object of outcomes by case name. Complains, naming path and the line, and gives NULL
 * on a fault. */
json_t *known_failures_parse(const char *format, const char *path, struct dbgcheck_text text);

/* Before any case is left out: moves the entries for cases that no longer exist to run->stale. */
void known_failures_prune(json_t *known, struct conform_run *run);

/* Makes the entries for the cases that were run say what happened. */
void known_failures_update(json_t *known, const struct conform_run *run);

/* Marks the cases that failed as expected, and adds those that now pass to run->stale. */
void known_failures_apply(const json_t *known, struct conform_run *run);

void known_failures_write(FILE *out, json_t *known, const char *format);

#endif
