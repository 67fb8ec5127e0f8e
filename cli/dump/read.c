/* Reads the location table back from a saved dump. */
#include "cli/dump/dump.h"

#include "cli/support/number.h"

#define UTF8_BOM "\xef\xbb\xbf"
#define OUT_OF_ORDER "this range is empty, out of order, or overlaps the one before"

static bool take_prefix(struct dbgcheck_text *text, const char *prefix)
{
    size_t length = strlen(prefix);
    if (text->size < length || memcmp(text->data, prefix, length) != 0)
        return false;
    *text = (struct dbgcheck_text){text->data + length, text->size - length};
    return true;
}

/* Takes what comes before the separator, and the separator; without one, all that is left. */
static struct dbgcheck_text take_until(struct dbgcheck_text *text, char separator)
{
    const uint8_t *end = memchr(text->data, separator, text->size);
    struct dbgcheck_text part = {text->data, end ? (size_t)(end - text->data) : text->size};
    size_t taken = part.size + (end != NULL);
    *text = (struct dbgcheck_text){text->data + taken, text->size - taken};
    return part;
}

static bool is_word(struct dbgcheck_text text, const char *word)
{
    return take_prefix(&text, word) && text.size == 0;
}

static bool read_number(struct dbgcheck_text text, uint64_t *number)
{
    return parse_number((const char *)text.data, text.size, number);
}

static const struct dbgcheck_format *format_named(struct dbgcheck_text name)
{
    const struct dbgcheck_format *format;
    for (size_t i = 0; (format = dbgcheck_format_at(i)); i++) {
        if (is_word(name, format->name))
            break;
    }
    return format;
}

/* ---- Text ---- */

static bool read_text_position(const struct table *table, struct dbgcheck_text text, uint64_t *unit,
                               uint64_t *address)
{
    return parse_query((const char *)text.data, text.size, table->format->has_units, unit, address);
}

static struct dbgcheck_text read_text_name(struct table *table, struct dbgcheck_text text)
{
    return is_word(text, "-") ? (struct dbgcheck_text){0} : table_keep_name(table, text);
}

/* Each of these three gives what is wrong with the line, or NULL. */

static const char *read_header(struct table *table, struct dbgcheck_text line)
{
    uint64_t version;
    if (!take_prefix(&line, DUMP_HEADER) || !read_number(take_until(&line, ' '), &version) ||
        version == 0)
        return "expected '" DUMP_HEADER "VERSION FORMAT'";
    if (version > DUMP_VERSION)
        return "this dump has a later version than this dbgcheck reads; use a newer dbgcheck";
    table->format = format_named(line);
    return table->format ? NULL : "this dump is of a format that this dbgcheck does not know";
}

static const char *read_text_row(struct table *table, struct dbgcheck_text line)
{
    enum {
        FIRST,
        LAST,
        PATH,
        LINE,
        COLUMN,
        SYMBOL
    };
    struct dbgcheck_text fields[SYMBOL];
    for (size_t i = 0; i < SYMBOL; i++)
        fields[i] = take_until(&line, '\t');
    if (line.data == fields[COLUMN].data + fields[COLUMN].size ||
        memchr(line.data, '\t', line.size))
        return "expected six fields with tabs between: first, last, file, line, column, symbol";

    struct dbgcheck_location row = {.file = read_text_name(table, fields[PATH]),
                                    .symbol = read_text_name(table, line)};
    uint64_t last_unit;
    if (!read_text_position(table, fields[FIRST], &row.unit, &row.first) ||
        !read_text_position(table, fields[LAST], &last_unit, &row.last) || last_unit != row.unit)
        return "the first two fields are not a range of addresses";
    bool has_line = !is_word(fields[LINE], "-");
    row.line_is_negative = has_line && take_prefix(&fields[LINE], "-");
    if ((has_line && !read_number(fields[LINE], &row.line)) ||
        (!is_word(fields[COLUMN], "-") && !read_number(fields[COLUMN], &row.column)))
        return "a line or a column must be a number, or - for unknown";
    return table_add(table, &row) ? NULL : OUT_OF_ORDER;
}

static const char *read_footer(struct table *table, struct dbgcheck_text line)
{
    uint64_t ranges;
    if (!read_number(take_until(&line, ' '), &ranges) || !take_prefix(&line, "ranges, ") ||
        !read_number(take_until(&line, ' '), &table->errors) || !is_word(line, "errors"))
        return "expected '" DUMP_FOOTER "N ranges, N errors'";
    return ranges == table->row_count ? NULL : "this is not the number of ranges above";
}

static bool parse_text(struct table *table, const char *path, struct dbgcheck_text text)
{
    const char *fault = NULL;
    bool ended = false;
    size_t number = 0;
    while (!fault && text.size > 0) {
        struct dbgcheck_text line = take_until(&text, '\n');
        line.size -= line.size > 0 && line.data[line.size - 1] == '\r';
        if (++number == 1)
            fault = read_header(table, line);
        else if (line.size == 0)
            continue;
        else if (ended)
            fault = "there is more after the dump's closing line";
        else if ((ended = take_prefix(&line, DUMP_FOOTER)))
            fault = read_footer(table, line);
        else
            fault = read_text_row(table, line);
    }
    if (!fault && !ended)
        fault = "the dump is cut short: its closing line is missing";
    if (fault)
        complain("%s:%zu: %s", path, number, fault);
    return !fault;
}

/* ---- JSON ---- */

static struct dbgcheck_text text_of_json(const json_t *string)
{
    return (struct dbgcheck_text){(const uint8_t *)json_string_value(string),
                                  json_string_length(string)};
}

/* A number, or a string that holds one. negative is NULL where it may not be. */
static bool read_json_number(const json_t *value, uint64_t *magnitude, bool *negative)
{
    if (json_is_string(value)) {
        struct dbgcheck_text text = text_of_json(value);
        if (negative)
            *negative = take_prefix(&text, "-");
        return read_number(text, magnitude);
    }
    json_int_t number = json_integer_value(value);
    *magnitude = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    if (negative)
        *negative = number < 0;
    return json_is_integer(value) && (negative || number >= 0);
}

static bool read_json_name(struct table *table, const json_t *value, struct dbgcheck_text *name)
{
    if (json_is_string(value))
        *name = table_keep_name(table, text_of_json(value));
    return json_is_string(value) || json_is_null(value);
}

static const char *read_json_row(struct table *table, const json_t *object)
{
    struct dbgcheck_location row = {0};
    const json_t *line = json_object_get(object, "line");
    const json_t *column = json_object_get(object, "column");
    if (table->format->has_units &&
        !read_json_number(json_object_get(object, "unit"), &row.unit, NULL))
        return "a location needs a number as its \"unit\"";
    if (!read_json_number(json_object_get(object, "first"), &row.first, NULL) ||
        !read_json_number(json_object_get(object, "last"), &row.last, NULL))
        return "a location needs addresses as its \"first\" and \"last\"";
    if (!read_json_name(table, json_object_get(object, "file"), &row.file) ||
        !read_json_name(table, json_object_get(object, "symbol"), &row.symbol))
        return "a location needs a string or null as its \"file\" and \"symbol\"";
    if ((!json_is_null(line) && !read_json_number(line, &row.line, &row.line_is_negative)) ||
        (!json_is_null(column) && !read_json_number(column, &row.column, NULL)))
        return "a location needs a number or null as its \"line\" and \"column\"";
    return table_add(table, &row) ? NULL : OUT_OF_ORDER;
}

static bool read_json_document(struct table *table, const struct json_document *document)
{
    const json_t *root = document->root;
    const json_t *locations = json_object_get(root, "locations");
    const json_t *errors = json_object_get(json_object_get(root, "counts"), "error");
    table->format = format_named(text_of_json(json_object_get(root, "format")));
    if (!table->format || !json_is_array(locations) ||
        !read_json_number(errors, &table->errors, NULL)) {
        complain("%s:1: not a dump: expected a known \"format\", \"counts\" and \"locations\", as "
                 "'dbgcheck dump --output json' writes them",
                 document->path);
        return false;
    }
    for (size_t i = 0; i < json_array_size(locations); i++) {
        const char *fault = read_json_row(table, json_array_get(locations, i));
        if (fault) {
            complain("%s:%zu: %s", document->path, json_document_line(document, locations, i),
                     fault);
            return false;
        }
    }
    return true;
}

/* ---- Either ---- */

static void skip_white_space(struct dbgcheck_text *text)
{
    while (take_prefix(text, " ") || take_prefix(text, "\n") || take_prefix(text, "\r") ||
           take_prefix(text, "\t"))
        continue;
}

/* As Windows PowerShell saves what is redirected. */
static bool is_utf16_dump(struct dbgcheck_text content)
{
    static const char header[] = "#\0 \0d\0b\0g";
    return take_prefix(&content, "\xff\xfe") && content.size >= sizeof header &&
           (content.data[0] == '{' || memcmp(content.data, header, sizeof header) == 0);
}

bool is_saved_dump(struct dbgcheck_text content)
{
    enum {
        WIDEST_WORD = 8
    };
    if (is_utf16_dump(content))
        return true;
    /* A format without a signature may start with a count whose low bytes look like JSON. */
    if (content.size == 0 ||
        memchr(content.data, 0, content.size < WIDEST_WORD ? content.size : WIDEST_WORD))
        return false;
    take_prefix(&content, UTF8_BOM);
    if (take_prefix(&content, DUMP_HEADER))
        return true;
    skip_white_space(&content);
    return take_prefix(&content, "{");
}

bool saved_dump_parse(struct table *table, const char *path, struct dbgcheck_text content)
{
    take_prefix(&content, UTF8_BOM);
    if (content.size > 0 && content.data[0] == '#')
        return parse_text(table, path, content);
    struct json_document document;
    bool parsed = json_document_parse(&document, path, content, "dump", DUMP_VERSION) &&
                  read_json_document(table, &document);
    json_document_free(&document);
    return parsed;
}
