/* The lines that a lookup reads from stdin. */
#ifndef CLI_LOOKUP_QUERIES_H
#define CLI_LOOKUP_QUERIES_H

#include "cli/support/base.h"

struct query {
    const char *text; /* Without the blanks around it, and without a NUL. It may be empty. */
    size_t length;
    size_t line;      /* On stdin; 0 for an argument. */
    bool is_too_long; /* Then text is only its start. */
};

/* Calls answer() for each line until it gives false. That may put a query off until catch_up(),
 * which is called while its text lasts. Answers go out before each wait for input, so that another
 * program can hold a dialogue. Complains if stdin cannot be read. */
bool queries_from_stdin(bool (*answer)(void *context, const struct query *query),
                        bool (*catch_up)(void *context), void *context);

#endif
