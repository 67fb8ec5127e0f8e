#include "cli/dump/dump.h"

#include "cli/dump/json_stream.h"
#include "cli/dump/names.h"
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

enum dbgcheck_status dump_text(FILE *out, const struct subject *subject)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(subject->result);
    struct text_dump dump = {out, summary->format->has_units, 0};
    fprintf(out, DUMP_HEADER "%d %s\n", DUMP_VERSION, summary->format->name);
    enum dbgcheck_status status = dbgcheck_list_locations(subject->result, print_row, &dump);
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

static bool write_structure(void *stream, const struct dbgcheck_node *node)
{
    struct dbgcheck_node named = *node;
    if (((struct json_stream *)stream)->depth == 1)
        named.key = "structures";
    return json_stream_node(stream, &named);
}

enum dbgcheck_status dump_json(FILE *out, const struct subject *subject)
{
    struct json_dump dump = {{.out = out}, dbgcheck_summary_of(subject->result)->format->has_units};
    struct json_stream *stream = &dump.stream;
    json_stream_object(stream, NULL);
    json_stream_number(stream, "version", DUMP_VERSION);
    write_verdict(stream, subject);
    json_stream_array(stream, "locations");
    enum dbgcheck_status status = dbgcheck_list_locations(subject->result, write_row, &dump);
    json_stream_close(stream);
    if (status == DBGCHECK_OK)
        status = dbgcheck_describe(subject->result, write_structure, stream);
    /* A dump that is not whole must not parse. */
    if (status == DBGCHECK_OK)
        json_stream_close(stream);
    json_stream_free(stream);
    return status;
}
