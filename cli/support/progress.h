/* A line on stderr that counts finished work. It shows only on a terminal. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "cli/support/base.h"

struct progress {
    bool enabled;
    bool showing;
    uint64_t next_draw; /* In milliseconds. */
};

struct progress progress_start(void);

/* Shows "DONE/TOTAL WHAT", at most a few times a second. */
void progress_show(struct progress *progress, size_t done, size_t total, const char *what);

/* Call before printing anything else, and at the end. */
void progress_clear(struct progress *progress);

/* On a clock that never goes back. */
uint64_t milliseconds_now(void);

#endif
