/* Writes a dump in JSON form. */
#include "cli/dump/dump.h"
#include "cli/dump/version_1.h"
#include "cli/reports/report.h"

struct json_dump {
    struct json_stream stream;
    bool has_units;
};

/* These are as in the check command's JSON report. */
static void write_verdict(struct json_stream *stream, const struct subject *subject)
{
    static const char *const keys[] = {"format",   "variant", "has_debug_info",
                                       "complete", "counts",  "omitted"};
    struct verdict verdict;
    verdict_of_result(&verdict, subject->input.path, subject->input.content, subject->result);
    json_t *report = verdict_json(&verdict);
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        json_stream_value(stream, keys[i], json_incref(json_object_get(report, keys[i])));
    const json_t *findings = json_object_get(report, "findings");
    json_stream_array(stream, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++)
        json_stream_value(stream, NULL, json_incref(json_array_get(findings, i)));
    json_stream_close(stream);
    json_decref(report);
    verdict_free(&verdict);
}

static bool write_row(void *context, const struct dbgcheck_location *row)
{
    struct json_dump *dump = context;
    json_stream_object(&dump->stream, NULL);
    json_stream_range(&dump->stream, row, dump->has_units);
    json_stream_source(&dump->stream, row);
    json_stream_close(&dump->stream);
    return !dump->stream.writer.failed;
}

static bool write_value(void *context, const struct dbgcheck_value *value)
{
    struct json_stream *stream = context;
    json_stream_object(stream, NULL);
    series_write_range(stream, value);
    series_write_value(stream, value);
    json_stream_close(stream);
    return !stream->writer.failed;
}

static bool write_structure(void *stream, const struct dbgcheck_node *node)
{
    if (((struct json_stream *)stream)->depth > 1)
        return json_stream_node(stream, node);
    struct dbgcheck_node named = *node;
    named.key = "structures";
    return json_stream_node(stream, &named);
}

enum dbgcheck_status dump_json(FILE *out, const struct subject *subject)
{
    const struct dbgcheck_format *format = dbgcheck_summary_of(subject->result)->format;
    bool has_series = version_1_leaves_out(format);
    struct json_dump dump = {{.out = out}, format->has_units};
    struct json_stream *stream = &dump.stream;
    json_stream_object(stream, NULL);
    json_stream_number(stream, "version", has_series ? DUMP_VERSION : 1);
    write_verdict(stream, subject);
    json_stream_array(stream, "locations");
    enum dbgcheck_status status = dbgcheck_list_locations(subject->result, write_row, &dump);
    json_stream_close(stream);
    if (status == DBGCHECK_OK && has_series) {
        json_stream_array(stream, "series");
        status = dbgcheck_list_series(subject->result, write_value, stream);
        json_stream_close(stream);
    }
    if (status == DBGCHECK_OK)
        status = dbgcheck_describe(subject->result, write_structure, stream);
    /* A dump that is not whole must not parse. */
    if (status == DBGCHECK_OK)
        json_stream_close(stream);
    json_stream_free(stream);
    return status;
}
