/* Takes a chunk apart, passing over whatever is wrong with it. */
#include "core/cursor.h"
#include "mutators/phobos/parts.h"

struct phobos_mut_layout phobos_mut_layout_of(const struct phobos_mut_chunk *chunk,
                                              enum phobos_mut_kind kind, uint8_t tag)
{
    static const struct phobos_mut_layout layouts[LIST_KINDS] = {
        [LIST_CODE] = {false, 1, PHOBOS_WORD},  [LIST_COLUMNS] = {false, 1, PHOBOS_WORD},
        [LIST_SOURCES] = {true, 0, 0},          [LIST_SECTIONS] = {false, 2, PHOBOS_WORD},
        [LIST_UPVALUES] = {false, 2, 1},        [LIST_LINES] = {false, 1, PHOBOS_WORD},
        [LIST_LOCALS] = {true, 2, PHOBOS_WORD}, [LIST_UPVALUE_NAMES] = {true, 0, 0},
    };
    if (kind != LIST_CONSTANTS)
        return layouts[kind];
    return (struct phobos_mut_layout){tag == PHOBOS_TAG_STRING,
                                      tag == PHOBOS_TAG_NUMBER || tag == PHOBOS_TAG_BOOLEAN,
                                      tag == PHOBOS_TAG_NUMBER ? chunk->number_size : 1};
}

size_t phobos_mut_find_magic(struct dbgcheck_text input)
{
    size_t at = TEXT_STARTS_WITH(input, PHOBOS_BOM) ? sizeof PHOBOS_BOM - 1 : 0;
    if (at < input.size && input.data[at] == '#') {
        while (at < input.size && input.data[at++] != '\n')
            continue;
    }
    return at < input.size &&
                   TEXT_STARTS_WITH(text_of(input.data + at, input.size - at), PHOBOS_MAGIC)
               ? at
               : SIZE_MAX;
}

static struct dbgcheck_text read_string(const struct phobos_mut_chunk *chunk, struct cursor *cur)
{
    struct dbgcheck_text text = cursor_text(cur, cursor_uint(cur, chunk->size_t_size));
    return text.size > 0 ? text_of(text.data, text.size - 1) : text_of(NULL, 0);
}

static void read_list(const struct phobos_mut_chunk *chunk, struct cursor *cur,
                      struct phobos_mut_function *function, enum phobos_mut_kind kind)
{
    struct phobos_mut_list *list = &function->lists[kind];
    *list = phobos_mut_new_list(chunk);
    for (uint64_t left = cursor_uint(cur, PHOBOS_WORD); left > 0 && !cur->failed; left--) {
        struct phobos_mut_item item = {.tag = kind == LIST_CONSTANTS ? (uint8_t)cursor_uint(cur, 1)
                                                                     : 0};
        struct phobos_mut_layout layout = phobos_mut_layout_of(chunk, kind, item.tag);
        if (layout.has_string)
            item.text = read_string(chunk, cur);
        for (size_t i = 0; i < layout.numbers; i++)
            item.numbers[i] = cursor_uint(cur, layout.width);
        if (!cur->failed)
            phobos_mut_append(chunk, list, item);
    }
}

/* Takes the record out of the constants, if the last one is such. */
static void read_record(const struct phobos_mut_chunk *chunk, struct phobos_mut_function *function)
{
    struct phobos_mut_list *constants = &function->lists[LIST_CONSTANTS];
    if (constants->count == 0)
        return;
    struct dbgcheck_text text = phobos_mut_item_at(chunk, *constants, constants->count - 1)->text;
    if (text.size <= PHOBOS_SIGNATURE_SIZE || !TEXT_STARTS_WITH(text, PHOBOS_SIGNATURE_STEM))
        return;
    constants->count--;
    struct cursor cur = cursor_over(text);
    cursor_skip(&cur, PHOBOS_SIGNATURE_SIZE - 1);
    function->signature_end = (uint8_t)cursor_uint(&cur, 1);
    for (uint64_t part = PHOBOS_VERSION_CONTINUES; part == PHOBOS_VERSION_CONTINUES;) {
        part = cursor_uint(&cur, 1);
        function->version += part;
    }
    function->scalars[COLUMN_DEFINED] = cursor_uint(&cur, PHOBOS_WORD);
    function->scalars[END_COLUMN] = cursor_uint(&cur, PHOBOS_WORD);
    read_list(chunk, &cur, function, LIST_COLUMNS);
    read_list(chunk, &cur, function, LIST_SOURCES);
    read_list(chunk, &cur, function, LIST_SECTIONS);
}

static void read_head(struct phobos_mut_chunk *chunk, struct cursor *cur, size_t parent,
                      size_t depth)
{
    struct phobos_mut_function function = {.parent = parent, .depth = depth};
    function.scalars[LINE_DEFINED] = cursor_uint(cur, PHOBOS_WORD);
    function.scalars[LAST_LINE_DEFINED] = cursor_uint(cur, PHOBOS_WORD);
    function.frame_bytes = cursor_uint(cur, FRAME_BYTES);
    read_list(chunk, cur, &function, LIST_CODE);
    read_list(chunk, cur, &function, LIST_CONSTANTS);
    read_record(chunk, &function);
    function.children = cursor_uint(cur, PHOBOS_WORD);
    buffer_bytes(&chunk->functions, &function, sizeof function);
}

static void read_functions(struct phobos_mut_chunk *chunk, struct cursor *cur)
{
    size_t open = 0;
    read_head(chunk, cur, 0, 0);
    while (!cur->failed && !chunk->functions.failed) {
        struct phobos_mut_function *function = phobos_mut_function_at(chunk, open);
        if (function->children > 0) {
            function->children--;
            read_head(chunk, cur, open, function->depth + 1);
            open = phobos_mut_function_count(chunk) - 1;
            continue;
        }
        read_list(chunk, cur, function, LIST_UPVALUES);
        function->source = read_string(chunk, cur);
        read_list(chunk, cur, function, LIST_LINES);
        read_list(chunk, cur, function, LIST_LOCALS);
        read_list(chunk, cur, function, LIST_UPVALUE_NAMES);
        if (open == 0)
            return;
        open = function->parent;
    }
}

bool phobos_mut_read(struct phobos_mut_chunk *chunk, struct dbgcheck_text input)
{
    size_t start = phobos_mut_find_magic(input);
    if (start == SIZE_MAX || input.size - start <= PHOBOS_HEADER_SIZE)
        return false;
    const uint8_t *header = input.data + start;
    chunk->prefix = text_of(input.data, start);
    chunk->size_t_size = header[PHOBOS_AT_SIZE_T_SIZE] == 4 ? 4 : 8;
    chunk->number_size = header[PHOBOS_AT_NUMBER_SIZE] == 4 ? 4 : 8;
    chunk->integral = header[PHOBOS_AT_INTEGRAL] == 1;
    struct cursor cur = cursor_over(input);
    cursor_skip(&cur, start + PHOBOS_HEADER_SIZE);
    read_functions(chunk, &cur);
    return !chunk->functions.failed && !chunk->pool->failed;
}
