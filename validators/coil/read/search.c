#include "coil/read/search.h"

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

static void order_sources(struct coil *coil)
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

static uint64_t outermost_first(const void *coil, uint32_t index)
{
    struct coil_range range = coil_function_range(coil, index);
    return (uint64_t)range.start << 32 | ~range.end;
}

static uint64_t start_by_rank(const void *coil, uint32_t rank)
{
    return coil_range_by_rank(coil, rank).start;
}

static void order_functions(struct coil *coil)
{
    coil->functions = coil_order_by(coil->session, coil->tables.of[COIL_FUNCTION].count,
                                    (struct coil_sort_key){outermost_first, coil});
}

uint32_t coil_functions_below(const struct coil *coil, uint64_t offset)
{
    return coil_first_from((struct coil_sort_key){start_by_rank, coil}, 0, coil->functions.count,
                           offset);
}

bool coil_order_tables(struct coil *coil)
{
    if (!coil->ordered) {
        order_sources(coil);
        order_functions(coil);
        coil->ordered = true;
    }
    return !coil->session->failure;
}
