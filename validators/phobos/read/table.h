/* Two numbers for each function. A function may take as few as 43 bytes of the file, so they are
 * stored in just as many bytes as twice an offset needs. */
#ifndef PHOBOS_TABLE_H
#define PHOBOS_TABLE_H

#include "core/session.h"

struct phobos_table {
    uint8_t *bytes;
    size_t width;
    size_t count;
};

struct phobos_pair {
    size_t head;
    size_t tail;
};

/* bytes is NULL without memory. */
static inline struct phobos_table phobos_table_new(struct session *session, size_t functions)
{
    size_t width = 4;
    while (width < 8 && (uint64_t)session->input.size >> (8 * width - 1) != 0)
        width++;
    return (struct phobos_table){memory_new(session, functions, 2 * width), width, functions};
}

static inline void phobos_store_le(uint8_t *bytes, size_t width, uint64_t value)
{
    for (size_t i = 0; i < width; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static inline void phobos_table_set(struct phobos_table table, size_t function,
                                    struct phobos_pair pair)
{
    uint8_t *entry = table.bytes + 2 * table.width * function;
    if (table.width == 4) {
        phobos_store_le(entry, 8, (uint64_t)pair.tail << 32 | pair.head);
    } else {
        phobos_store_le(entry, table.width, pair.head);
        phobos_store_le(entry + table.width, table.width, pair.tail);
    }
}

static inline struct phobos_pair phobos_table_get(struct phobos_table table, size_t function)
{
    const uint8_t *entry = table.bytes + 2 * table.width * function;
    return (struct phobos_pair){(size_t)load_le(entry, table.width),
                                (size_t)load_le(entry + table.width, table.width)};
}

#endif
