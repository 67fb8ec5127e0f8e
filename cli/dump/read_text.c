/* Reads a dump in text form. */
#include "cli/dump/dump.h"
#include "cli/dump/fields.h"
#include "cli/dump/forms.h"
#include "cli/dump/version_1.h"
#include "cli/support/number.h"

enum {
    FIELD_COUNT = 6
};

static bool read_text_position(const struct table *table, struct dbgcheck_text text, uint64_t *unit,
                               uint64_t *address)
{
    return parse_query((const char *)text.data, text.size, table->format->has_units, unit, address);
}

static struct dbgcheck_text read_text_name(struct table *table, struct dbgcheck_text text)
{
    return is_word(text, "-") ? (struct dbgcheck_text){0} : table_keep_name(table, text, text);
}

static bool split_fields(struct dbgcheck_text line, struct dbgcheck_text fields[FIELD_COUNT])
{
    for (size_t i = 0; i < FIELD_COUNT - 1; i++)
        fields[i] = take_until(&line, '\t');
    fields[FIELD_COUNT - 1] = line;
    const struct dbgcheck_text *before = &fields[FIELD_COUNT - 2];
    return line.data != before->data + before->size && !memchr(line.data, '\t', line.size);
}

static bool read_text_value(struct table *table, struct dbgcheck_text text,
                            struct dbgcheck_value *value)
{
    for (size_t kind = DBGCHECK_VALUE_TEXT; kind < VALUE_KIND_COUNT; kind++) {
        if (!take_prefix(&text, value_openers[kind]))
            continue;
        if (text.size == 0 || text.data[--text.size] != '"')
            return false;
        value->kind = (enum dbgcheck_value_kind)kind;
        value->text = table_keep_name(table, text, text);
        return true;
    }
    return read_signed(text, &value->number);
}

/* Each of the next five gives what is wrong with the line, or NULL. */

static const char *read_header(struct table *table, struct dbgcheck_text line, uint64_t *version)
{
    if (!take_prefix(&line, DUMP_HEADER) || !read_number(take_until(&line, ' '), version) ||
        *version == 0)
        return "expected '" DUMP_HEADER "VERSION FORMAT'";
    if (*version > DUMP_VERSION)
        return "this dump has a later version than this dbgcheck reads; use a newer dbgcheck";
    table->format = format_named(line);
    return table->format ? NULL : "this dump is of a format that this dbgcheck does not know";
}

static const char *read_text_row(struct meaning *meaning, struct dbgcheck_text line)
{
    enum {
        FIRST,
        LAST,
        PATH,
        LINE,
        COLUMN,
        SYMBOL
    };
    struct table *table = &meaning->table;
    struct dbgcheck_text fields[FIELD_COUNT];
    if (!split_fields(line, fields))
        return "expected six fields with tabs between: first, last, file, line, column, symbol";

    struct dbgcheck_location row = {.file = read_text_name(table, fields[PATH]),
                                    .symbol = read_text_name(table, fields[SYMBOL])};
    uint64_t last_unit;
    if (!read_text_position(table, fields[FIRST], &row.unit, &row.first) ||
        !read_text_position(table, fields[LAST], &last_unit, &row.last) || last_unit != row.unit)
        return "the first two fields are not a range of addresses";
    bool has_line = !is_word(fields[LINE], "-");
    row.line_is_negative = has_line && take_prefix(&fields[LINE], "-");
    if ((has_line && !read_number(fields[LINE], &row.line)) ||
        (!is_word(fields[COLUMN], "-") && !read_number(fields[COLUMN], &row.column)))
        return "a line or a column must be a number, or - for unknown";
    return meaning_add_location(meaning, &row) ? NULL : OUT_OF_ORDER;
}

static const char *read_series_row(struct meaning *meaning, struct dbgcheck_text line)
{
    enum {
        SERIES,
        SEGMENT,
        KEY,
        FIRST,
        LAST,
        VALUE
    };
    struct dbgcheck_text fields[FIELD_COUNT];
    struct dbgcheck_value value = {0};
    if (!split_fields(line, fields) || !read_series_name(fields[SERIES], &value.series) ||
        !read_number(fields[SEGMENT], &value.segment) ||
        !read_number(fields[FIRST], &value.first) || !read_number(fields[LAST], &value.last))
        return "expected six fields with tabs between: series, segment, key, first, last, value";
    value.key = read_text_name(&meaning->table, fields[KEY]);
    if (!read_text_value(&meaning->table, fields[VALUE], &value))
        return "a value must be a number, or text in quotes";
    return meaning_add_value(meaning, &value) ? NULL : OUT_OF_ORDER;
}

static const char *read_unread(struct meaning *meaning, struct dbgcheck_text rule)
{
    meaning->missing |= part_hidden_by(rule);
    return part_hidden_by(rule) ? NULL : "this dbgcheck does not know what was left unread";
}

static const char *read_footer(struct meaning *meaning, struct dbgcheck_text line)
{
    uint64_t ranges;
    if (!read_number(take_until(&line, ' '), &ranges) || !take_prefix(&line, "ranges, ") ||
        !read_number(take_until(&line, ' '), &meaning->table.errors) || !is_word(line, "errors"))
        return "expected '" DUMP_FOOTER "N ranges, N errors'";
    return ranges == meaning->row_count ? NULL : "this is not the number of ranges above";
}

/* An editor may leave spaces at the end of a line. Only in a name would they count. */
static struct dbgcheck_text without_end(struct dbgcheck_text line)
{
    line.size -= line.size > 0 && line.data[line.size - 1] == '\r';
    size_t size = line.size;
    while (size > 0 && line.data[size - 1] == ' ')
        size--;
    return size == 0 || line.data[0] == '#' ? (struct dbgcheck_text){line.data, size} : line;
}

bool read_text_dump(struct meaning *meaning, const char *path, struct dbgcheck_text text)
{
    const char *fault = NULL;
    bool ended = false;
    uint64_t version = 0;
    size_t number = 0;
    while (!fault && text.size > 0) {
        struct dbgcheck_text line = without_end(take_until(&text, '\n'));
        input_release(meaning->input, line.data, text.data);
        if (++number == 1)
            fault = read_header(&meaning->table, line, &version);
        else if (line.size == 0)
            continue;
        else if (ended)
            fault = "there is more after the dump's closing line";
        else if ((ended = take_prefix(&line, DUMP_FOOTER)))
            fault = read_footer(meaning, line);
        else if (version > 1 && take_prefix(&line, DUMP_UNREAD))
            fault = read_unread(meaning, line);
        else if (version > 1 && take_prefix(&line, DUMP_SERIES))
            fault = read_series_row(meaning, line);
        else
            fault = read_text_row(meaning, line);
    }
    if (!fault && !ended)
        fault = "the dump is cut short: its closing line is missing";
    if (fault)
        complain("%s:%zu: %s", path, number, fault);
    else if (version == 1)
        version_1_complete_text(meaning);
    return !fault;
}
