/* A file on disk, with the executable that belongs beside it. */
#ifndef CLI_READER_FILES_H
#define CLI_READER_FILES_H

#include "cli/subject.h"
#include "generators/core/specimen.h"

/* Each complains and returns false on failure. */

/* Adds a copy of the file to content. */
bool read_whole(const char *path, uint64_t max_size, struct buffer *content);

/* write_file is write_whole() or write_quickly(). executable may be NULL. */
bool write_with_executable(const struct dbgcheck_format *format, const char *path,
                           const struct buffer *file, const struct buffer *executable,
                           bool (*write_file)(const char *path, const struct buffer *content));

/* Where the executable goes for a file of this name; NULL if it has no place. free() it. */
char *executable_path(const struct dbgcheck_format *format, const char *path);

/* For a command that writes output from input: refuses to write over it, or over a terminal. */
bool output_is_fit(const char *output, const char *input, const struct dbgcheck_format *format);

/* NULL, or unknown, if there is none. */
const struct buffer *executable_of(const struct specimen *specimen);
struct dbgcheck_text executable_text(const struct specimen *specimen);

#endif
