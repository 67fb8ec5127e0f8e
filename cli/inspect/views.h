/* The three forms in which an inspection is written. */
#ifndef CLI_INSPECT_VIEWS_H
#define CLI_INSPECT_VIEWS_H

#include "cli/dump/json_stream.h"
#include "cli/inspect/rows.h"
#include "cli/reports/report.h"

struct view {
    FILE *out;
    struct text_style style;
    struct shelf *shelf; /* NULL without --sources. */
    uint64_t rows;       /* How many were selected. */
};

enum dbgcheck_status view_text(struct view *view, const struct inspection *inspection);
enum dbgcheck_status view_json(struct view *view, const struct inspection *inspection);
enum dbgcheck_status view_page(struct view *view, const struct inspection *inspection);

/* What a row says after its path, on one line. Of its own text it gives up to longest bytes. */
void print_row_value(FILE *out, const struct inspection *inspection, const struct row *row,
                     size_t longest);

/* Members of an open object: "version" and "file", which is as in check's report. */
void json_stream_verdict(struct json_stream *stream, const struct inspection *inspection);

/* Up to longest of the bytes, as a JSON string of hex digits. */
json_t *json_hex(struct dbgcheck_text bytes, size_t longest);

static inline struct dbgcheck_text text_up_to(struct dbgcheck_text text, size_t longest)
{
    return (struct dbgcheck_text){text.data, text.size < longest ? text.size : longest};
}

/* With names of at most LONGEST_DETAIL bytes. */
static inline struct dbgcheck_location location_in_short(struct dbgcheck_location location)
{
    location.directory = text_up_to(location.directory, LONGEST_DETAIL);
    location.file = text_up_to(location.file, LONGEST_DETAIL);
    location.symbol = text_up_to(location.symbol, LONGEST_DETAIL);
    return location;
}

#endif
