/* All of each function but its lines, its source and its record. */
#include "core/code.h"
#include "phobos/phobos.h"
#include "phobos/read/record.h"
#include "phobos/read/walk.h"

struct lister {
    const struct phobos_chunk *chunk;
    struct code_sink *sink;
};

static void emit(const struct lister *lister, const struct phobos_function *function,
                 const char *kind, size_t start, size_t end)
{
    code_emit(lister->sink, kind, function->index,
              text_of(lister->chunk->input.data + start, end - start));
}

static bool list_function(void *context, const struct phobos_function *function)
{
    const struct lister *lister = context;
    const struct phobos_chunk *chunk = lister->chunk;
    const struct phobos_head *head = &function->head;
    const struct phobos_tail *tail = &function->tail;
    if (function->progress != PHOBOS_READ_ALL)
        return false;
    emit(lister, function, "instructions", head->at + PHOBOS_AT_NUM_PARAMS, head->constants.at);
    /* A constant's tag is the byte before its string. */
    emit(lister, function, "constants", phobos_first_entry(head->constants),
         phobos_has_record(chunk, head) ? head->last_string.at - 1 : head->children.at);
    emit(lister, function, "upvalues", tail->upvalues.at, tail->source.at);
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(tail->upvalue_names));
    for (uint32_t i = 0; i < tail->upvalue_names.count; i++)
        phobos_read_string(chunk, &cur);
    emit(lister, function, "variables", tail->locals.at, cur.pos);
    return !lister->sink->stopped;
}

void phobos_list_code(struct session *session, struct code_sink *sink)
{
    const struct phobos_model *model = session->model;
    if (model->has_header)
        phobos_walk(session, &model->chunk, list_function, &(struct lister){&model->chunk, sink});
}
