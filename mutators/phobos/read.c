/* Takes a chunk apart, passing over whatever is wrong with it. */
#include "mutators/phobos/parts.h"
#include "phobos/read/instruction.h"
#include "phobos/read/record.h"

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

size_t phobos_mut_entry_size(const struct phobos_mut_chunk *chunk, enum phobos_mut_kind kind)
{
    struct phobos_mut_layout layout = phobos_mut_layout_of(chunk, kind, PHOBOS_TAG_NIL);
    return (kind == LIST_CONSTANTS) + layout.has_string * chunk->size_t_size +
           layout.numbers * layout.width;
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

static void read_string(const struct phobos_mut_chunk *chunk, struct cursor *cur,
                        struct phobos_mut_item *item)
{
    struct dbgcheck_text text = cursor_text(cur, cursor_uint(cur, chunk->size_t_size));
    if (text.size == 0)
        return;
    item->text = text_of(text.data, text.size - 1);
    item->terminator = chunk->keeps_faults ? text.data[text.size - 1] : 0;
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
            read_string(chunk, cur, &item);
        for (size_t i = 0; i < layout.numbers; i++)
            item.numbers[i] = cursor_uint(cur, layout.width);
        if (!cur->failed)
            phobos_mut_append(chunk, list, item);
    }
}

/* Takes the record out of the constants, if the last one is such. */
static void read_record(struct phobos_mut_chunk *chunk, struct phobos_mut_function *function,
                        const struct cursor *file, size_t code_at)
{
    struct phobos_mut_list constants = function->lists[LIST_CONSTANTS];
    if (constants.count == 0 || file->failed)
        return;
    struct phobos_mut_item last = *phobos_mut_item_at(chunk, constants, --constants.count);
    struct phobos_list code = {code_at, (uint32_t)function->lists[LIST_CODE].count};
    size_t body = phobos_body_offset(last.text);
    if (body == 0 || phobos_find_use(&(struct phobos_chunk){.input = chunk->input}, code,
                                     (uint32_t)constants.count) < code.count)
        return;
    struct phobos_mut_function with = *function;
    struct cursor cur = cursor_over(last.text);
    cursor_skip(&cur, body);
    with.lists[LIST_CONSTANTS] = constants;
    with.signature_end = last.text.data[PHOBOS_SIGNATURE_SIZE - 1];
    for (size_t i = PHOBOS_SIGNATURE_SIZE; i < body; i++)
        with.version += last.text.data[i];
    with.scalars[COLUMN_DEFINED] = cursor_uint(&cur, PHOBOS_WORD);
    with.scalars[END_COLUMN] = cursor_uint(&cur, PHOBOS_WORD);
    read_list(chunk, &cur, &with, LIST_COLUMNS);
    read_list(chunk, &cur, &with, LIST_SOURCES);
    read_list(chunk, &cur, &with, LIST_SECTIONS);
    chunk->has_unknown_version |= with.version != 0;
    if (chunk->keeps_faults) {
        if (cur.failed || with.version != 0)
            return;
        with.record_rest.text = cursor_text(&cur, cursor_left(&cur));
        with.record_rest.terminator = last.terminator;
    }
    *function = with;
}

static void read_head(struct phobos_mut_chunk *chunk, struct cursor *cur, size_t parent,
                      size_t depth)
{
    struct phobos_mut_function function = {.parent = parent, .depth = depth};
    function.scalars[LINE_DEFINED] = cursor_uint(cur, PHOBOS_WORD);
    function.scalars[LAST_LINE_DEFINED] = cursor_uint(cur, PHOBOS_WORD);
    function.frame_bytes = cursor_uint(cur, FRAME_BYTES);
    size_t code_at = cur->pos;
    read_list(chunk, cur, &function, LIST_CODE);
    read_list(chunk, cur, &function, LIST_CONSTANTS);
    read_record(chunk, &function, cur, code_at);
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
        read_string(chunk, cur, &function->source);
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
    chunk->input = input;
    chunk->prefix = text_of(input.data, start);
    chunk->size_t_size = header[PHOBOS_AT_SIZE_T_SIZE] == 4 ? 4 : 8;
    chunk->number_size = header[PHOBOS_AT_NUMBER_SIZE] == 4 ? 4 : 8;
    chunk->integral = header[PHOBOS_AT_INTEGRAL] == 1;
    struct cursor cur = cursor_over(input);
    cursor_skip(&cur, start + PHOBOS_HEADER_SIZE);
    read_functions(chunk, &cur);
    if (chunk->keeps_faults) {
        if (cur.failed || header[PHOBOS_AT_SIZE_T_SIZE] != chunk->size_t_size)
            return false;
        chunk->header = header;
        chunk->trailing = cursor_text(&cur, cursor_left(&cur));
    }
    return !chunk->functions.failed && !chunk->pool->failed;
}
