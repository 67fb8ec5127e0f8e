/* The source table. */
#include "coil/check/checks.h"

void coil_check_sources(const struct coil *coil)
{
    const struct coil_order *order = &coil->sources.by_id;
    for (uint32_t i = 0; i < order->count; i++)
        coil_check_name(coil_entry_at(coil, COIL_SOURCE, i), COIL_SOURCE_NAME, true);

    uint32_t first = 0; /* Of the sources that have the id at hand. */
    for (uint32_t rank = 0; rank < order->count; rank++) {
        struct coil_entry source = coil_entry_at(coil, COIL_SOURCE, coil_order_at(order, rank));
        uint32_t id = coil_u32(source, COIL_SOURCE_ID);
        if (rank == 0 || id != coil_u32(coil_entry_at(coil, COIL_SOURCE, first), COIL_SOURCE_ID))
            first = source.index;
        else
            COIL_REPORT(source, COIL_RULE_SOURCE_DUPLICATE, COIL_SOURCE_ID,
                        "has file_id %" PRIu32 ", which %s already has", id,
                        coil_subject(coil_entry_at(coil, COIL_SOURCE, first)).text);
    }
}
