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
    uint8_t tag;        /* Of a constant. */
    uint8_t terminator; /* Of the text. */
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
    struct phobos_mut_item source;
    struct phobos_mut_list lists[LIST_KINDS];

    uint8_t signature_end; /* 0: there is no record. */
    uint64_t version;
    size_t constants_after;             /* How many follow the record. */
    int resize;                         /* Bytes to add to the record, or to cut off. */
    struct phobos_mut_item record_rest; /* What follows the sections, and the terminator. */

    /* These follow from the depths; see phobos_mut_link(). */
    size_t parent;
    uint64_t children;
    uint64_t former_children;
};

enum {
    FRAME_BYTES = 3
};

struct phobos_mut_chunk {
    struct buffer *pool;     /* Of struct phobos_mut_item; shared with the donor. */
    struct buffer functions; /* Of struct phobos_mut_function, in pre-order. */
    struct buffer long_name; /* Written once, as texts point into it. */
    /* Set before reading: keep what is wrong, and leave a broken record as a plain constant. */
    bool keeps_faults;
    bool has_unknown_version;
    struct dbgcheck_text input;
    const uint8_t *header; /* To be copied, but for the size of a size_t; or NULL. */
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
/* Of the smallest entry of that list. */
size_t phobos_mut_entry_size(const struct phobos_mut_chunk *chunk, enum phobos_mut_kind kind);
/* The offset of the magic, or SIZE_MAX if there is none. */
size_t phobos_mut_find_magic(struct dbgcheck_text input);
/* Takes what it can. Gives false if that is not even the start of a function, or with keeps_faults
 * if it is not everything. */
bool phobos_mut_read(struct phobos_mut_chunk *chunk, struct dbgcheck_text input);

/* edit.c */
void phobos_mut_edit(struct random *random, struct phobos_mut_chunk *chunk,
                     const struct phobos_mut_chunk *donor);

/* grow.c: makes a name long or a list large, by at most about room bytes. */
void phobos_mut_grow(struct random *random, struct phobos_mut_chunk *chunk, size_t room);

/* cut.c: sets cut->total too. */
enum {
    PHOBOS_MUT_CUT_KINDS = 9
};
void phobos_mut_cut(struct phobos_mut_chunk *chunk, struct cut *cut);

/* write.c */
struct phobos_mut_field {
    struct span at;
    size_t entry_size; /* For a count, of its smallest entry; 1 for a string's size; else 0. */
};

/* Gives each function its parent, and counts its children anew. */
void phobos_mut_link(const struct phobos_mut_chunk *chunk);
/* Also lists in fields, unless that is NULL, every number that it writes. */
void phobos_mut_write(const struct phobos_mut_chunk *chunk, struct buffer *out,
                      struct buffer *fields);

#endif
