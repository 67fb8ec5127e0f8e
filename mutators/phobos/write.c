/* Puts a chunk together, with every count and size right. */
#include "mutators/phobos/parts.h"

struct writer {
    const struct phobos_mut_chunk *chunk;
    struct buffer *out;
    struct buffer *fields;
};

static size_t put_count(const struct writer *writer, uint64_t value, size_t width,
                        size_t entry_size)
{
    struct phobos_mut_field field = {span_at(buffer_uint(writer->out, value, width), width),
                                     entry_size};
    if (writer->fields)
        buffer_bytes(writer->fields, &field, sizeof field);
    return field.at.offset;
}

static void put(const struct writer *writer, uint64_t value, size_t width)
{
    put_count(writer, value, width, 0);
}

static void put_string(const struct writer *writer, const struct phobos_mut_item *item)
{
    put_count(writer, item->text.data ? item->text.size + 1 : 0, writer->chunk->size_t_size, 1);
    if (!item->text.data)
        return;
    buffer_bytes(writer->out, item->text.data, item->text.size);
    put(writer, item->terminator, 1);
}

static void put_items(const struct writer *writer, struct phobos_mut_list list,
                      enum phobos_mut_kind kind)
{
    for (size_t i = 0; i < list.count; i++) {
        const struct phobos_mut_item *item = phobos_mut_item_at(writer->chunk, list, i);
        struct phobos_mut_layout layout = phobos_mut_layout_of(writer->chunk, kind, item->tag);
        if (kind == LIST_CONSTANTS)
            put(writer, item->tag, 1);
        if (layout.has_string)
            put_string(writer, item);
        for (size_t j = 0; j < layout.numbers; j++)
            put(writer, item->numbers[j], layout.width);
    }
}

static void put_list(const struct writer *writer, const struct phobos_mut_function *function,
                     enum phobos_mut_kind kind)
{
    put_count(writer, function->lists[kind].count, PHOBOS_WORD,
              phobos_mut_entry_size(writer->chunk, kind));
    put_items(writer, function->lists[kind], kind);
}

static void put_record(const struct writer *writer, const struct phobos_mut_function *function)
{
    struct buffer *out = writer->out;
    put(writer, PHOBOS_TAG_STRING, 1);
    size_t size_at = put_count(writer, 0, writer->chunk->size_t_size, 1);
    size_t start = buffer_string(out, PHOBOS_SIGNATURE_STEM);
    put(writer, function->signature_end, 1);
    buffer_fill(out, PHOBOS_VERSION_CONTINUES,
                (size_t)(function->version / PHOBOS_VERSION_CONTINUES));
    put(writer, function->version % PHOBOS_VERSION_CONTINUES, 1);
    put(writer, function->scalars[COLUMN_DEFINED], PHOBOS_WORD);
    put(writer, function->scalars[END_COLUMN], PHOBOS_WORD);
    put_list(writer, function, LIST_COLUMNS);
    put_list(writer, function, LIST_SOURCES);
    put_list(writer, function, LIST_SECTIONS);
    buffer_bytes(out, function->record_rest.text.data, function->record_rest.text.size);
    if (function->resize > 0)
        buffer_fill(out, 0, (size_t)function->resize);
    else
        buffer_truncate(out, out->size - min_size((size_t)-function->resize, out->size - start));
    put(writer, function->record_rest.terminator, 1);
    buffer_set_uint(out, size_at, out->size - start, writer->chunk->size_t_size);
}

static void put_head(const struct writer *writer, const struct phobos_mut_function *function)
{
    struct phobos_mut_list before = function->lists[LIST_CONSTANTS];
    size_t following = min_size(function->constants_after, before.count);
    put(writer, function->scalars[LINE_DEFINED], PHOBOS_WORD);
    put(writer, function->scalars[LAST_LINE_DEFINED], PHOBOS_WORD);
    put(writer, function->frame_bytes, FRAME_BYTES);
    put_list(writer, function, LIST_CODE);
    put_count(writer, before.count + (function->signature_end != 0), PHOBOS_WORD, 1);
    before.count -= following;
    put_items(writer, before, LIST_CONSTANTS);
    if (function->signature_end != 0)
        put_record(writer, function);
    put_items(writer, (struct phobos_mut_list){before.first + before.count, following},
              LIST_CONSTANTS);
    put_count(writer, function->children, PHOBOS_WORD,
              PHOBOS_SMALLEST_FUNCTION + writer->chunk->size_t_size);
}

static void put_tail(const struct writer *writer, const struct phobos_mut_function *function)
{
    put_list(writer, function, LIST_UPVALUES);
    put_string(writer, &function->source);
    put_list(writer, function, LIST_LINES);
    put_list(writer, function, LIST_LOCALS);
    put_list(writer, function, LIST_UPVALUE_NAMES);
}

static void put_header(const struct writer *writer)
{
    const struct phobos_mut_chunk *chunk = writer->chunk;
    const size_t settings[] = {
        PHOBOS_LUA_VERSION, 0, 1, PHOBOS_WORD, chunk->size_t_size, PHOBOS_WORD, chunk->number_size,
        chunk->integral};
    size_t tail_size = sizeof PHOBOS_HEADER_TAIL - 1;
    buffer_bytes(writer->out, chunk->prefix.data, chunk->prefix.size);
    if (chunk->header) {
        size_t start = buffer_bytes(writer->out, chunk->header, PHOBOS_HEADER_SIZE);
        buffer_set_uint(writer->out, start + PHOBOS_AT_SIZE_T_SIZE, chunk->size_t_size, 1);
        return;
    }
    put(writer, load_le((const uint8_t *)PHOBOS_MAGIC, PHOBOS_WORD), PHOBOS_WORD);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        put(writer, settings[i], 1);
    put(writer, load_le((const uint8_t *)PHOBOS_HEADER_TAIL, tail_size), tail_size);
}

void phobos_mut_link(const struct phobos_mut_chunk *chunk)
{
    for (size_t i = 0; i < phobos_mut_function_count(chunk); i++) {
        struct phobos_mut_function *function = phobos_mut_function_at(chunk, i);
        function->former_children = function->children;
        function->children = 0;
        if (i == 0)
            continue;
        size_t parent = i - 1;
        while (parent > 0 && phobos_mut_function_at(chunk, parent)->depth >= function->depth)
            parent = phobos_mut_function_at(chunk, parent)->parent;
        function->parent = parent;
        phobos_mut_function_at(chunk, parent)->children++;
    }
}

/* Ends the function open, and its ancestors below the given one. */
static void close_to(const struct writer *writer, size_t open, size_t ancestor)
{
    for (; open != ancestor; open = phobos_mut_function_at(writer->chunk, open)->parent)
        put_tail(writer, phobos_mut_function_at(writer->chunk, open));
}

void phobos_mut_write(const struct phobos_mut_chunk *chunk, struct buffer *out,
                      struct buffer *fields)
{
    struct writer writer = {chunk, out, fields};
    size_t count = phobos_mut_function_count(chunk);
    phobos_mut_link(chunk);
    put_header(&writer);
    put_head(&writer, phobos_mut_function_at(chunk, 0));
    for (size_t i = 1; i < count; i++) {
        close_to(&writer, i - 1, phobos_mut_function_at(chunk, i)->parent);
        put_head(&writer, phobos_mut_function_at(chunk, i));
    }
    close_to(&writer, count - 1, 0);
    put_tail(&writer, phobos_mut_function_at(chunk, 0));
    buffer_bytes(out, chunk->trailing.data, chunk->trailing.size);
}
