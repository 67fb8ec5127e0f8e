/* Sorting by index. Tables cannot be moved, and four bytes an entry is all the memory there is. */
#ifndef COIL_ORDER_H
#define COIL_ORDER_H

#include "core/bytes.h"

struct session;

struct coil_sort_key {
    uint64_t (*of)(const void *context, uint32_t index);
    const void *context;
};

/* Sorts indexes by key, and equal keys by index, in place and in linear time. */
void coil_sort(uint32_t *indexes, size_t count, struct coil_sort_key key);

struct coil_order {
    uint32_t *indexes; /* NULL if the table is in order as it is. */
    uint32_t count;
};

/* The order of a whole table. It is empty if memory ran out. */
struct coil_order coil_order_by(struct session *session, uint32_t count, struct coil_sort_key key);

static inline uint32_t coil_order_at(const struct coil_order *order, uint32_t rank)
{
    return order->indexes ? order->indexes[rank] : rank;
}

/* The first of low to high - 1 whose key is at least bound, or else high; keys must ascend.
 * Inline, so that the key's function is too. */
static inline uint32_t coil_first_from(struct coil_sort_key key, uint32_t low, uint32_t high,
                                       uint64_t bound)
{
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (key.of(key.context, middle) < bound)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Indexes, with that of the least key first. The caller provides the room. */
struct coil_heap {
    uint32_t *indexes;
    size_t count;
    struct coil_sort_key key;
};

void coil_heap_push(struct coil_heap *heap, uint32_t index);
void coil_heap_pop(struct coil_heap *heap);

#endif
