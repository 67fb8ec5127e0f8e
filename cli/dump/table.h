/* A location table to be read from start to end: packed into a few bytes a row, or else passed
 * through a feed while it is being read. */
#ifndef CLI_DUMP_TABLE_H
#define CLI_DUMP_TABLE_H

#include "cli/dump/feed.h"
#include "cli/support/json.h"
#include "generators/core/buffer.h"

/* Zero it to start. */
struct table {
    const struct dbgcheck_format *format;
    uint64_t errors; /* In the file that it came from. */
    uint64_t row_count;
    bool has_line;

    /* If set, only the producer may touch the other members until the rows have ended, apart from
     * format once there are any. */
    struct feed *feed;
    struct buffer packed;
    struct row_names *names; /* One for each run of rows that share them. */
    size_t name_count;
    struct dbgcheck_location latest;
    json_t *strings; /* Holds the names of a saved dump. */
};

/* The row's names must last as long as the table. False if it does not come after the last row. */
bool table_add(struct table *table, const struct dbgcheck_location *row);

/* Gives a name from a saved dump as raw bytes that last as long as the table. lasting is text that
 * does so too, and in which the name may stand as it is. */
struct dbgcheck_text table_keep_name(struct table *table, struct dbgcheck_text escaped,
                                     struct dbgcheck_text lasting);

void table_free(struct table *table);

/* Start with table and feed set. */
struct table_reader {
    const struct table *table;
    size_t pos;
    size_t names_read;
    struct dbgcheck_location row;
    struct feed *feed; /* The table's. */
    const struct dbgcheck_location *batch;
    size_t batch_size;
    bool broke_off; /* The producer failed. */
};

bool table_next_slowly(struct table_reader *reader);

/* Moves reader->row on; false at the end. */
static inline bool table_next(struct table_reader *reader)
{
    if (reader->pos >= reader->batch_size)
        return table_next_slowly(reader);
    reader->row = reader->batch[reader->pos++];
    return true;
}

#endif
