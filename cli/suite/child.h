/* Runs programs side by side, each in a process group of its own, and never blocks on one. */
#ifndef CLI_SUITE_CHILD_H
#define CLI_SUITE_CHILD_H

#include "cli/suite/sanitizers.h"
#include "generators/core/buffer.h"

#include <sys/types.h>

/* What a child prints is read to its end, but only the start is kept. */
struct child_output {
    int descriptor;
    struct buffer kept;
    size_t limit;
    struct sanitizer_watch sanitizer;
};

/* Zero it; then set folder, input, the outputs' limits and timeout. */
struct child {
    const char *folder;         /* Where it runs; NULL for here. */
    struct dbgcheck_text input; /* What is yet to be written to its stdin. */
    struct child_output out;
    struct child_output err;
    uint64_t timeout; /* In milliseconds, like the next two. */
    uint64_t started;
    uint64_t elapsed;
    int input_descriptor;
    pid_t pid; /* 0 unless it is running. */
    bool timed_out;
    int status; /* As from waitpid(). */
};

/* From children_begin() to children_end(), a signal that would end the program is put off, so that
 * the caller can tidy up; children_end() then dies of it. */
bool children_begin(void);
bool children_interrupted(void);
void children_end(void);

/* Complains and returns false if the command cannot be started. */
bool child_start(struct child *child, char *const *command);

/* Waits until something happens to the running ones among up to MAX_JOBS children, and stops those
 * that have exited or run out of time. */
void children_wait(struct child *children, size_t count);

/* Ends a running child's whole process group, and collects its status and its last output. */
void child_stop(struct child *child);

/* The first line of a sanitizer's report, or NULL. */
const char *child_sanitizer_report(const struct child *child);

void child_free(struct child *child);

#endif
