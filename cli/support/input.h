/* Brings a file, a pipe or stdin into memory. Any thread may call these. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/support/base.h"

#include <sys/stat.h>

#define DEFAULT_MAX_INPUT (UINT64_C(2) << 30)

struct input {
    const char *path; /* "-" is stdin. */
    struct dbgcheck_text content;
    char *problem; /* Why the last call failed, without the path. */
    bool too_large;

    void *block;
    bool mapped;
    int descriptor;     /* Open while mapped. */
    struct stat status; /* When it was opened. */
    size_t watch_slot;
};

/* Call input_close() whatever this returns. *input must not move until then. */
bool input_open(struct input *input, const char *path, uint64_t max_size);

/* Like input_open(), but a regular file is not refused for its size: being mapped, it costs
 * nothing until it is read. input_within_limit() applies the limit later. */
bool input_open_lazily(struct input *input, const char *path, uint64_t max_size);
bool input_within_limit(struct input *input, uint64_t max_size);

/* For a config file, a baseline or the like. Complains if it fails. */
bool input_open_settings(struct input *input, const char *path);

/* False if the file has changed since it was opened, so that no verdict on it can be trusted. */
bool input_unchanged(struct input *input);

/* For a reader that has moved on from one place to another: now and then lets the system take back
 * mapped pages well behind it. They come again if they are read. input may be NULL. */
void input_release(const struct input *input, const uint8_t *from, const uint8_t *to);

/* These set input->problem, and return false. */
bool input_fail_with_errno(struct input *input, const char *action);
bool input_fail(struct input *input, const char *format, ...) PRINTF_LIKE(2, 3);

void input_close(struct input *input);

#endif
