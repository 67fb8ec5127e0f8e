/* Puts a chunk together, with every count and size right. */
#include "mutators/phobos/parts.h"

struct writer {
    const struct phobos_mut_chunk *chunk;
    struct buffer *out;
    struct buffer *fields;
};

static size_t put(const struct writer *writer, uint64_t value, size_t width)
{
    struct span field = span_at(buffer_uint(writer->out, value, width), width);
    buffer_bytes(writer->fields, &field, sizeof field);
    return field.offset;
}

static void put_string(const struct writer *writer, struct dbgcheck_text text)
{
    put(writer, text.data ? text.size + 1 : 0, writer->chunk->size_t_size);
    if (!text.data)
        return;
    buffer_bytes(writer->out, text.data, text.size);
    put(writer, 0, 1);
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
            put_string(writer, item->text);
        for (size_t j = 0; j < layout.numbers; j++)
            put(writer, item->numbers[j], layout.width);
    }
}

static void put_list(const struct writer *writer, const struct phobos_mut_function *function,
                     enum phobos_mut_kind kind)
{
    put(writer, function->lists[kind].count, PHOBOS_WORD);
    put_items(writer, function->lists[kind], kind);
}

static void put_record(const struct writer *writer, const struct phobos_mut_function *function)
{
    struct buffer *out = writer->out;
    put(writer, PHOBOS_TAG_STRING, 1);
    size_t size_at = put(writer, 0, writer->chunk->size_t_size);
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
    if (function->resize > 0)
        buffer_fill(out, 0, (size_t)function->resize);
    else
        buffer_truncate(out, out->size - min_size((size_t)-function->resize, out->size - start));
    put(writer, 0, 1);
    buffer_set_uint(out, size_at, out->size - start, writer->chunk->size_t_size);
}

static void put_head(const struct writer *writer, struct phobos_mut_function *function)
{
    struct phobos_mut_list before = function->lists[LIST_CONSTANTS];
    size_t following = min_size(function->constants_after, before.count);
    put(writer, function->scalars[LINE_DEFINED], PHOBOS_WORD);
    put(writer, function->scalars[LAST_LINE_DEFINED], PHOBOS_WORD);
    put(writer, function->frame_bytes, FRAME_BYTES);
    put_list(writer, function, LIST_CODE);
    put(writer, before.count + (function->signature_end != 0), PHOBOS_WORD);
    before.count -= following;
    put_items(writer, before, LIST_CONSTANTS);
    if (function->signature_end != 0)
        put_record(writer, function);
    put_items(writer, (struct phobos_mut_list){before.first + before.count, following},
              LIST_CONSTANTS);
    function->children = 0;
    function->children_at = put(writer, 0, PHOBOS_WORD);
}

static void put_tail(const struct writer *writer, const struct phobos_mut_function *function)
{
    buffer_set_uint(writer->out, function->children_at, function->children, PHOBOS_WORD);
    put_list(writer, function, LIST_UPVALUES);
    put_string(writer, function->source);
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
    put(writer, load_le((const uint8_t *)PHOBOS_MAGIC, PHOBOS_WORD), PHOBOS_WORD);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        put(writer, settings[i], 1);
    put(writer, load_le((const uint8_t *)PHOBOS_HEADER_TAIL, tail_size), tail_size);
}

/* Ends the open functions of at least that depth, but not the top one. Gives the one left open. */
static size_t close_to(const struct writer *writer, size_t open, size_t depth)
{
    const struct phobos_mut_function *function;
    for (; open > 0 && (function = phobos_mut_function_at(writer->chunk, open))->depth >= depth;
         open = function->parent)
        put_tail(writer, function);
    return open;
}

void phobos_mut_write(const struct phobos_mut_chunk *chunk, struct buffer *out,
                      struct buffer *fields)
{
    struct writer writer = {chunk, out, fields};
    size_t open = 0;
    put_header(&writer);
    put_head(&writer, phobos_mut_function_at(chunk, 0));
    for (size_t i = 1; i < phobos_mut_function_count(chunk); i++) {
        struct phobos_mut_function *function = phobos_mut_function_at(chunk, i);
        function->parent = close_to(&writer, open, function->depth);
        phobos_mut_function_at(chunk, function->parent)->children++;
        put_head(&writer, function);
        open = i;
    }
    close_to(&writer, open, 0);
    put_tail(&writer, phobos_mut_function_at(chunk, 0));
    buffer_bytes(out, chunk->trailing.data, chunk->trailing.size);
}
