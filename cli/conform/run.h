/* One conformance run: its settings, its cases, and the steps that it goes through. */
#ifndef CLI_CONFORM_RUN_H
#define CLI_CONFORM_RUN_H

#include "cli/conform/cases.h"
#include "cli/suite/suite.h"

struct conform_run {
    struct suite suite;
    char *folder; /* Holds the manifest. */
    bool lookups;
    bool non_validating;
    uint64_t reduce_time; /* In milliseconds, for all failures. */
    struct cases cases;
    size_t not_reduced; /* For lack of time. */
};

/* Runs the reader on every case, and fills in what became of each. Complains and returns false if
 * the run could not be finished. */
bool conform_run_cases(struct conform_run *run);

#endif
