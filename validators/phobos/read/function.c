#include "phobos/read/function.h"

static bool stop_in_constant(const struct phobos_chunk *chunk, const struct cursor *cur,
                             struct phobos_stop *stop, uint32_t index,
                             struct phobos_constant constant)
{
    if (cur->pos == constant.at)
        return phobos_cut(stop, "constants", index, constant.at, 1);
    if (constant.tag == PHOBOS_TAG_STRING)
        return phobos_cut_string(chunk, cur, stop, "constants", index, constant.string.at);
    if (constant.tag == PHOBOS_TAG_NUMBER)
        return phobos_cut(stop, "constants", index, cur->pos, chunk->number_size);
    if (constant.tag == PHOBOS_TAG_BOOLEAN)
        return phobos_cut(stop, "constants", index, cur->pos, 1);
    *stop = (struct phobos_stop){PHOBOS_UNKNOWN_TAG, "constants", index, constant.at, 1};
    return false;
}

static bool read_constants(const struct phobos_chunk *chunk, struct cursor *cur,
                           struct phobos_stop *stop, struct phobos_head *head)
{
    if (!phobos_read_count(cur, stop, "constants", 1, &head->constants))
        return false;
    struct phobos_string last = {0};
    for (uint32_t i = 0, count = head->constants.count; i < count; i++) {
        struct phobos_constant constant = phobos_read_constant(chunk, cur);
        if (cur->failed) {
            head->constants.count = i;
            return stop_in_constant(chunk, cur, stop, i, constant);
        }
        last = constant.string;
        if (constant.tag != PHOBOS_TAG_STRING)
            continue;
        if (!last.text.data || phobos_lacks_terminator(last))
            head->has_bad_string = true;
        if (last.text.data)
            head->signed_constants += last.text.data[0] == (uint8_t)PHOBOS_SIGNATURE_STEM[0];
    }
    head->last_string = last;
    return true;
}

/* Member by member: GCC clears a struct this large with a string instruction, whose start-up costs
 * as much as reading a typical function. */
static void clear(struct phobos_function *function)
{
    struct phobos_head *head = &function->head;
    struct phobos_tail *tail = &function->tail;
    function->progress = PHOBOS_READ_LITTLE;
    head->code = head->constants = head->children = (struct phobos_list){0};
    head->signed_constants = 0;
    head->last_string = tail->source = (struct phobos_string){0};
    tail->upvalues = tail->lines = tail->locals = tail->upvalue_names = (struct phobos_list){0};
    head->has_bad_string = tail->has_bad_local = tail->has_bad_upvalue_name = false;
}

size_t phobos_read_head(const struct phobos_chunk *chunk, size_t at,
                        struct phobos_function *function, struct phobos_stop *stop)
{
    struct cursor cur = phobos_cursor(chunk, at);
    struct phobos_head *head = &function->head;
    clear(function);
    head->at = at;
    if (!phobos_skip_field(&cur, stop, "line_defined", PHOBOS_WORD) ||
        !phobos_skip_field(&cur, stop, "last_line_defined", PHOBOS_WORD) ||
        !phobos_skip_field(&cur, stop, "num_params", 1) ||
        !phobos_skip_field(&cur, stop, "is_vararg", 1) ||
        !phobos_skip_field(&cur, stop, "max_stack_size", 1) ||
        !phobos_read_array(&cur, stop, "code", PHOBOS_WORD, &head->code) ||
        !read_constants(chunk, &cur, stop, head))
        return 0;
    if (!phobos_read_count(&cur, stop, "children", PHOBOS_SMALLEST_FUNCTION + chunk->size_t_size,
                           &head->children))
        return 0;
    function->progress = PHOBOS_READ_HEAD;
    return cur.pos;
}

static bool stop_in_local(const struct phobos_chunk *chunk, struct phobos_stop *stop,
                          uint32_t index, size_t start, size_t failed_at)
{
    struct cursor name = phobos_cursor(chunk, start);
    phobos_read_string(chunk, &name);
    return name.failed ? phobos_cut_string(chunk, &name, stop, "locals", index, start)
                       : phobos_cut(stop, "locals", index, failed_at, PHOBOS_WORD);
}

static bool read_locals(const struct phobos_chunk *chunk, struct cursor *cur,
                        struct phobos_stop *stop, struct phobos_function *function)
{
    struct phobos_tail *tail = &function->tail;
    if (!phobos_read_count(cur, stop, "locals", chunk->size_t_size + 2 * (size_t)PHOBOS_WORD,
                           &tail->locals))
        return false;
    for (uint32_t i = 0, count = tail->locals.count; i < count; i++) {
        struct phobos_local local = phobos_read_local(chunk, cur);
        if (cur->failed) {
            tail->locals.count = i;
            return stop_in_local(chunk, stop, i, local.name.at, cur->pos);
        }
        if (!local.name.text.data || phobos_lacks_terminator(local.name) ||
            local.start_pc.value > local.end_pc.value ||
            local.end_pc.value > function->head.code.count)
            tail->has_bad_local = true;
    }
    return true;
}

size_t phobos_read_tail(const struct phobos_chunk *chunk, size_t at,
                        struct phobos_function *function, struct phobos_stop *stop)
{
    struct cursor cur = phobos_cursor(chunk, at);
    struct phobos_tail *tail = &function->tail;
    if (!phobos_read_array(&cur, stop, "upvalues", PHOBOS_UPVALUE_SIZE, &tail->upvalues))
        return 0;
    tail->source = phobos_read_string(chunk, &cur);
    if (cur.failed) {
        phobos_cut_string(chunk, &cur, stop, "source", PHOBOS_NO_ENTRY, tail->source.at);
        return 0;
    }
    if (!phobos_read_array(&cur, stop, "lines", PHOBOS_WORD, &tail->lines))
        return 0;
    function->progress = PHOBOS_READ_LINES;
    if (!read_locals(chunk, &cur, stop, function) ||
        !phobos_read_strings(chunk, &cur, stop, "upvalue_names", &tail->upvalue_names,
                             &tail->has_bad_upvalue_name))
        return 0;
    function->progress = PHOBOS_READ_ALL;
    return cur.pos;
}
