/* The verdict, then an object a line for each row. The keys are public and permanent. */
#include "cli/inspect/views.h"

enum {
    INSPECTION_VERSION = 1,
    SHOWN_BYTES = 32,
};

struct json_view {
    struct view *view;
    struct json_stream stream;
    bool has_units;
};

json_t *json_hex(struct dbgcheck_text bytes, size_t longest)
{
    static const char digits[] = "0123456789abcdef";
    bytes = text_up_to(bytes, longest);
    char *hex = allocate(bytes.size + 1, 2);
    for (size_t i = 0; i < bytes.size; i++) {
        hex[2 * i] = digits[bytes.data[i] >> 4];
        hex[2 * i + 1] = digits[bytes.data[i] & 15];
    }
    json_t *string = json_string_nocheck(hex);
    free(hex);
    return string;
}

void json_stream_verdict(struct json_stream *stream, const struct inspection *inspection)
{
    json_stream_number(stream, "version", INSPECTION_VERSION);
    json_stream_value(stream, "file", verdict_json(inspection->verdict));
    json_stream_number(stream, "size", inspection->subject->input.content.size);
}

static void write_details(struct json_stream *stream, const struct row *row)
{
    json_stream_object(stream, "details");
    for (size_t i = 0; i < row->detail_count; i++) {
        struct dbgcheck_node detail = row->details[i];
        if (detail.text.size > row->field.length)
            detail.text = text_up_to(detail.text, LONGEST_DETAIL);
        json_stream_node(stream, &detail);
    }
    json_stream_close(stream);
}

static void write_location(struct json_view *writer, struct dbgcheck_location location)
{
    json_stream_object(&writer->stream, "location");
    if (location.first <= location.last)
        json_stream_range(&writer->stream, &location, writer->has_units);
    json_stream_source(&writer->stream, &location);
    json_stream_close(&writer->stream);
}

static bool write_row(void *context, const struct row *row)
{
    struct json_view *writer = context;
    struct json_stream *stream = &writer->stream;
    struct dbgcheck_node field = row->field;
    if (!row->is_selected)
        return true;
    writer->view->rows++;
    json_stream_object(stream, NULL);
    json_stream_value(stream, "path", json_string_nocheck(row->path));
    json_stream_number(stream, "offset", field.offset);
    json_stream_number(stream, "length", field.length);
    json_stream_value(stream, "bytes", json_hex(row->bytes, SHOWN_BYTES));
    if (field.compressed)
        json_stream_value(stream, "compressed", json_true());
    if (field.overlaps)
        json_stream_value(stream, "overlaps", json_true());
    field.key = "value";
    if (field.kind == DBGCHECK_NODE_GAP)
        json_stream_value(stream, "gap", json_true());
    else if (!node_is_group(&field) && field.kind != DBGCHECK_NODE_BYTES)
        json_stream_node(stream, &field);
    if (row->detail_count > 0)
        write_details(stream, row);
    if (field.location)
        write_location(writer, location_in_short(*field.location));
    if (row->finding_count > 0) {
        json_stream_array(stream, "findings");
        for (size_t i = 0; i < row->finding_count; i++)
            json_stream_number(stream, NULL, row->findings[i]);
        json_stream_close(stream);
    }
    json_stream_close(stream);
    return !ferror(stream->out);
}

enum dbgcheck_status view_json(struct view *view, const struct inspection *inspection)
{
    const struct dbgcheck_format *format = inspection->verdict->format;
    struct json_view writer = {view, {.out = view->out}, format && format->has_units};
    json_stream_object(&writer.stream, NULL);
    json_stream_verdict(&writer.stream, inspection);
    json_stream_array(&writer.stream, "fields");
    enum dbgcheck_status status = inspection_visit(inspection, write_row, &writer);
    /* What is not whole must not parse. */
    while (status == DBGCHECK_OK && writer.stream.depth > 0)
        json_stream_close(&writer.stream);
    json_stream_free(&writer.stream);
    return status;
}
