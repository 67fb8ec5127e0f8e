/* A chunk taken apart. Counts and sizes are not kept: writing it out again repairs them. */
#ifndef MUTATORS_PHOBOS_PARTS_H
#define MUTATORS_PHOBOS_PARTS_H

#include "core/bytes.h"
#include "mutators/mutator.h"
#include "phobos/read/layout.h"

enum phobos_mut_kind {
    LIST_CODE,
    LIST_CONSTANTS, /* Without the record. */
    LIST_COLUMNS,
    LIST_SOURCES,
    LIST_SECTIONS,
    LIST_UPVALUES,
    LIST_LINES,
    LIST_LOCALS,
    LIST_UPVALUE_NAMES,
    LIST_KINDS,
};

/* An entry is a string, if it has one, and then its numbers. */
struct phobos_mut_layout {
    bool has_string;
    size_t numbers;
    size_t width;
};

struct phobos_mut_item {
    uint8_t tag; /* Of a constant. */
    struct dbgcheck_text text;
    uint64_t numbers[2];
};

/* A run of the pool. Lists may share items, so an edit first moves its list to the pool's end. */
struct phobos_mut_list {
    size_t first;
    size_t count;
};

enum phobos_mut_scalar {
    LINE_DEFINED,
    LAST_LINE_DEFINED,
    COLUMN_DEFINED,
    END_COLUMN,
    SCALAR_COUNT,
};

struct phobos_mut_function {
    size_t depth;
    uint64_t scalars[SCALAR_COUNT];
    uint64_t frame_bytes; /* num_params, is_vararg and max_stack_size. */
    struct dbgcheck_text source;
    struct phobos_mut_list lists[LIST_KINDS];

    uint8_t signature_end; /* 0: there is no record. */
    uint64_t version;
    size_t constants_after; /* How many follow the record. */
    int resize;             /* Bytes to add to the record, or to cut off. */

    /* While reading or writing. */
    size_t parent;
    uint64_t children;
    size_t children_at;
};

enum {
    FRAME_BYTES = 3
};

struct phobos_mut_chunk {
    struct buffer *pool;     /* Of struct phobos_mut_item; shared with the donor. */
    struct buffer functions; /* Of struct phobos_mut_function, in pre-order. */
    struct dbgcheck_text prefix;
    struct dbgcheck_text trailing;
    size_t size_t_size;
    size_t number_size;
    bool integral;
};

static inline size_t phobos_mut_function_count(const struct phobos_mut_chunk *chunk)
{
    return chunk->functions.size / sizeof(struct phobos_mut_function);
}

static inline struct phobos_mut_function *
phobos_mut_function_at(const struct phobos_mut_chunk *chunk, size_t index)
{
    return (struct phobos_mut_function *)(void *)chunk->functions.data + index;
}

static inline struct phobos_mut_item *phobos_mut_item_at(const struct phobos_mut_chunk *chunk,
                                                         struct phobos_mut_list list, size_t index)
{
    return (struct phobos_mut_item *)(void *)chunk->pool->data + list.first + index;
}

/* An empty list, to which what is added to the pool next belongs. */
static inline struct phobos_mut_list phobos_mut_new_list(const struct phobos_mut_chunk *chunk)
{
    return (struct phobos_mut_list){chunk->pool->size / sizeof(struct phobos_mut_item), 0};
}

static inline void phobos_mut_append(const struct phobos_mut_chunk *chunk,
                                     struct phobos_mut_list *list, struct phobos_mut_item item)
{
    buffer_bytes(chunk->pool, &item, sizeof item);
    list->count += !chunk->pool->failed;
}

/* read.c */
struct phobos_mut_layout phobos_mut_layout_of(const struct phobos_mut_chunk *chunk,
                                              enum phobos_mut_kind kind, uint8_t tag);
/* The offset of the magic, or SIZE_MAX if there is none. */
size_t phobos_mut_find_magic(struct dbgcheck_text input);
/* Takes what it can. Gives false if that is not even the start of a function. */
bool phobos_mut_read(struct phobos_mut_chunk *chunk, struct dbgcheck_text input);

/* edit.c */
void phobos_mut_edit(struct random *random, struct phobos_mut_chunk *chunk,
                     const struct phobos_mut_chunk *donor);

/* write.c: also lists in fields, as struct span, every number that it writes. */
void phobos_mut_write(const struct phobos_mut_chunk *chunk, struct buffer *out,
                      struct buffer *fields);

#endif
