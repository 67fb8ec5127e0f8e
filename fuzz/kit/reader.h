/* Drives the user's reader, for the fuzz target and for the conform protocol alike. */
#ifndef FUZZ_KIT_READER_H
#define FUZZ_KIT_READER_H

#include "cli/support/base.h"

#include <dbgcheck/reader.h>

struct opened_file {
    uint8_t *copy;       /* Of just the file's size, so that a sanitizer sees a read past it. */
    void *handle;        /* NULL if the reader rejected it. */
    const char *problem; /* Why. */
};

/* Ends the process if dbgcheck_reader_under_test is not filled in as it must be. */
const struct dbgcheck_format *tested_format(void);

struct opened_file tested_open(struct dbgcheck_text content);
void tested_close(struct opened_file *file);

/* Prints the reader's line for the query that begins this one. False if there is no query. */
bool tested_answer(FILE *out, const struct opened_file *file, struct dbgcheck_text line);

/* Speaks the conform protocol for the one file that arguments names. */
enum exit_status tested_conform(int count, char *const *arguments);

#endif
