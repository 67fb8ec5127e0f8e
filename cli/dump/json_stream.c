#include "cli/dump/json_stream.h"

#include "cli/dump/names.h"

#define MAX_EXACT_NUMBER ((UINT64_C(1) << 53) - 1)

enum {
    VALUES_PER_LINE = 16
};

static void start_line(const struct json_stream *stream)
{
    putc('\n', stream->out);
    for (size_t i = 0; i < stream->depth; i++)
        fputs("  ", stream->out);
}

/* Keys are the program's own words, and need no escaping. */
static void begin_item(struct json_stream *stream, const char *key, bool is_group)
{
    if (stream->depth == 0)
        return;
    struct json_group *group = &stream->groups[stream->depth - 1];
    if (group->count > 0)
        putc(',', stream->out);
    bool line_is_full = group->count > 0 && group->count % VALUES_PER_LINE == 0;
    if (!stream->on_one_line && (group->is_array ? is_group || line_is_full : !group->in_array)) {
        start_line(stream);
        group->has_lines = true;
    } else if (group->count > 0) {
        putc(' ', stream->out);
    }
    group->count++;
    if (!group->is_array) {
        putc('"', stream->out);
        fputs(key, stream->out);
        fputs("\": ", stream->out);
    }
}

static void open_group(struct json_stream *stream, const char *key, bool is_array)
{
    begin_item(stream, key, true);
    putc(is_array ? '[' : '{', stream->out);
    if (stream->depth == stream->deepest)
        stream->groups = array_grow(stream->groups, stream->deepest++, sizeof *stream->groups);
    bool in_array = is_array || (stream->depth > 0 && stream->groups[stream->depth - 1].in_array);
    stream->groups[stream->depth++] = (struct json_group){is_array, in_array, false, 0};
}

void json_stream_object(struct json_stream *stream, const char *key)
{
    open_group(stream, key, false);
}

void json_stream_array(struct json_stream *stream, const char *key)
{
    open_group(stream, key, true);
}

void json_stream_close(struct json_stream *stream)
{
    const struct json_group *group = &stream->groups[--stream->depth];
    if (group->has_lines)
        start_line(stream);
    putc(group->is_array ? ']' : '}', stream->out);
    if (stream->depth == 0)
        putc('\n', stream->out);
}

void json_stream_value(struct json_stream *stream, const char *key, json_t *value)
{
    begin_item(stream, key, json_is_object(value));
    json_dumpf(value, stream->out, JSON_ENCODE_ANY);
    json_decref(value);
}

static void write_integer(struct json_stream *stream, const char *key, uint64_t magnitude,
                          bool negative)
{
    const char *quote = magnitude > MAX_EXACT_NUMBER ? "\"" : "";
    begin_item(stream, key, false);
    fprintf(stream->out, "%s%s%" PRIu64 "%s", quote, negative ? "-" : "", magnitude, quote);
}

void json_stream_number(struct json_stream *stream, const char *key, uint64_t number)
{
    write_integer(stream, key, number, false);
}

static void write_address(struct json_stream *stream, const char *key, uint64_t address)
{
    begin_item(stream, key, false);
    fprintf(stream->out, "\"0x%" PRIx64 "\"", address);
}

/* Takes over escaped, which is NULL for unknown. */
static void write_escaped(struct json_stream *stream, const char *key, char *escaped)
{
    json_stream_value(stream, key, escaped ? json_string_nocheck(escaped) : json_null());
    free(escaped);
}

static void write_name(struct json_stream *stream, const char *key, struct dbgcheck_text name)
{
    write_escaped(stream, key, name.data ? dump_escape(name) : NULL);
}

bool json_stream_node(struct json_stream *stream, const struct dbgcheck_node *node)
{
    uint64_t bits = (uint64_t)node->signed_number;
    switch (node->kind) {
    case DBGCHECK_NODE_OBJECT:
    case DBGCHECK_NODE_ARRAY:
        open_group(stream, node->key, node->kind == DBGCHECK_NODE_ARRAY);
        break;
    case DBGCHECK_NODE_END:
        json_stream_close(stream);
        break;
    case DBGCHECK_NODE_NULL:
        json_stream_value(stream, node->key, json_null());
        break;
    case DBGCHECK_NODE_BOOLEAN:
        json_stream_value(stream, node->key, json_boolean(node->number));
        break;
    case DBGCHECK_NODE_UNSIGNED:
        json_stream_number(stream, node->key, node->number);
        break;
    case DBGCHECK_NODE_ADDRESS:
        write_address(stream, node->key, node->number);
        break;
    case DBGCHECK_NODE_SIGNED:
        write_integer(stream, node->key, node->signed_number < 0 ? 0 - bits : bits,
                      node->signed_number < 0);
        break;
    case DBGCHECK_NODE_TEXT:
        write_name(stream, node->key, node->text);
        break;
    }
    return !ferror(stream->out);
}

void json_stream_range(struct json_stream *stream, const struct dbgcheck_location *location,
                       bool has_units)
{
    if (has_units)
        json_stream_number(stream, "unit", location->unit);
    write_address(stream, "first", location->first);
    write_address(stream, "last", location->last);
}

static void write_if_known(struct json_stream *stream, const char *key, uint64_t number,
                           bool negative)
{
    if (number == 0)
        json_stream_value(stream, key, json_null());
    else
        write_integer(stream, key, number, negative);
}

void json_stream_source(struct json_stream *stream, const struct dbgcheck_location *location)
{
    write_escaped(stream, "file", dump_escape_path(location));
    write_if_known(stream, "line", location->line, location->line_is_negative);
    write_if_known(stream, "column", location->column, false);
    write_name(stream, "symbol", location->symbol);
}

void json_stream_free(struct json_stream *stream)
{
    free(stream->groups);
}
