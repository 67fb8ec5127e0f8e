#include "core/tree.h"

static void emit(struct tree *tree, struct dbgcheck_node node)
{
    if (!tree->stopped)
        tree->stopped = !tree->visit(tree->context, &node);
}

static void emit_number(struct tree *tree, enum dbgcheck_node_kind kind, const char *key,
                        uint64_t number)
{
    emit(tree, (struct dbgcheck_node){.kind = kind, .key = key, .number = number});
}

void tree_object(struct tree *tree, const char *key)
{
    tree->depth++;
    emit_number(tree, DBGCHECK_NODE_OBJECT, key, 0);
}

void tree_array(struct tree *tree, const char *key)
{
    tree->depth++;
    emit_number(tree, DBGCHECK_NODE_ARRAY, key, 0);
}

void tree_end(struct tree *tree)
{
    tree->depth--;
    emit_number(tree, DBGCHECK_NODE_END, NULL, 0);
}

void tree_null(struct tree *tree, const char *key)
{
    emit_number(tree, DBGCHECK_NODE_NULL, key, 0);
}

void tree_bool(struct tree *tree, const char *key, bool value)
{
    emit_number(tree, DBGCHECK_NODE_BOOLEAN, key, value);
}

void tree_uint(struct tree *tree, const char *key, uint64_t value)
{
    emit_number(tree, DBGCHECK_NODE_UNSIGNED, key, value);
}

void tree_address(struct tree *tree, const char *key, uint64_t value)
{
    emit_number(tree, DBGCHECK_NODE_ADDRESS, key, value);
}

void tree_int(struct tree *tree, const char *key, int64_t value)
{
    emit(tree,
         (struct dbgcheck_node){.kind = DBGCHECK_NODE_SIGNED, .key = key, .signed_number = value});
}

void tree_text(struct tree *tree, const char *key, struct dbgcheck_text text)
{
    enum dbgcheck_node_kind kind = text.data ? DBGCHECK_NODE_TEXT : DBGCHECK_NODE_NULL;
    emit(tree, (struct dbgcheck_node){.kind = kind, .key = key, .text = text});
}

void tree_string(struct tree *tree, const char *key, const char *string)
{
    tree_text(tree, key, text_of(string, strlen(string)));
}
