#include "cli/dump/dump.h"

#include "cli/dump/json_stream.h"
#include "cli/dump/names.h"
#include "cli/dump/version_1.h"
#include "cli/reports/report.h"

struct text_dump {
    FILE *out;
    bool has_units;
    uint64_t ranges;
};

struct json_dump {
    struct json_stream stream;
    bool has_units;
};

void print_position(FILE *out, uint64_t unit, uint64_t address, bool has_units)
{
    if (has_units)
        fprintf(out, "%" PRIu64 ":%" PRIu64, unit, address);
    else
        fprintf(out, "0x%" PRIx64, address);
}

/* Takes over escaped, which is NULL for unknown. */
static void print_name_field(FILE *out, char *escaped)
{
    putc('\t', out);
    fputs(!escaped ? "-" : strcmp(escaped, "-") == 0 ? "\\x2d" : escaped, out);
    free(escaped);
}

static void print_number_field(FILE *out, uint64_t number, bool negative)
{
    fputs(negative || number == 0 ? "\t-" : "\t", out);
    if (number > 0)
        fprintf(out, "%" PRIu64, number);
}

static bool print_row(void *context, const struct dbgcheck_location *row)
{
    struct text_dump *dump = context;
    FILE *out = dump->out;
    print_position(out, row->unit, row->first, dump->has_units);
    putc('\t', out);
    print_position(out, row->unit, row->last, dump->has_units);
    print_name_field(out, dump_escape_path(row));
    print_number_field(out, row->line, row->line_is_negative);
    print_number_field(out, row->column, false);
    print_name_field(out, row->symbol.data ? dump_escape(row->symbol) : NULL);
    putc('\n', out);
    dump->ranges++;
    return !ferror(out);
}

static bool print_value(void *context, const struct dbgcheck_value *value)
{
    struct text_dump *dump = context;
    FILE *out = dump->out;
    fprintf(out, DUMP_SERIES "%s\t%" PRIu64, series_names[value->series], value->segment);
    print_name_field(out, value->key.data ? dump_escape(value->key) : NULL);
    putc('\t', out);
    series_print_position(out, value->series, value->first);
    putc('\t', out);
    series_print_position(out, value->series, value->last);
    putc('\t', out);
    series_print_value(out, value);
    putc('\n', out);
    dump->ranges++;
    return !ferror(out);
}

static bool stop_at_value(void *unused, const struct dbgcheck_value *value)
{
    (void)unused;
    (void)value;
    return false;
}

static bool stop_at_line(void *has_rows, const struct dbgcheck_location *row)
{
    *(bool *)has_rows = true;
    return row->line == 0;
}

/* The lowest that tells all, so that a dump that is kept changes only when its file does. Version 1
 * without a line would be taken for one that has left out the line stream. */
static int text_version(const struct subject *subject)
{
    struct dbgcheck_result *result = subject->result;
    bool has_rows = false;
    bool holds_more =
        parts_unread(result) != 0 ||
        dbgcheck_list_series(result, stop_at_value, NULL) != DBGCHECK_OK ||
        (version_1_leaves_out(dbgcheck_summary_of(result)->format) &&
         dbgcheck_list_locations(result, stop_at_line, &has_rows) == DBGCHECK_OK && has_rows);
    return holds_more ? DUMP_VERSION : 1;
}

enum dbgcheck_status dump_text(FILE *out, const struct subject *subject)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(subject->result);
    struct text_dump dump = {out, summary->format->has_units, 0};
    fprintf(out, DUMP_HEADER "%d %s\n", text_version(subject), summary->format->name);
    enum dbgcheck_status status = dbgcheck_list_locations(subject->result, print_row, &dump);
    if (status == DBGCHECK_OK)
        status = dbgcheck_list_series(subject->result, print_value, &dump);
    for (unsigned part = FIRST_UNREAD_PART; part < PART_COUNT; part++) {
        if (parts_unread(subject->result) & PART_BIT(part))
            fprintf(out, DUMP_UNREAD "%s\n", part_names[part].id);
    }
    if (status == DBGCHECK_OK)
        fprintf(out, DUMP_FOOTER "%" PRIu64 " ranges, %" PRIu64 " errors\n", dump.ranges,
                summary->errors);
    return status;
}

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
    return !ferror(dump->stream.out);
}

static bool write_value(void *context, const struct dbgcheck_value *value)
{
    struct json_stream *stream = context;
    json_stream_object(stream, NULL);
    series_write_range(stream, value);
    series_write_value(stream, value);
    json_stream_close(stream);
    return !ferror(stream->out);
}

static bool write_structure(void *stream, const struct dbgcheck_node *node)
{
    struct dbgcheck_node named = *node;
    if (((struct json_stream *)stream)->depth == 1)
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
