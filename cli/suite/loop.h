/* Runs a child for each of some numbered tasks, several at a time, and shows the progress. */
#ifndef CLI_SUITE_LOOP_H
#define CLI_SUITE_LOOP_H

#include "cli/suite/child.h"

enum task_end {
    TASK_PASSED,
    TASK_FAILED,
    TASK_TROUBLE, /* It has complained, and the run cannot go on. */
};

struct loop {
    size_t task_count;
    size_t jobs;      /* At most MAX_JOBS. No two tasks have the same job at once. */
    uint64_t timeout; /* In milliseconds. */
    const char *noun; /* For the progress: "cases". */
    void *context;
    /* Starts the child, whose timeout is set, unless the task turns out to need none. Complains
     * and returns false if it cannot. */
    bool (*start)(void *context, size_t job, size_t task, struct child *child);
    enum task_end (*finish)(void *context, size_t job, size_t task, const struct child *child);
};

/* Call it between children_begin() and children_end(). Returns false after trouble or an
 * interruption; no child is left running, but tasks that were started may not have been finished.
 */
bool loop_run(const struct loop *loop);

#endif
