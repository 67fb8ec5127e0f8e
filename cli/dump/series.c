#include "cli/dump/series.h"

#include "cli/dump/names.h"

const char *const series_names[SERIES_KIND_COUNT] = {
    [DBGCHECK_SERIES_ANNOTATION] = "annotation",
    [DBGCHECK_SERIES_LINE_STREAM] = "line-stream",
    [DBGCHECK_SERIES_SOURCE] = "source",
    [DBGCHECK_SERIES_FILE] = "file",
    [DBGCHECK_SERIES_LINE] = "line",
};
const char *const value_keys[VALUE_KIND_COUNT] = {"number", "text", "bytes"};
const char *const value_openers[VALUE_KIND_COUNT] = {"", "\"", "b\""};

int series_order(const struct series *a, const struct series *b)
{
    if (a->segment != b->segment)
        return a->segment < b->segment ? -1 : 1;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    if (a->key.size != b->key.size)
        return a->key.size < b->key.size ? -1 : 1;
    return a->key.size == 0 || a->key.data == b->key.data
               ? 0
               : memcmp(a->key.data, b->key.data, a->key.size);
}

struct dbgcheck_location series_row_of(const struct dbgcheck_value *value)
{
    return (struct dbgcheck_location){
        .first = value->first,
        .last = value->last,
        .symbol = value->text,
        .line = (uint64_t)value->number,
        .column = (uint64_t)value->kind + 1, /* Never 0, so that the number 0 says something. */
    };
}

struct dbgcheck_value series_value_of(const struct series *series,
                                      const struct dbgcheck_location *row)
{
    return (struct dbgcheck_value){
        .segment = series->segment,
        .series = series->kind,
        .key = series->key,
        .first = row->first,
        .last = row->last,
        .kind = (enum dbgcheck_value_kind)(row->column > 0 ? row->column - 1 : 0),
        .number = (int64_t)row->line,
        .text = row->symbol,
    };
}

void series_put_position(struct writer *writer, enum dbgcheck_series_kind kind, uint64_t position)
{
    char *at = writer_room(writer, LONGEST_NUMBER);
    writer->next =
        kind == DBGCHECK_SERIES_LINE_STREAM ? put_decimal(at, position) : put_hex(at, position);
}

void series_put_value(struct writer *writer, const struct dbgcheck_value *value)
{
    if (value->kind == DBGCHECK_VALUE_NUMBER) {
        uint64_t bits = (uint64_t)value->number;
        if (value->number < 0)
            writer_char(writer, '-');
        writer->next =
            put_decimal(writer_room(writer, LONGEST_NUMBER), value->number < 0 ? 0 - bits : bits);
        return;
    }
    char *escaped = dump_escape(value->text);
    writer_string(writer, value_openers[value->kind]);
    writer_string(writer, escaped);
    writer_char(writer, '"');
    free(escaped);
}

static void write_text(struct json_stream *stream, const char *key, struct dbgcheck_text text)
{
    json_stream_node(stream, &(struct dbgcheck_node){DBGCHECK_NODE_TEXT, key, .text = text});
}

void series_write_range(struct json_stream *stream, const struct dbgcheck_value *value)
{
    json_stream_value(stream, "series", json_string(series_names[value->series]));
    json_stream_number(stream, "segment", value->segment);
    write_text(stream, "key", value->key);
    json_stream_range(
        stream, &(struct dbgcheck_location){.first = value->first, .last = value->last}, false);
}

void series_write_value(struct json_stream *stream, const struct dbgcheck_value *value)
{
    const char *key = value_keys[value->kind];
    if (value->kind == DBGCHECK_VALUE_NUMBER)
        json_stream_node(stream, &(struct dbgcheck_node){DBGCHECK_NODE_SIGNED, key,
                                                         .signed_number = value->number});
    else
        write_text(stream, key, value->text);
}
