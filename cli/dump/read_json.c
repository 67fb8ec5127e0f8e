/* Reads a dump in JSON form. */
#include "cli/dump/dump.h"
#include "cli/dump/fields.h"
#include "cli/dump/forms.h"
#include "cli/dump/json_outline.h"
#include "cli/dump/version_1.h"

struct reading {
    struct meaning *meaning;
    const char *path;
    struct dbgcheck_text text;
    struct dbgcheck_text row; /* The one that is being read. */
};

static bool read_json_name(const struct reading *reading, const json_t *value,
                           struct dbgcheck_text *name)
{
    if (json_is_string(value))
        *name = table_keep_name(&reading->meaning->table, text_of_json(value), reading->row);
    return json_is_string(value) || json_is_null(value);
}

static const char *read_json_row(const struct reading *reading, const json_t *object)
{
    struct meaning *meaning = reading->meaning;
    struct table *table = &meaning->table;
    struct dbgcheck_location row = {0};
    const json_t *line = json_object_get(object, "line");
    const json_t *column = json_object_get(object, "column");
    if (table->format->has_units &&
        !read_json_number(json_object_get(object, "unit"), &row.unit, NULL))
        return "a location needs a number as its \"unit\"";
    if (!read_json_number(json_object_get(object, "first"), &row.first, NULL) ||
        !read_json_number(json_object_get(object, "last"), &row.last, NULL))
        return "a location needs addresses as its \"first\" and \"last\"";
    if (!read_json_name(reading, json_object_get(object, "file"), &row.file) ||
        !read_json_name(reading, json_object_get(object, "symbol"), &row.symbol))
        return "a location needs a string or null as its \"file\" and \"symbol\"";
    if ((!json_is_null(line) && !read_json_number(line, &row.line, &row.line_is_negative)) ||
        (!json_is_null(column) && !read_json_number(column, &row.column, NULL)))
        return "a location needs a number or null as its \"line\" and \"column\"";
    return meaning_add_location(meaning, &row) ? NULL : OUT_OF_ORDER;
}

static const char *read_series_row(const struct reading *reading, const json_t *object)
{
    struct meaning *meaning = reading->meaning;
    struct dbgcheck_value value = {0};
    if (!read_series_name(text_of_json(json_object_get(object, "series")), &value.series) ||
        !read_json_number(json_object_get(object, "segment"), &value.segment, NULL) ||
        !read_json_name(reading, json_object_get(object, "key"), &value.key) ||
        !read_json_number(json_object_get(object, "first"), &value.first, NULL) ||
        !read_json_number(json_object_get(object, "last"), &value.last, NULL))
        return "a value needs its \"series\", \"segment\", \"key\", \"first\" and \"last\"";
    for (size_t kind = 0; kind < VALUE_KIND_COUNT; kind++) {
        const json_t *held = json_object_get(object, value_keys[kind]);
        value.kind = (enum dbgcheck_value_kind)kind;
        if (kind == DBGCHECK_VALUE_NUMBER
                ? held && read_json_signed(held, &value.number)
                : json_is_string(held) && read_json_name(reading, held, &value.text))
            return meaning_add_value(meaning, &value) ? NULL : OUT_OF_ORDER;
    }
    return "a value needs a \"number\", \"text\" or \"bytes\"";
}

/* Complains about the line of a place in the dump, and gives false. */
static bool fail_at(const struct reading *reading, const uint8_t *place, const char *fault,
                    const char *detail)
{
    size_t line = 1;
    for (const uint8_t *at = reading->text.data; at < place; at++)
        line += *at == '\n';
    complain("%s:%zu: %s%s", reading->path, line, fault, detail);
    return false;
}

/* Takes one value from the start of text. NULL after a complaint. */
static json_t *take_value(const struct reading *reading, struct dbgcheck_text *text)
{
    json_error_t error;
    json_t *value =
        json_loadb((const char *)text->data, text->size,
                   JSON_DISABLE_EOF_CHECK | JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, &error);
    size_t taken = error.position < 0 ? 0 : (size_t)error.position;
    taken = taken < text->size ? taken : text->size;
    *text = (struct dbgcheck_text){text->data + taken, text->size - taken};
    if (!value)
        fail_at(reading, text->data, "the dump is not valid JSON: ", error.text);
    return value;
}

static bool read_rows(struct reading *reading, struct dbgcheck_text rows,
                      const char *(*read_row)(const struct reading *reading, const json_t *object))
{
    take_prefix(&rows, "[");
    skip_white_space(&rows);
    for (bool has_more = !take_prefix(&rows, "]"); has_more; has_more = !take_prefix(&rows, "]")) {
        if (reading->row.data && !take_prefix(&rows, ","))
            return fail_at(reading, rows.data, "the dump is not valid JSON: ", "expected , or ]");
        skip_white_space(&rows);
        const uint8_t *start = rows.data;
        json_t *object = take_value(reading, &rows);
        if (!object)
            return false;
        reading->row = (struct dbgcheck_text){start, (size_t)(rows.data - start)};
        const char *fault = read_row(reading, object);
        json_decref(object);
        if (fault)
            return fail_at(reading, start, fault, "");
        skip_white_space(&rows);
        input_release(reading->meaning->input, start, rows.data);
    }
    reading->row = (struct dbgcheck_text){0};
    return true;
}

/* Only here are the structures needed, and loaded. */
static bool complete_version_1(const struct reading *reading, struct dbgcheck_text text)
{
    bool is_needed = text.data && version_1_leaves_out(reading->meaning->table.format);
    json_t *structures = is_needed ? take_value(reading, &text) : NULL;
    version_1_complete_json(reading->meaning, structures);
    json_decref(structures);
    return structures || !is_needed;
}

static bool read_members(struct reading *reading, const json_t *root,
                         const struct dbgcheck_text members[LONG_MEMBER_COUNT])
{
    struct meaning *meaning = reading->meaning;
    struct table *table = &meaning->table;
    const json_t *errors = json_object_get(json_object_get(root, "counts"), "error");
    table->format = format_named(text_of_json(json_object_get(root, "format")));
    if (!table->format || !json_is_array(json_object_get(root, "locations")) ||
        !members[LONG_LOCATIONS].data || !read_json_number(errors, &table->errors, NULL))
        return fail_at(reading, reading->text.data,
                       "not a dump: expected a known \"format\", \"counts\" and \"locations\", as "
                       "'dbgcheck dump --output json' writes them",
                       "");
    const json_t *findings = json_object_get(root, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++)
        meaning->missing |=
            part_hidden_by(text_of_json(json_object_get(json_array_get(findings, i), "rule")));
    bool has_series = json_is_array(json_object_get(root, "series")) && members[LONG_SERIES].data;
    return read_rows(reading, members[LONG_LOCATIONS], read_json_row) &&
           (has_series ? read_rows(reading, members[LONG_SERIES], read_series_row)
                       : complete_version_1(reading, members[LONG_STRUCTURES]));
}

bool read_json_dump(struct meaning *meaning, const char *path, struct dbgcheck_text text)
{
    struct reading reading = {.meaning = meaning, .path = path, .text = text};
    struct json_outline outline = json_outline_of(text, meaning->input);
    struct json_document document;
    bool is_read = json_document_parse(&document, path,
                                       (struct dbgcheck_text){outline.text.data, outline.text.size},
                                       "dump", DUMP_VERSION) &&
                   read_members(&reading, document.root, outline.members);
    json_document_free(&document);
    buffer_free(&outline.text);
    return is_read;
}
