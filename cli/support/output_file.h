/* Writes a file whole or not at all: into a temporary beside it, which then takes its place.
 * For the main thread only. */
#ifndef CLI_OUTPUT_FILE_H
#define CLI_OUTPUT_FILE_H

#include "cli/support/base.h"
#include "cli/support/temporaries.h"

struct output_file {
    FILE *stream;
    const char *path;
    char *target; /* path with symbolic links followed. */
    /* It has no path for "-", which is stdout, and for a device or a pipe. */
    struct temporary temporary;
};

/* Both complain and return false on failure. *file must not move while it is open. */
bool output_file_open(struct output_file *file, const char *path);
bool output_file_commit(struct output_file *file);

/* Closes the file and leaves what was there before. */
void output_file_discard(struct output_file *file);

/* Flushes a stream. Gives 0 if all that was ever printed to it was written, or else why not, as an
 * errno value. */
int stream_failure(FILE *stream);

/* True if both paths lead to one regular file, or are the same words. */
bool is_same_file(const char *a, const char *b);

#endif
