/* The source table, and finding a source by its id. */
#include "coil/checks.h"

enum {
    MIN_SLOT_BITS = 4,
    MAX_SLOT_BITS = 18,
    SLOTS_PER_SOURCE = 4,
    MAX_FENCES = 1 << 20,
};

static uint64_t source_id(const void *coil, uint32_t index)
{
    return coil_u32(coil_entry_at(coil, COIL_SOURCE, index), COIL_SOURCE_ID);
}

static uint64_t id_by_rank(const void *coil, uint32_t rank)
{
    return source_id(coil, coil_order_at(&((const struct coil *)coil)->sources.by_id, rank));
}

static uint64_t fence_id(const void *fences, uint32_t index)
{
    return ((const uint32_t *)fences)[index];
}

static void place_fences(struct coil *coil)
{
    struct coil_sources *sources = &coil->sources;
    uint32_t count = sources->by_id.count;
    sources->stride = count / MAX_FENCES + 1;
    sources->fence_count = count / sources->stride;
    sources->fences = memory_resize(coil->session, NULL, sources->fence_count, sizeof(uint32_t));
    for (uint32_t i = 0; sources->fences && i < sources->fence_count; i++)
        sources->fences[i] = (uint32_t)id_by_rank(coil, (i + 1) * sources->stride - 1);
}

static void fill_recent(struct coil *coil)
{
    struct coil_sources *sources = &coil->sources;
    uint32_t count = sources->by_id.count;
    unsigned bits = MIN_SLOT_BITS;
    while (bits < MAX_SLOT_BITS && (UINT32_C(1) << bits) / SLOTS_PER_SOURCE < count)
        bits++;
    sources->hash_shift = 32 - bits;
    sources->recent = memory_new(coil->session, (size_t)1 << bits, sizeof *sources->recent);
    if (!sources->recent)
        return;
    /* A slot is empty if its id belongs elsewhere. 0 belongs in the first, and 1 does not. */
    sources->recent[0] = 1;
    for (uint32_t i = 0; i < count; i++)
        *coil_recent_slot(sources, (uint32_t)source_id(coil, i)) = (uint32_t)source_id(coil, i);
}

void coil_order_sources(struct coil *coil)
{
    coil->sources.by_id = coil_order_by(coil->session, coil->tables.of[COIL_SOURCE].count,
                                        (struct coil_sort_key){source_id, coil});
    place_fences(coil);
    fill_recent(coil);
}

uint32_t coil_find_source(const struct coil *coil, uint32_t id)
{
    const struct coil_sources *sources = &coil->sources;
    uint32_t count = sources->by_id.count;
    uint32_t low =
        sources->stride * coil_first_from((struct coil_sort_key){fence_id, sources->fences}, 0,
                                          sources->fence_count, id);
    uint32_t high = (uint32_t)min_size(low + sources->stride - 1, count);
    uint32_t rank = coil_first_from((struct coil_sort_key){id_by_rank, coil}, low, high, id);
    return rank < count && id_by_rank(coil, rank) == id ? coil_order_at(&sources->by_id, rank)
                                                        : COIL_NONE;
}

void coil_check_sources(const struct coil *coil)
{
    const struct coil_order *order = &coil->sources.by_id;
    for (uint32_t i = 0; i < order->count; i++)
        coil_check_name(coil_entry_at(coil, COIL_SOURCE, i), COIL_SOURCE_NAME, true);

    uint32_t first = 0; /* Of the sources that have the id at hand. */
    for (uint32_t rank = 0; rank < order->count; rank++) {
        struct coil_entry source = coil_entry_at(coil, COIL_SOURCE, coil_order_at(order, rank));
        uint32_t id = coil_u32(source, COIL_SOURCE_ID);
        if (rank == 0 || id != source_id(coil, first))
            first = source.index;
        else
            COIL_REPORT(source, COIL_RULE_SOURCE_DUPLICATE, COIL_SOURCE_ID,
                        "has file_id %" PRIu32 ", which %s already has", id,
                        coil_subject(coil_entry_at(coil, COIL_SOURCE, first)).text);
    }
}
