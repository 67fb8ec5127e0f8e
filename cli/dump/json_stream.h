/* Writes a JSON document of any size without holding it. Jansson encodes all but plain values.
 *
 * Every 64-bit value stays exact in every parser: an address is a hex string, and a number past
 * 2^53 is a decimal string. */
#ifndef CLI_DUMP_JSON_STREAM_H
#define CLI_DUMP_JSON_STREAM_H

#include "cli/support/json.h"
#include "cli/support/writer.h"

struct json_group {
    bool is_array;
    bool in_array; /* Itself or at any depth; an object there takes one line. */
    bool has_lines;
    size_t count;
};

/* Start with just out set. It is done, and all is in out, when its first group is closed. */
struct json_stream {
    FILE *out;
    bool on_one_line; /* Each root object, of which there may then be several. */
    struct writer writer;
    struct json_group *groups;
    size_t depth;
    size_t deepest;
};

/* key is NULL for the root and in an array. */
void json_stream_object(struct json_stream *stream, const char *key);
void json_stream_array(struct json_stream *stream, const char *key);
void json_stream_close(struct json_stream *stream);
void json_stream_value(struct json_stream *stream, const char *key, json_t *value); /* Takes it. */
void json_stream_number(struct json_stream *stream, const char *key, uint64_t number);

/* A visitor for dbgcheck_describe(); false once the output has failed. */
bool json_stream_node(struct json_stream *stream, const struct dbgcheck_node *node);

/* Members of an open object: "unit" (if has_units), "first" and "last"; and the rest. */
void json_stream_range(struct json_stream *stream, const struct dbgcheck_location *location,
                       bool has_units);
void json_stream_source(struct json_stream *stream, const struct dbgcheck_location *location);

void json_stream_free(struct json_stream *stream);

#endif
