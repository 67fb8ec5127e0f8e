/* The cases that a program is known to fail, each with its outcome. */
#ifndef CLI_SUITE_KNOWN_FAILURES_H
#define CLI_SUITE_KNOWN_FAILURES_H

#include "cli/support/json.h"

struct known_failures {
    json_t *entries; /* Outcomes by case name. */
    json_t *stale;   /* The entries that are no longer needed, each with the reason. */
    bool rewriting;  /* The entries are to say what happens in this run. */
};

/* Gives the entries. outcomes, which ends with NULL, lists those allowed. Complains, naming path
 * and the line, and gives NULL on a fault. */
json_t *known_failures_parse(const char *format, const char *const *outcomes, const char *path,
                             struct dbgcheck_text text);

/* Before any case is left out: an entry is stale if its name is no key of cases, and could not be
 * one in another run. */
void known_failures_prune(struct known_failures *known, const json_t *cases,
                          bool (*is_made_on_demand)(const char *name));

bool known_failures_has(const struct known_failures *known, const char *name, const char *outcome);

/* failure is the case's outcome, or NULL if it passed. True if it failed as expected. */
bool known_failures_settle(struct known_failures *known, const char *name, const char *failure);

void known_failures_print_stale(FILE *out, const struct known_failures *known);
void known_failures_write(FILE *out, json_t *entries, const char *format);

#endif
