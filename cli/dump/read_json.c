/* Reads a dump in JSON form. */
#include "cli/dump/fields.h"
#include "cli/dump/forms.h"
#include "cli/dump/version_1.h"

static bool read_json_name(struct table *table, const json_t *value, struct dbgcheck_text *name)
{
    if (json_is_string(value))
        *name = table_keep_name(table, text_of_json(value));
    return json_is_string(value) || json_is_null(value);
}

static const char *read_json_row(struct meaning *meaning, const json_t *object)
{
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
    if (!read_json_name(table, json_object_get(object, "file"), &row.file) ||
        !read_json_name(table, json_object_get(object, "symbol"), &row.symbol))
        return "a location needs a string or null as its \"file\" and \"symbol\"";
    if ((!json_is_null(line) && !read_json_number(line, &row.line, &row.line_is_negative)) ||
        (!json_is_null(column) && !read_json_number(column, &row.column, NULL)))
        return "a location needs a number or null as its \"line\" and \"column\"";
    return meaning_add_location(meaning, &row) ? NULL : OUT_OF_ORDER;
}

static const char *read_series_row(struct meaning *meaning, const json_t *object)
{
    struct dbgcheck_value value = {0};
    if (!read_series_name(text_of_json(json_object_get(object, "series")), &value.series) ||
        !read_json_number(json_object_get(object, "segment"), &value.segment, NULL) ||
        !read_json_name(&meaning->table, json_object_get(object, "key"), &value.key) ||
        !read_json_number(json_object_get(object, "first"), &value.first, NULL) ||
        !read_json_number(json_object_get(object, "last"), &value.last, NULL))
        return "a value needs its \"series\", \"segment\", \"key\", \"first\" and \"last\"";
    for (size_t kind = 0; kind < VALUE_KIND_COUNT; kind++) {
        const json_t *held = json_object_get(object, value_keys[kind]);
        value.kind = (enum dbgcheck_value_kind)kind;
        if (kind == DBGCHECK_VALUE_NUMBER
                ? held && read_json_signed(held, &value.number)
                : json_is_string(held) && read_json_name(&meaning->table, held, &value.text))
            return meaning_add_value(meaning, &value) ? NULL : OUT_OF_ORDER;
    }
    return "a value needs a \"number\", \"text\" or \"bytes\"";
}

static bool read_rows(struct meaning *meaning, const struct json_document *document,
                      const json_t *rows,
                      const char *(*read_row)(struct meaning *meaning, const json_t *object))
{
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const char *fault = read_row(meaning, json_array_get(rows, i));
        if (fault) {
            complain("%s:%zu: %s", document->path, json_document_line(document, rows, i), fault);
            return false;
        }
    }
    return true;
}

bool read_json_dump(struct meaning *meaning, const struct json_document *document)
{
    struct table *table = &meaning->table;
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
    const json_t *findings = json_object_get(root, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++)
        meaning->missing |=
            part_hidden_by(text_of_json(json_object_get(json_array_get(findings, i), "rule")));
    if (!read_rows(meaning, document, locations, read_json_row))
        return false;
    const json_t *series = json_object_get(root, "series");
    if (!json_is_array(series))
        version_1_complete_json(meaning, json_object_get(root, "structures"));
    return read_rows(meaning, document, series, read_series_row);
}
