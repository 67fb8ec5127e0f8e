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
    struct cases cases;
};

/* Runs the reader on every case, and fills in what became of each. Complains and returns false if
 * the run could not be finished. */
bool conform_run_cases(struct conform_run *run);

/* The dbgcheck command that writes a random case again. free() it. */
char *command_line_to_generate(const struct conform_run *run, const struct conform_case *entry);

#endif
