/* Says what a reduction did, and how to see the fault again. */
#ifndef CLI_REDUCE_ACCOUNT_H
#define CLI_REDUCE_ACCOUNT_H

#include "cli/arguments.h"
#include "cli/reduce/fault.h"

struct account {
    const struct arguments *arguments;
    const struct fault *fault;
    const struct specimen *smallest;
    const char *path;            /* Of the result. */
    const char *executable_path; /* Of its executable, or NULL. */
    uint64_t attempts;
    uint64_t elapsed; /* In milliseconds. */
};

void account_print(FILE *out, const struct account *account);

#endif
