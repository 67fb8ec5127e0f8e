/* The bytes around a finding, copied so that the file can be closed before it is reported. */
#ifndef CLI_EXCERPT_H
#define CLI_EXCERPT_H

#include "cli/support/base.h"

enum {
    EXCERPT_ROW = 16,
    EXCERPT_CAPACITY = 96,
};

struct excerpt {
    uint8_t bytes[EXCERPT_CAPACITY]; /* Rows of a binary file, or part of a line of text. */
    size_t size;
    uint64_t offset; /* Of bytes[0], in the file or in its decompressed data. */
    size_t mark;     /* The faulty bytes, as far as they are in the excerpt. */
    size_t mark_size;
    /* For text only. */
    bool cut_before;
    bool cut_after;
    uint64_t first_column; /* From 1, in code points. */
    uint64_t end_column;   /* Just past the fault, on the same line. */
};

/* content is the file, or its decompressed data if the finding lies in that. */
void excerpt_take(struct excerpt *excerpt, const struct dbgcheck_finding *finding,
                  struct dbgcheck_text content);

/* The line of a source, which must have it. */
void excerpt_take_source(struct excerpt *excerpt, const struct dbgcheck_source_place *place);

/* Bytes in the character that starts there: 1 for a byte that is not UTF-8, as in Latin-1. */
size_t character_size(const uint8_t *bytes, size_t size);

#endif
