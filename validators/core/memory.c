#include "core/session.h"

#include <stdalign.h>
#include <stdlib.h>

struct memory_block {
    alignas(max_align_t) struct memory_block *next;
    struct memory_block **link; /* The pointer that leads here. */
};

void *memory_default_reallocate(void *context, void *block, size_t size)
{
    (void)context;
    if (size > 0)
        return realloc(block, size);
    free(block);
    return NULL;
}

static void link_block(struct session *session, struct memory_block *block)
{
    block->next = session->blocks;
    block->link = &session->blocks;
    if (block->next)
        block->next->link = &block->next;
    session->blocks = block;
}

static struct memory_block *unlink_block(void *data)
{
    struct memory_block *block = (struct memory_block *)data - 1;
    *block->link = block->next;
    if (block->next)
        block->next->link = block->link;
    return block;
}

void *memory_resize(struct session *session, void *block, size_t count, size_t size)
{
    struct memory_block *old = block ? unlink_block(block) : NULL;
    struct memory_block *resized = NULL;
    if (range_fits(sizeof *resized, count, max_size(size, 1), PTRDIFF_MAX))
        resized = session->options.reallocate(session->options.context, old,
                                              sizeof *resized + count * size);
    if (!resized) {
        if (old)
            link_block(session, old);
        session_fail(session, DBGCHECK_NO_MEMORY);
        return NULL;
    }
    link_block(session, resized);
    return resized + 1;
}

void *memory_new(struct session *session, size_t count, size_t size)
{
    void *block = memory_resize(session, NULL, count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

void *memory_grow(struct session *session, void *block, size_t used, size_t *capacity, size_t size)
{
    if (used < *capacity)
        return block;
    size_t larger = max_size(16, used * 2);
    void *grown = memory_resize(session, block, larger, size);
    if (grown)
        *capacity = larger;
    return grown;
}

void memory_free(struct session *session, void *block)
{
    if (block)
        session->options.reallocate(session->options.context, unlink_block(block), 0);
}

void memory_free_all(struct session *session)
{
    while (session->blocks)
        memory_free(session, session->blocks + 1);
}
