/* How a format describes its decoded structures. The key is NULL inside an array. The root object
 * is already open, and open groups are closed for a format that returns early.
 *
 * One description serves two calls. For dbgcheck_describe(), keys are snake_case, public and
 * permanent, and places are ignored. For dbgcheck_inspect() the tree is detailed: fields come in
 * the order of their bytes, and the tree fills what lies between them with gaps. */
#ifndef CORE_TREE_H
#define CORE_TREE_H

#include "core/cursor.h"

enum {
    TREE_MAX_DEPTH = 16,
};

/* The input, or data that was decompressed from it. */
struct tree_space {
    size_t size;
    size_t pos;     /* Of the next field. */
    size_t covered; /* The furthest end of a field or a gap. */
};

struct tree {
    bool (*visit)(void *context, const struct dbgcheck_node *node);
    void *context;
    size_t depth;
    bool stopped; /* No more is wanted, so a long loop may end. */
    bool detailed;

    struct dbgcheck_node node; /* The next, as far as it is known. */
    struct dbgcheck_location location;
    struct tree_space space;
    struct tree_space outer;
    uint64_t indexes[TREE_MAX_DEPTH]; /* Of the next entry of each open array. */
};

void tree_begin(struct tree *tree, struct dbgcheck_text input);
void tree_finish(struct tree *tree);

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
/* For the library's own words. */
void tree_string(struct tree *tree, const char *key, const char *string);

/* Reads a field from cur, which goes on where the last field ended, and describes it. These say
 * nothing of a field that does not fit. */
uint64_t tree_read(struct tree *tree, struct cursor *cur, const char *key, size_t width);

struct tree_member {
    const char *key;
    uint8_t width;
    enum dbgcheck_node_kind kind; /* Unsigned, an address, text or bytes. */
};

void tree_read_members(struct tree *tree, struct cursor *cur, const struct tree_member *members,
                       size_t count);

/* ---- What follows changes nothing unless the tree is detailed. ---- */

/* Makes the next node a field, of the bytes that follow the last:
 * tree_uint(tree_next(tree, 4), "line", line). */
static inline struct tree *tree_next(struct tree *tree, size_t length)
{
    if (tree->detailed)
        tree->node.length = length;
    return tree;
}

/* Goes on at offset. Call it before opening a group, so that a gap stays outside. */
void tree_seek(struct tree *tree, size_t offset);

/* A field that is not decoded, unless it is empty. */
void tree_bytes(struct tree *tree, const char *key, size_t length);

/* These two apply to the next node. */
void tree_locate(struct tree *tree, const struct dbgcheck_location *location);

static inline void tree_index(struct tree *tree, uint64_t index)
{
    tree->indexes[tree->depth] = index;
}

/* Between these two, places count in data that was decompressed from the last field. */
void tree_enter_compressed(struct tree *tree, struct dbgcheck_text data);
void tree_leave_compressed(struct tree *tree);

/* One of several structures that may lie in any order. */
struct tree_piece {
    size_t offset;
    size_t id;
};

void tree_sort(const struct tree *tree, struct tree_piece *pieces, size_t count);

#endif
