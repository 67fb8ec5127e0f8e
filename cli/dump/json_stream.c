#include "cli/dump/json_stream.h"

#include "cli/dump/names.h"

#define MAX_EXACT_NUMBER ((UINT64_C(1) << 53) - 1)

enum {
    VALUES_PER_LINE = 16
};

static void start_line(struct json_stream *stream)
{
    writer_char(&stream->writer, '\n');
    for (size_t i = 0; i < stream->depth; i++)
        writer_string(&stream->writer, "  ");
}

/* Keys are the program's own short words, and need no escaping. Gives room for a plain value. */
static inline char *begin_item(struct json_stream *stream, const char *key, bool is_group)
{
    enum {
        ROOM = 256
    };
    struct writer *writer = &stream->writer;
    if (stream->depth == 0) {
        writer->out = stream->out;
        return writer_room(writer, ROOM);
    }
    struct json_group *group = &stream->groups[stream->depth - 1];
    size_t count = group->count++;
    char *at = writer_room(writer, ROOM);
    if (count > 0)
        *at++ = ',';
    bool line_is_full = count > 0 && count % VALUES_PER_LINE == 0;
    if ((group->is_array ? is_group || line_is_full : !group->in_array) && !stream->on_one_line) {
        writer->next = at;
        start_line(stream);
        group->has_lines = true;
        at = writer_room(writer, ROOM);
    } else if (count > 0) {
        *at++ = ' ';
    }
    if (!group->is_array) {
        *at++ = '"';
        for (const char *end = at + ROOM / 2; *key && at < end;)
            *at++ = *key++;
        *at++ = '"';
        *at++ = ':';
        *at++ = ' ';
    }
    return writer->next = at;
}

static void write_word(struct json_stream *stream, const char *key, const char *word)
{
    begin_item(stream, key, false);
    writer_string(&stream->writer, word);
}

static void open_group(struct json_stream *stream, const char *key, bool is_array)
{
    begin_item(stream, key, true);
    writer_char(&stream->writer, is_array ? '[' : '{');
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
    writer_char(&stream->writer, group->is_array ? ']' : '}');
    if (stream->depth == 0) {
        writer_char(&stream->writer, '\n');
        writer_flush(&stream->writer);
    }
}

static int write_encoded(const char *text, size_t size, void *writer)
{
    writer_bytes(writer, text, size);
    return 0;
}

void json_stream_value(struct json_stream *stream, const char *key, json_t *value)
{
    begin_item(stream, key, json_is_object(value));
    json_dump_callback(value, write_encoded, &stream->writer, JSON_ENCODE_ANY);
    json_decref(value);
}

static void write_integer(struct json_stream *stream, const char *key, uint64_t magnitude,
                          bool negative)
{
    char *at = begin_item(stream, key, false);
    if (magnitude > MAX_EXACT_NUMBER)
        *at++ = '"';
    if (negative)
        *at++ = '-';
    at = put_decimal(at, magnitude);
    if (magnitude > MAX_EXACT_NUMBER)
        *at++ = '"';
    stream->writer.next = at;
}

void json_stream_number(struct json_stream *stream, const char *key, uint64_t number)
{
    write_integer(stream, key, number, false);
}

static void write_address(struct json_stream *stream, const char *key, uint64_t address)
{
    char *at = begin_item(stream, key, false);
    *at++ = '"';
    at = put_hex(at, address);
    *at++ = '"';
    stream->writer.next = at;
}

/* The name of a location, which may be in two parts. */
static void write_path(struct json_stream *stream, const char *key,
                       const struct dbgcheck_location *location)
{
    char plain[512];
    const char *end = put_plain_name(plain, sizeof plain, location->directory, location->file);
    if (end) {
        write_word(stream, key, "\"");
        writer_bytes(&stream->writer, plain, (size_t)(end - plain));
        writer_char(&stream->writer, '"');
    } else if (!location_has_path(location)) {
        write_word(stream, key, "null");
    } else {
        char *escaped = dump_escape_path(location);
        json_stream_value(stream, key, json_string_nocheck(escaped));
        free(escaped);
    }
}

static void write_name(struct json_stream *stream, const char *key, struct dbgcheck_text name)
{
    write_path(stream, key, &(struct dbgcheck_location){.file = name});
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
    case DBGCHECK_NODE_BYTES:
    case DBGCHECK_NODE_GAP:
        write_word(stream, node->key, "null");
        break;
    case DBGCHECK_NODE_BOOLEAN:
        write_word(stream, node->key, node->number ? "true" : "false");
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
    case DBGCHECK_NODE_WORDS:
        write_name(stream, node->key, node->text);
        break;
    }
    return !stream->writer.failed;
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
        write_word(stream, key, "null");
    else
        write_integer(stream, key, number, negative);
}

void json_stream_source(struct json_stream *stream, const struct dbgcheck_location *location)
{
    write_path(stream, "file", location);
    write_if_known(stream, "line", location->line, location->line_is_negative);
    write_if_known(stream, "column", location->column, false);
    write_name(stream, "symbol", location->symbol);
}

void json_stream_free(struct json_stream *stream)
{
    writer_end(&stream->writer);
    free(stream->groups);
}
