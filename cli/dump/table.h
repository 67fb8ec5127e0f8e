/* A location table in memory, packed into a few bytes a row, to be read from start to end. */
#ifndef CLI_DUMP_TABLE_H
#define CLI_DUMP_TABLE_H

#include "cli/support/json.h"
#include "generators/core/buffer.h"

/* Zero it to start. */
struct table {
    const struct dbgcheck_format *format;
    uint64_t errors; /* In the file that it came from. */
    uint64_t row_count;

    struct buffer packed;
    struct row_names *names; /* One for each run of rows that share them. */
    size_t name_count;
    struct dbgcheck_location latest;
    json_t *strings; /* Holds the names of a saved dump. */
};

/* The row's names must last as long as the table. False if it does not come after the last row. */
bool table_add(struct table *table, const struct dbgcheck_location *row);

/* Gives a name from a saved dump as raw bytes that last as long as the table. */
struct dbgcheck_text table_keep_name(struct table *table, struct dbgcheck_text escaped);

void table_free(struct table *table);

/* Start with just table set. */
struct table_reader {
    const struct table *table;
    size_t pos;
    size_t names_read;
    struct dbgcheck_location row;
};

/* Moves reader->row on; false at the end. */
bool table_next(struct table_reader *reader);

#endif
