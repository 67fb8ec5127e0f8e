#include "cli/inspect/page_sources.h"

enum {
    /* Sources that would take the page's total past this are named, but left out. */
    MAX_SOURCE_BYTES = 4 << 20,
    LONGEST_NAME = 4096,
};

struct page_source {
    struct dbgcheck_source source;
    size_t line_count;
    bool *has_code; /* By line, from 0. */
};

void page_sources_open(struct page_sources *sources, struct shelf *shelf, bool is_lua)
{
    *sources =
        (struct page_sources){shelf, is_lua, .by_path = json_object(), .last_source = NO_SOURCE};
}

/* Takes the next line off text, without its end. A lone CR ends one only for Lua. */
static struct dbgcheck_text take_line(struct dbgcheck_text *text, bool is_lua)
{
    const uint8_t *data = text->data;
    size_t size = 0;
    while (size < text->size && data[size] != '\n' && !(is_lua && data[size] == '\r'))
        size++;
    size_t taken = size + (size < text->size);
    if (is_lua && taken < text->size && data[taken] == (data[size] == '\n' ? '\r' : '\n'))
        taken++;
    *text = (struct dbgcheck_text){data + taken, text->size - taken};
    return (struct dbgcheck_text){data, size - (size > 0 && data[size - 1] == '\r')};
}

static size_t add(struct page_sources *sources, struct dbgcheck_source source)
{
    const json_t *known = json_map_get(sources->by_path, text_of_string(source.path));
    if (known)
        return (size_t)json_integer_value(known);
    struct page_source added = {.source = source};
    for (struct dbgcheck_text rest = source.text; rest.size > 0; added.line_count++)
        take_line(&rest, sources->is_lua);
    added.has_code = allocate(added.line_count + 1, sizeof *added.has_code);
    sources->list = array_grow(sources->list, sources->count, sizeof added);
    sources->list[sources->count] = added;
    json_map_set(sources->by_path, text_of_string(source.path),
                 json_integer((json_int_t)sources->count));
    return sources->count++;
}

static size_t find(struct page_sources *sources, struct dbgcheck_text directory,
                   struct dbgcheck_text file)
{
    /* Lua marks the name of a file with an "@". */
    if (sources->is_lua && file.size > 0 && file.data[0] == '@')
        file = (struct dbgcheck_text){file.data + 1, file.size - 1};
    if (file.size == 0 || directory.size + file.size >= LONGEST_NAME)
        return NO_SOURCE;
    uint8_t name[LONGEST_NAME];
    size_t size = directory.size;
    if (size > 0) {
        memcpy(name, directory.data, size);
        name[size++] = '/';
    }
    memcpy(name + size, file.data, file.size);
    struct dbgcheck_source source = {0};
    shelf_read(sources->shelf, (struct dbgcheck_text){name, size + file.size}, &source);
    return source.text.data ? add(sources, source) : NO_SOURCE;
}

static bool is_same_bytes(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.data == b.data && a.size == b.size;
}

size_t page_sources_note(struct page_sources *sources, const struct dbgcheck_location *location)
{
    if (!sources->shelf || location->line == 0 || location->line_is_negative)
        return NO_SOURCE;
    if (!is_same_bytes(location->file, sources->last.file) ||
        !is_same_bytes(location->directory, sources->last.directory)) {
        sources->last = *location;
        sources->last_source = find(sources, location->directory, location->file);
    }
    size_t index = sources->last_source;
    if (index == NO_SOURCE || location->line > sources->list[index].line_count)
        return NO_SOURCE;
    sources->list[index].has_code[location->line - 1] = true;
    return index;
}

json_t *page_sources_range(const struct page_sources *sources, size_t source,
                           const struct dbgcheck_location *location)
{
    json_t *addresses =
        location->first > location->last ? json_string("")
        : sources->is_lua
            ? json_sprintf("%" PRIu64 ":%" PRIu64, location->unit, location->first)
            : json_sprintf("0x%" PRIx64 "-0x%" PRIx64, location->first, location->last);
    return json_pack("[I, I, I, o]", (json_int_t)source, (json_int_t)location->line,
                     (json_int_t)(location->column <= INT32_MAX ? location->column : 0), addresses);
}

/* Each byte as the code point of its value, so that the page can count columns in bytes. */
static json_t *json_of_bytes(struct dbgcheck_text bytes)
{
    char *utf8 = allocate(bytes.size + 1, 2);
    size_t size = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        uint8_t byte = bytes.data[i];
        if (byte >= 0x80)
            utf8[size++] = (char)(0xC0 | byte >> 6);
        utf8[size++] = (char)(byte >= 0x80 ? 0x80 | (byte & 0x3F) : byte);
    }
    json_t *string = json_stringn_nocheck(utf8, size);
    free(utf8);
    return string;
}

static json_t *json_of_source(const struct page_source *source, bool is_lua, bool with_text)
{
    json_t *lines = with_text ? json_array() : json_null();
    json_t *with_code = json_array();
    struct dbgcheck_text rest = source->source.text;
    for (size_t i = 0; with_text && i < source->line_count; i++) {
        json_array_append_new(lines, json_of_bytes(take_line(&rest, is_lua)));
        if (source->has_code[i])
            json_array_append_new(with_code, json_integer((json_int_t)i + 1));
    }
    return json_pack("{s:o, s:o, s:o}", "path", json_escaped(text_of_string(source->source.path)),
                     "lines", lines, "with_code", with_code);
}

json_t *page_sources_close(struct page_sources *sources)
{
    json_t *list = sources->shelf ? json_array() : json_null();
    size_t room = MAX_SOURCE_BYTES;
    for (size_t i = 0; i < sources->count; i++) {
        const struct page_source *source = &sources->list[i];
        bool fits = source->source.text.size <= room;
        room -= fits ? source->source.text.size : 0;
        json_array_append_new(list, json_of_source(source, sources->is_lua, fits));
        free(source->has_code);
    }
    free(sources->list);
    json_decref(sources->by_path);
    return list;
}
