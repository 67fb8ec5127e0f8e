/* Writes a dump in text form. */
#include "cli/dump/dump.h"
#include "cli/dump/names.h"
#include "cli/dump/version_1.h"

/* A name as its field shows it. Most rows have the names of the row before. */
struct name_field {
    struct dbgcheck_text directory;
    struct dbgcheck_text file;
    struct buffer text;
};

struct text_dump {
    struct writer writer;
    bool has_units;
    uint64_t ranges;
    struct name_field path;
    struct name_field symbol;
};

static char *put_position(char *out, uint64_t unit, uint64_t address, bool has_units)
{
    if (!has_units)
        return put_hex(out, address);
    out = put_decimal(out, unit);
    *out++ = ':';
    return put_decimal(out, address);
}

void print_position(FILE *out, uint64_t unit, uint64_t address, bool has_units)
{
    char text[2 * LONGEST_NUMBER + 1];
    fwrite(text, 1, (size_t)(put_position(text, unit, address, has_units) - text), out);
}

static void spell_name(struct name_field *field, struct dbgcheck_text directory,
                       struct dbgcheck_text file)
{
    struct buffer *text = &field->text;
    const struct dbgcheck_location path = {.directory = directory, .file = file};
    field->directory = directory;
    field->file = file;
    text->size = 0;
    buffer_bytes(text, "\t", 1);
    if (!location_has_path(&path)) {
        buffer_bytes(text, "-", 1);
    } else if (directory.size == 0 && file.size == 1 && file.data[0] == '-') {
        buffer_string(text, "\\x2d");
    } else if (is_plain_name(directory) && is_plain_name(file)) {
        buffer_bytes(text, directory.data, directory.size);
        buffer_bytes(text, "/", directory.size > 0);
        buffer_bytes(text, file.data, file.size);
    } else {
        char *escaped = dump_escape_path(&path);
        buffer_string(text, escaped);
        free(escaped);
    }
    if (text->failed)
        out_of_memory();
}

static inline void write_name(struct writer *writer, struct name_field *field,
                              struct dbgcheck_text directory, struct dbgcheck_text file)
{
    if (file.data != field->file.data || file.size != field->file.size ||
        directory.data != field->directory.data || directory.size != field->directory.size ||
        field->text.size == 0)
        spell_name(field, directory, file);
    writer_bytes(writer, field->text.data, field->text.size);
}

static char *put_number_field(char *out, uint64_t number, bool negative)
{
    *out++ = '\t';
    if (negative || number == 0)
        *out++ = '-';
    return number > 0 ? put_decimal(out, number) : out;
}

enum {
    ROOM_FOR_NUMBERS = 8 * LONGEST_NUMBER
};

static bool print_row(void *context, const struct dbgcheck_location *row)
{
    struct text_dump *dump = context;
    struct writer *writer = &dump->writer;
    char *at =
        put_position(writer_room(writer, ROOM_FOR_NUMBERS), row->unit, row->first, dump->has_units);
    *at++ = '\t';
    writer->next = put_position(at, row->unit, row->last, dump->has_units);
    write_name(writer, &dump->path, row->directory, row->file);
    at = put_number_field(writer_room(writer, ROOM_FOR_NUMBERS), row->line, row->line_is_negative);
    writer->next = put_number_field(at, row->column, false);
    write_name(writer, &dump->symbol, (struct dbgcheck_text){0}, row->symbol);
    writer_char(writer, '\n');
    dump->ranges++;
    return !writer->failed;
}

static bool print_value(void *context, const struct dbgcheck_value *value)
{
    struct text_dump *dump = context;
    struct writer *writer = &dump->writer;
    writer_string(writer, DUMP_SERIES);
    writer_string(writer, series_names[value->series]);
    writer_char(writer, '\t');
    writer->next = put_decimal(writer_room(writer, LONGEST_NUMBER), value->segment);
    write_name(writer, &dump->symbol, (struct dbgcheck_text){0}, value->key);
    writer_char(writer, '\t');
    series_put_position(writer, value->series, value->first);
    writer_char(writer, '\t');
    series_put_position(writer, value->series, value->last);
    writer_char(writer, '\t');
    series_put_value(writer, value);
    writer_char(writer, '\n');
    dump->ranges++;
    return !writer->failed;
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
    struct text_dump dump = {.writer.out = out, .has_units = summary->format->has_units};
    fprintf(out, DUMP_HEADER "%d %s\n", text_version(subject), summary->format->name);
    enum dbgcheck_status status = dbgcheck_list_locations(subject->result, print_row, &dump);
    if (status == DBGCHECK_OK)
        status = dbgcheck_list_series(subject->result, print_value, &dump);
    writer_end(&dump.writer);
    buffer_free(&dump.path.text);
    buffer_free(&dump.symbol.text);
    if (dump.writer.failed)
        return DBGCHECK_STOPPED;
    for (unsigned part = FIRST_UNREAD_PART; part < PART_COUNT; part++) {
        if (parts_unread(subject->result) & PART_BIT(part))
            fprintf(out, DUMP_UNREAD "%s\n", part_names[part].id);
    }
    if (status == DBGCHECK_OK)
        fprintf(out, DUMP_FOOTER "%" PRIu64 " ranges, %" PRIu64 " errors\n", dump.ranges,
                summary->errors);
    return status;
}
