/* Two numbers for each function. A function may take as few as 43 bytes of the file, so they are
 * stored in just as many bytes as twice an offset needs. */
#ifndef PHOBOS_TABLE_H
#define PHOBOS_TABLE_H

#include "core/session.h"

struct phobos_table {
    uint8_t *bytes;
    size_t width;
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
    return (struct phobos_table){memory_new(session, functions, 2 * width), width};
}

static inline void phobos_table_set(struct phobos_table table, size_t function,
                                    struct phobos_pair pair)
{
    uint8_t *entry = table.bytes + 2 * table.width * function;
    for (size_t i = 0; i < table.width; i++) {
        entry[i] = (uint8_t)((uint64_t)pair.head >> 8 * i);
        entry[table.width + i] = (uint8_t)((uint64_t)pair.tail >> 8 * i);
    }
}

static inline struct phobos_pair phobos_table_get(struct phobos_table table, size_t function)
{
    const uint8_t *entry = table.bytes + 2 * table.width * function;
    return (struct phobos_pair){(size_t)load_le(entry, table.width),
                                (size_t)load_le(entry + table.width, table.width)};
}

#endif
