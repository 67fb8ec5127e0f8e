/* The rows of a file: runs of bytes with one file, line and symbol. Equal neighbours are one row,
 * unless a #symbol or another file's name comes between them. */
#ifndef ONRAMP_ROWS_H
#define ONRAMP_ROWS_H

#include "onramp/read/state.h"

struct onramp_row {
    uint64_t first;
    uint64_t end; /* 0: there is no such row. */
    uint64_t line;
    struct dbgcheck_text file;
    struct dbgcheck_text symbol;
    size_t line_at;       /* The offset of the text line that last changed the row's line. */
    struct span count_at; /* The row's last count. */
    bool starts_symbol;
    bool starts_file; /* Another file was named since the row before, if only in passing. */
};

/* Starts zeroed but for the input. */
struct onramp_rows {
    struct dbgcheck_text input;
    struct onramp_row row;
    struct onramp_row next; /* So far only its first count. */
    size_t pos;
    size_t line_at;
    struct onramp_state state;
    bool named_archive; /* Some #line so far did, whether or not it covers bytes. */
};

/* Moves rows->row on. Returns false after the last. */
bool onramp_next_row(struct onramp_rows *rows);

#endif
