/* One conformance run: its settings, its cases, and the steps that it goes through. */
#ifndef CLI_CONFORM_RUN_H
#define CLI_CONFORM_RUN_H

#include "cli/conform/cases.h"

struct conform_run {
    const struct dbgcheck_format *format;
    char *const *command; /* Ends with NULL. */
    char *folder;         /* Holds the manifest. */
    const char *save_folder;
    uint64_t jobs;
    uint64_t timeout; /* In milliseconds. */
    bool lookups;
    bool non_validating;
    bool verbose;

    struct cases cases;
    size_t left_out;
    json_t *stale; /* Names of known failures that are no longer needed. */
};

/* Runs the reader on every case, and fills in what became of each. Complains and returns false if
 * the run could not be finished. */
bool conform_run_cases(struct conform_run *run);

/* The reader's command line for a path. Free it with command_line_free(). */
char **command_line_for(const struct conform_run *run, const char *path);
void command_line_free(char **words);

/* Quotes the words for a POSIX shell. free() it. */
char *command_line_text(char *const *words);

/* The dbgcheck command that writes a random case again. free() it. */
char *command_line_to_generate(const struct conform_run *run, const struct conform_case *entry);

#endif
