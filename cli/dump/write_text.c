/* Writes a dump in text form. */
#include "cli/dump/dump.h"
#include "cli/dump/feed.h"
#include "cli/dump/names.h"
#include "cli/dump/version_1.h"

enum {
    SHORT_FIELD = 64,
    ROOM_FOR_NUMBERS = 8 * LONGEST_NUMBER,
    WORTH_A_THREAD = 256 << 10, /* Bytes of input. */
    AHEAD = 24, /* Rows. They come from the other thread's cache, and their names from memory. */
};

/* A name as its field shows it, with the tab before. Most rows have the names of the row before. */
struct name_field {
    struct dbgcheck_text directory;
    struct dbgcheck_text file;
    size_t size;
    char short_text[SHORT_FIELD]; /* Always copied whole, which takes no call. */
    char *long_text;              /* In its place, if that is too small. */
};

struct text_dump {
    struct writer writer;
    bool has_units;
    uint64_t unit; /* That of the row before, and its text. */
    size_t unit_size;
    char unit_text[LONGEST_NUMBER + 4];
    uint64_t ranges;
    struct name_field path;
    struct name_field symbol;
};

struct listing {
    struct text_dump *dump;
    struct dbgcheck_result *result;
    struct feed *feed; /* NULL: rows are printed as they are found. */
    enum dbgcheck_status status;
};

static inline char *put_unit(char *out, uint64_t unit)
{
    out = put_decimal(out, unit);
    *out++ = ':';
    return out;
}

void print_position(FILE *out, uint64_t unit, uint64_t address, bool has_units)
{
    char text[2 * LONGEST_NUMBER + 1];
    const char *end =
        has_units ? put_decimal(put_unit(text, unit), address) : put_hex(text, address);
    fwrite(text, 1, (size_t)(end - text), out);
}

static void spell_name(struct name_field *field)
{
    if (field->long_text) {
        free(field->long_text);
        field->long_text = NULL;
    }
    field->short_text[0] = '\t';
    const char *end =
        put_plain_name(field->short_text + 1, SHORT_FIELD - 1, field->directory, field->file);
    /* One character may be the - that means "unknown". */
    if (end && field->file.size > 1) {
        field->size = (size_t)(end - field->short_text);
        return;
    }
    char *escaped = dump_escape_path(
        &(struct dbgcheck_location){.directory = field->directory, .file = field->file});
    const char *text = !escaped ? "-" : strcmp(escaped, "-") == 0 ? "\\x2d" : escaped;
    field->size = 1 + strlen(text);
    if (field->size > SHORT_FIELD)
        field->long_text = allocate(field->size, 1);
    char *out = field->long_text ? field->long_text : field->short_text;
    out[0] = '\t';
    memcpy(out + 1, text, field->size - 1);
    free(escaped);
}

static inline void write_name(struct writer *writer, struct name_field *field,
                              struct dbgcheck_text directory, struct dbgcheck_text file)
{
    if (file.data != field->file.data || file.size != field->file.size ||
        directory.data != field->directory.data || directory.size != field->directory.size ||
        field->size == 0) {
        field->directory = directory;
        field->file = file;
        spell_name(field);
    }
    if (field->long_text) {
        writer_bytes(writer, field->long_text, field->size);
    } else {
        memcpy(writer_room(writer, SHORT_FIELD), field->short_text, SHORT_FIELD);
        writer->next += field->size;
    }
}

static inline char *put_row_position(char *out, const struct text_dump *dump, uint64_t address)
{
    if (!dump->has_units)
        return put_hex(out, address);
    memcpy(out, dump->unit_text, sizeof dump->unit_text);
    return put_decimal(out + dump->unit_size, address);
}

static bool print_row(void *context, const struct dbgcheck_location *row)
{
    struct text_dump *dump = context;
    struct writer *writer = &dump->writer;
    if (row->unit != dump->unit || dump->unit_size == 0) {
        dump->unit = row->unit;
        dump->unit_size = (size_t)(put_unit(dump->unit_text, row->unit) - dump->unit_text);
    }
    char *at = put_row_position(writer_room(writer, ROOM_FOR_NUMBERS), dump, row->first);
    *at++ = '\t';
    writer->next = put_row_position(at, dump, row->last);
    write_name(writer, &dump->path, row->directory, row->file);
    writer->next = put_line_and_column(writer_room(writer, ROOM_FOR_NUMBERS), row);
    write_name(writer, &dump->symbol, (struct dbgcheck_text){0}, row->symbol);
    writer_char(writer, '\n');
    dump->ranges++;
    return !writer->failed;
}

static bool put_row(void *context, const struct dbgcheck_location *row)
{
    return feed_put(((struct listing *)context)->feed, row);
}

static bool list_rows(void *context)
{
    struct listing *listing = context;
    listing->status = listing->feed
                          ? dbgcheck_list_locations(listing->result, put_row, listing)
                          : dbgcheck_list_locations(listing->result, print_row, listing->dump);
    return true;
}

/* Finding the rows and spelling them cost about the same, so each gets a thread. */
static enum dbgcheck_status print_rows(struct text_dump *dump, const struct subject *subject)
{
    struct listing listing = {.dump = dump, .result = subject->result};
    if (subject->input.content.size < WORTH_A_THREAD)
        list_rows(&listing);
    else
        feed_start(&listing.feed, list_rows, &listing);
    const struct dbgcheck_location *rows;
    size_t count;
    while (listing.feed && !dump->writer.failed && (count = feed_take(listing.feed, &rows)) > 0) {
        for (size_t i = 0; i < count; i++) {
            if (count - i > AHEAD) {
                __builtin_prefetch(&rows[i + AHEAD]);
                __builtin_prefetch(&rows[i + AHEAD].symbol);
                __builtin_prefetch(rows[i + AHEAD / 2].file.data);
            }
            print_row(dump, &rows[i]);
        }
    }
    feed_end(listing.feed);
    return listing.status;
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
    enum dbgcheck_status status = print_rows(&dump, subject);
    if (status == DBGCHECK_OK)
        status = dbgcheck_list_series(subject->result, print_value, &dump);
    writer_end(&dump.writer);
    free(dump.path.long_text);
    free(dump.symbol.long_text);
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
