/* Every decoded structure. Functions form one flat array in pre-order, however they nest. */
#include "phobos/locate/describe.h"
#include "phobos/read/table.h"
#include "phobos/read/walk.h"

static void describe_header(struct tree *tree, const struct phobos_chunk *chunk)
{
    static const struct tree_member members[] = {
        {"magic", PHOBOS_AT_VERSION, DBGCHECK_NODE_TEXT},
        {"version", 1, DBGCHECK_NODE_ADDRESS},
        {"format", 1, DBGCHECK_NODE_UNSIGNED},
        {"byte_order", 1, DBGCHECK_NODE_UNSIGNED},
        {"int_size", 1, DBGCHECK_NODE_UNSIGNED},
        {"size_t_size", 1, DBGCHECK_NODE_UNSIGNED},
        {"instruction_size", 1, DBGCHECK_NODE_UNSIGNED},
        {"number_size", 1, DBGCHECK_NODE_UNSIGNED},
        {"integral", 1, DBGCHECK_NODE_UNSIGNED},
        {"tail", PHOBOS_HEADER_SIZE - PHOBOS_AT_TAIL, DBGCHECK_NODE_BYTES},
    };
    struct cursor cur = phobos_cursor(chunk, chunk->header);
    tree_bytes(tree, "prefix", chunk->header);
    tree_object(tree, "header");
    if (tree->detailed) {
        tree_read_members(tree, &cur, members, COUNT_OF(members));
    } else {
        tree_address(tree, "offset", chunk->header);
        tree_string(tree, "lua_version", "5.2");
        tree_uint(tree, "size_t_size", chunk->size_t_size);
        tree_uint(tree, "number_size", chunk->number_size);
        tree_bool(tree, "integral", chunk->integral);
    }
    tree_end(tree);
}

static void describe_whole(struct phobos_describer *describer, size_t index,
                           struct phobos_pair offsets)
{
    struct tree *tree = describer->tree;
    struct phobos_function function;
    struct phobos_stop stop;
    tree_object(tree, NULL);
    tree_uint(tree, "index", index);
    tree_address(tree, "offset", offsets.head);
    phobos_read_head(describer->chunk, offsets.head, &function, &stop);
    if (function.head.code.at > 0)
        phobos_describe_head(describer, &function);
    if (offsets.tail > 0) {
        phobos_read_tail(describer->chunk, offsets.tail, &function, &stop);
        phobos_describe_tail(describer, &function.tail);
    }
    tree_end(tree);
}

static bool note_offsets(void *context, const struct phobos_function *function)
{
    const struct phobos_table *table = context;
    phobos_table_set(*table, function->index,
                     (struct phobos_pair){function->head.at, function->tail.upvalues.at});
    return true;
}

static void describe_by_index(struct phobos_describer *describer, size_t count)
{
    struct session *session = describer->session;
    struct phobos_table table = phobos_table_new(session, count);
    if (!table.bytes)
        return;
    phobos_walk(session, describer->chunk, note_offsets, &table);
    for (size_t i = 0; i < count && !describer->tree->stopped && !session->failure; i++)
        describe_whole(describer, i, phobos_table_get(table, i));
    memory_free(session, table.bytes);
}

/* A function is visited after its children. The heads that are due by then lie back to back. */
static bool describe_up_to_tail(void *context, const struct phobos_function *function)
{
    struct phobos_describer *describer = context;
    struct tree *tree = describer->tree;
    while (describer->heads_done <= function->index && !describer->is_lost && !tree->stopped) {
        struct phobos_function opened = {.index = describer->heads_done++};
        struct phobos_stop stop;
        size_t end = phobos_read_head(describer->chunk, tree->space.pos, &opened, &stop);
        tree_index(tree, opened.index);
        tree_object(tree, NULL);
        phobos_describe_head(describer, &opened);
        tree_end(tree);
        describer->is_lost |= end == 0;
    }
    if (describer->is_lost)
        return false;
    tree_index(tree, function->index);
    tree_object(tree, NULL);
    phobos_describe_tail(describer, &function->tail);
    tree_end(tree);
    return !tree->stopped;
}

static void describe_chunk(struct session *session, struct tree *tree)
{
    const struct phobos_model *model = session->model;
    struct phobos_describer describer = {session, &model->chunk, tree,
                                         .end = model->chunk.input.size};
    if (model->has_header || (tree->detailed && model->chunk.input.data))
        describe_header(tree, &model->chunk);
    if (!model->has_header)
        return;
    tree_array(tree, "functions");
    if (!tree->detailed) {
        describe_by_index(&describer, model->function_count);
    } else {
        phobos_build_index(session);
        if (!session->failure)
            phobos_walk(session, &model->chunk, describe_up_to_tail, &describer);
    }
    tree_end(tree);
}

void phobos_describe(struct session *session, struct tree *tree)
{
    const struct phobos_model *model = session->model;
    struct span literal = model->literal;
    if (!tree->detailed || literal.length == 0) {
        describe_chunk(session, tree);
        return;
    }
    tree_object(tree, "wrapper");
    tree_bytes(tree, "opening", literal.offset);
    tree_bytes(tree, "literal", literal.length);
    tree_end(tree);
    tree_enter_compressed(tree, model->chunk.input);
    describe_chunk(session, tree);
    tree_leave_compressed(tree);
    tree_object(tree, "wrapper");
    tree_bytes(tree, "closing", session->input.size - span_end(literal));
    tree_end(tree);
}
