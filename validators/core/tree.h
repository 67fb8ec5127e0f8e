/* How a format describes its decoded structures. Keys are snake_case, public and permanent; the
 * key is NULL inside an array. The root object is already open, and open groups are closed for
 * a format that returns early. */
#ifndef CORE_TREE_H
#define CORE_TREE_H

#include "core/bytes.h"

struct tree {
    bool (*visit)(void *context, const struct dbgcheck_node *node);
    void *context;
    size_t depth;
    bool stopped; /* No more is wanted, so a long loop may end. */
};

void tree_object(struct tree *tree, const char *key);
void tree_array(struct tree *tree, const char *key);
void tree_end(struct tree *tree);

void tree_null(struct tree *tree, const char *key);
void tree_bool(struct tree *tree, const char *key, bool value);
void tree_uint(struct tree *tree, const char *key, uint64_t value);
void tree_int(struct tree *tree, const char *key, int64_t value);
void tree_address(struct tree *tree, const char *key, uint64_t value);
/* Unknown text becomes null. */
void tree_text(struct tree *tree, const char *key, struct dbgcheck_text text);
void tree_string(struct tree *tree, const char *key, const char *string);

#endif
