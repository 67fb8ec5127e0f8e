#include "cli/dump/table.h"

#include "cli/dump/names.h"

struct row_names {
    struct dbgcheck_text directory;
    struct dbgcheck_text file;
    struct dbgcheck_text symbol;
};

/* A row is these flags, then the numbers of pack_row() in LEB128. */
enum {
    HAS_NEW_NAMES = 1,
    LINE_IS_NEGATIVE = 2,
};

static void pack(struct buffer *packed, uint64_t number)
{
    uint8_t bytes[10];
    size_t size = 0;
    for (; number >= 0x80; number >>= 7)
        bytes[size++] = (uint8_t)(number | 0x80);
    bytes[size++] = (uint8_t)number;
    buffer_bytes(packed, bytes, size);
    if (packed->failed)
        out_of_memory();
}

static uint64_t unpack(struct table_reader *reader)
{
    uint64_t number = 0;
    uint8_t byte = 0x80;
    for (unsigned shift = 0; byte & 0x80; shift += 7) {
        byte = reader->table->packed.data[reader->pos++];
        number |= (uint64_t)(byte & 0x7F) << shift;
    }
    return number;
}

static void pack_row(struct table *table, const struct dbgcheck_location *row)
{
    const struct dbgcheck_location *latest = &table->latest;
    bool same_unit = row->unit == latest->unit;
    struct row_names names = {row->directory, row->file, row->symbol};
    bool has_new_names = table->name_count == 0 ||
                         memcmp(&names, &table->names[table->name_count - 1], sizeof names) != 0;
    if (has_new_names) {
        table->names = array_grow(table->names, table->name_count, sizeof names);
        table->names[table->name_count++] = names;
    }
    pack(&table->packed, (has_new_names ? HAS_NEW_NAMES : 0U) |
                             (row->line_is_negative && row->line > 0 ? LINE_IS_NEGATIVE : 0U));
    pack(&table->packed, row->unit - latest->unit);
    pack(&table->packed, row->first - (same_unit ? latest->last : 0));
    pack(&table->packed, row->last - row->first);
    pack(&table->packed, row->line);
    pack(&table->packed, row->column);
}

bool table_add(struct table *table, const struct dbgcheck_location *row)
{
    const struct dbgcheck_location *latest = &table->latest;
    bool same_unit = row->unit == latest->unit;
    if (row->first > row->last || row->unit < latest->unit ||
        (table->row_count > 0 && same_unit && row->first <= latest->last))
        return false;

    if (table->feed)
        feed_put(table->feed, row);
    else
        pack_row(table, row);
    table->latest.unit = row->unit;
    table->latest.last = row->last;
    table->has_line |= row->line > 0;
    table->row_count++;
    return true;
}

bool table_next_slowly(struct table_reader *reader)
{
    if (reader->feed) {
        reader->batch_size = feed_take(reader->feed, &reader->batch);
        reader->pos = reader->batch_size > 0;
        if (reader->batch_size > 0)
            reader->row = reader->batch[0];
        else
            reader->broke_off = !feed_is_sound(reader->feed);
        return reader->batch_size > 0;
    }
    if (reader->pos == reader->table->packed.size)
        return false;
    struct dbgcheck_location *row = &reader->row;
    uint64_t flags = unpack(reader);
    if (flags & HAS_NEW_NAMES) {
        const struct row_names *names = &reader->table->names[reader->names_read++];
        row->directory = names->directory;
        row->file = names->file;
        row->symbol = names->symbol;
    }
    row->line_is_negative = flags & LINE_IS_NEGATIVE;
    uint64_t unit_step = unpack(reader);
    row->unit += unit_step;
    row->first = unpack(reader) + (unit_step == 0 ? row->last : 0);
    row->last = row->first + unpack(reader);
    row->line = unpack(reader);
    row->column = unpack(reader);
    return true;
}

/* NULL unless it stands in quotes, or is all there is. */
static const uint8_t *find_as_it_is(struct dbgcheck_text name, struct dbgcheck_text text)
{
    if (name.data == text.data)
        return name.data;
    for (size_t at = 1; at + name.size <= text.size; at++) {
        if (text.data[at - 1] == '"' && (name.size == 0 || text.data[at] == name.data[0]) &&
            memcmp(text.data + at, name.data, name.size) == 0)
            return text.data + at;
    }
    return NULL;
}

struct dbgcheck_text table_keep_name(struct table *table, struct dbgcheck_text escaped,
                                     struct dbgcheck_text lasting)
{
    bool is_plain =
        !memchr(escaped.data, '\\', escaped.size) && !memchr(escaped.data, '"', escaped.size);
    const uint8_t *found = is_plain ? find_as_it_is(escaped, lasting) : NULL;
    if (found)
        return (struct dbgcheck_text){found, escaped.size};
    if (!table->strings)
        table->strings = json_object();
    json_t *name = json_map_get(table->strings, escaped);
    if (!name) {
        uint8_t *raw = allocate(escaped.size, 1);
        name = json_stringn_nocheck((const char *)raw, dump_unescape(escaped, raw));
        json_map_set(table->strings, escaped, name);
        free(raw);
    }
    return (struct dbgcheck_text){(const uint8_t *)json_string_value(name),
                                  json_string_length(name)};
}

void table_free(struct table *table)
{
    buffer_free(&table->packed);
    free(table->names);
    json_decref(table->strings);
    *table = (struct table){0};
}
