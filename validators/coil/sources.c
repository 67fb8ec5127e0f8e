/* The source table, and finding a source by its id. */
#include "coil/checks.h"

enum {
    MIN_SLOT_BITS = 4,
    MAX_SLOT_BITS = 18,
    SLOTS_PER_SOURCE = 4,
};

static uint64_t source_id(const void *coil, uint32_t index)
{
    return coil_u32(coil_entry_at(coil, COIL_SOURCE, index), COIL_SOURCE_ID);
}

void coil_order_sources(struct coil *coil)
{
    struct coil_sources *sources = &coil->sources;
    uint32_t count = coil->tables.of[COIL_SOURCE].count;
    sources->by_id = coil_order_by(coil->session, count, (struct coil_sort_key){source_id, coil});

    unsigned bits = MIN_SLOT_BITS;
    while (bits < MAX_SLOT_BITS && (UINT32_C(1) << bits) / SLOTS_PER_SOURCE < count)
        bits++;
    sources->hash_shift = 32 - bits;
    sources->recent = memory_new(coil->session, (size_t)1 << bits, sizeof *sources->recent);
    /* A slot is empty if its id belongs elsewhere. 0 belongs in the first, and 1 does not. */
    if (sources->recent)
        sources->recent[0] = 1;
}

uint32_t coil_find_source(const struct coil *coil, uint32_t id)
{
    const struct coil_order *order = &coil->sources.by_id;
    uint32_t rank = coil_order_rank(order, (struct coil_sort_key){source_id, coil}, id);
    if (rank == order->count || source_id(coil, coil_order_at(order, rank)) != id)
        return COIL_NONE;
    return coil_order_at(order, rank);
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
