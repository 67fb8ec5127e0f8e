#include "core/tree.h"

#include <stdlib.h>

static void place(struct tree *tree)
{
    struct dbgcheck_node *node = &tree->node;
    struct tree_space *space = &tree->space;
    size_t length = min_size((size_t)node->length, space->size - space->pos);
    node->offset = space->pos;
    node->length = length;
    node->overlaps = length > 0 && space->pos < space->covered;
    node->index = node->key || node->kind == DBGCHECK_NODE_END ? 0 : tree->indexes[tree->depth]++;
    space->pos += length;
    space->covered = max_size(space->covered, space->pos);
}

static void emit(struct tree *tree, enum dbgcheck_node_kind kind, const char *key, uint64_t number)
{
    struct dbgcheck_node *node = &tree->node;
    node->kind = kind;
    node->key = key;
    node->number = number;
    if (tree->detailed)
        place(tree);
    if (!tree->stopped)
        tree->stopped = !tree->visit(tree->context, node);
    node->length = 0;
    node->location = NULL;
}

void tree_begin(struct tree *tree, struct dbgcheck_text input)
{
    tree->space.size = input.size;
    tree_object(tree, NULL);
}

void tree_finish(struct tree *tree)
{
    while (tree->depth > 1)
        tree_end(tree);
    tree_seek(tree, tree->space.size);
    tree_end(tree);
}

void tree_object(struct tree *tree, const char *key)
{
    emit(tree, DBGCHECK_NODE_OBJECT, key, 0);
    tree->depth++;
}

void tree_array(struct tree *tree, const char *key)
{
    emit(tree, DBGCHECK_NODE_ARRAY, key, 0);
    tree->indexes[++tree->depth] = 0;
}

void tree_end(struct tree *tree)
{
    tree->depth--;
    emit(tree, DBGCHECK_NODE_END, NULL, 0);
}

void tree_null(struct tree *tree, const char *key)
{
    emit(tree, DBGCHECK_NODE_NULL, key, 0);
}

void tree_bool(struct tree *tree, const char *key, bool value)
{
    emit(tree, DBGCHECK_NODE_BOOLEAN, key, value);
}

void tree_uint(struct tree *tree, const char *key, uint64_t value)
{
    emit(tree, DBGCHECK_NODE_UNSIGNED, key, value);
}

void tree_address(struct tree *tree, const char *key, uint64_t value)
{
    emit(tree, DBGCHECK_NODE_ADDRESS, key, value);
}

void tree_int(struct tree *tree, const char *key, int64_t value)
{
    tree->node.signed_number = value;
    emit(tree, DBGCHECK_NODE_SIGNED, key, 0);
    tree->node.signed_number = 0;
}

static void emit_text(struct tree *tree, enum dbgcheck_node_kind kind, const char *key,
                      struct dbgcheck_text text)
{
    tree->node.text = text;
    emit(tree, kind, key, 0);
    tree->node.text = text_of(NULL, 0);
}

void tree_text(struct tree *tree, const char *key, struct dbgcheck_text text)
{
    emit_text(tree, text.data ? DBGCHECK_NODE_TEXT : DBGCHECK_NODE_NULL, key, text);
}

void tree_string(struct tree *tree, const char *key, const char *string)
{
    emit_text(tree, tree->detailed ? DBGCHECK_NODE_WORDS : DBGCHECK_NODE_TEXT, key,
              text_of(string, strlen(string)));
}

uint64_t tree_read(struct tree *tree, struct cursor *cur, const char *key, size_t width)
{
    uint64_t value = cursor_uint(cur, width);
    if (!cur->failed)
        tree_uint(tree_next(tree, width), key, value);
    return value;
}

void tree_read_members(struct tree *tree, struct cursor *cur, const struct tree_member *members,
                       size_t count)
{
    for (const struct tree_member *member = members; member < members + count; member++) {
        struct dbgcheck_text bytes = cursor_text(cur, member->width);
        if (cur->failed)
            return;
        if (member->kind == DBGCHECK_NODE_BYTES)
            tree_bytes(tree, member->key, bytes.size);
        else if (member->kind == DBGCHECK_NODE_TEXT)
            tree_text(tree_next(tree, bytes.size), member->key, bytes);
        else
            emit(tree_next(tree, bytes.size), member->kind, member->key,
                 load_uint(bytes.data, bytes.size, cur->big_endian));
    }
}

void tree_seek(struct tree *tree, size_t offset)
{
    struct tree_space *space = &tree->space;
    if (!tree->detailed)
        return;
    offset = min_size(offset, space->size);
    if (offset > space->covered) {
        space->pos = space->covered;
        emit(tree_next(tree, offset - space->covered), DBGCHECK_NODE_GAP, "gap", 0);
    }
    space->pos = offset;
}

void tree_bytes(struct tree *tree, const char *key, size_t length)
{
    if (tree->detailed && length > 0)
        emit(tree_next(tree, length), DBGCHECK_NODE_BYTES, key, 0);
}

void tree_locate(struct tree *tree, const struct dbgcheck_location *location)
{
    if (!tree->detailed || (location->line == 0 && !location->file.data && !location->symbol.data))
        return;
    tree->location = *location;
    tree->node.location = &tree->location;
}

void tree_enter_compressed(struct tree *tree, struct dbgcheck_text data)
{
    tree->outer = tree->space;
    tree->space = (struct tree_space){.size = data.size};
    tree->node.compressed = tree->detailed;
}

void tree_leave_compressed(struct tree *tree)
{
    tree_seek(tree, tree->space.size);
    tree->space = tree->outer;
    tree->node.compressed = false;
}

static int compare_pieces(const void *left, const void *right)
{
    const struct tree_piece *a = left;
    const struct tree_piece *b = right;
    return a->offset != b->offset ? (a->offset > b->offset) - (a->offset < b->offset)
                                  : (a->id > b->id) - (a->id < b->id);
}

void tree_sort(const struct tree *tree, struct tree_piece *pieces, size_t count)
{
    if (tree->detailed && count > 1)
        qsort(pieces, count, sizeof *pieces, compare_pieces);
}
