/* What a file says beside its table of locations, and how dumps and diffs write that. */
#ifndef CLI_DUMP_SERIES_H
#define CLI_DUMP_SERIES_H

#include "cli/dump/json_stream.h"
#include "cli/dump/table.h"

enum {
    SERIES_KIND_COUNT = DBGCHECK_SERIES_LINE + 1,
    VALUE_KIND_COUNT = DBGCHECK_VALUE_BYTES + 1,
};

extern const char *const series_names[SERIES_KIND_COUNT];
extern const char *const value_keys[VALUE_KIND_COUNT];    /* In JSON. */
extern const char *const value_openers[VALUE_KIND_COUNT]; /* In text, where a quote closes them. */

struct series {
    uint64_t segment;
    enum dbgcheck_series_kind kind;
    struct dbgcheck_text key;
    struct table rows;
};

/* As strcmp(), by all but the rows. */
int series_order(const struct series *a, const struct series *b);

/* A value is kept in the fields of a location, so that one table and one comparison serve both. */
struct dbgcheck_location series_row_of(const struct dbgcheck_value *value);
struct dbgcheck_value series_value_of(const struct series *series,
                                      const struct dbgcheck_location *row);

/* An index in decimal, an address in hex. */
void series_put_position(struct writer *writer, enum dbgcheck_series_kind kind, uint64_t position);
void series_put_value(struct writer *writer, const struct dbgcheck_value *value);

/* Members of an open object: "series", "segment", "key", "first" and "last"; and the value. */
void series_write_range(struct json_stream *stream, const struct dbgcheck_value *value);
void series_write_value(struct json_stream *stream, const struct dbgcheck_value *value);

#endif
