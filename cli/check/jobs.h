/* Does numbered tasks on several threads, and hands them in in their order. */
#ifndef CLI_JOBS_H
#define CLI_JOBS_H

#include "cli/support/base.h"

struct jobs {
    size_t task_count;
    size_t thread_count; /* The calling thread is one of them. */
    void (*work)(void *context, size_t task);
    void (*hand_in)(void *context, size_t task); /* One at a time, on any of the threads. */
    void *context;
};

void jobs_run(const struct jobs *jobs);

#endif
