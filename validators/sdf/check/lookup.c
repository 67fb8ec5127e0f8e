/* The lookup: it must be in order, and lead to every row. */
#include "sdf/read/rows.h"

/* The lowest address from which the spec's procedure finds a state. Where an entry and its state
 * differ, which has its own finding, the lower one counts. */
static uint64_t lowest_entry(const struct sdf_model *model)
{
    uint64_t lowest = UINT64_MAX;
    for (size_t i = 0; i < model->tables[SDF_LOOKUP].readable && lowest > 0; i++) {
        uint64_t entry = sdf_lookup_entry(model, i).value;
        uint64_t state = sdf_state_register(model, i, SDF_ADDRESS).value;
        lowest = entry < lowest ? entry : lowest;
        lowest = state < lowest ? state : lowest;
    }
    return lowest;
}

static void check_reach(struct session *session, const struct sdf_model *model)
{
    const struct sdf_table *lookup = &model->tables[SDF_LOOKUP];
    if (!sdf_table_is_whole(lookup) || !sdf_table_is_whole(&model->tables[SDF_STATES]))
        return;
    uint64_t lowest = lowest_entry(model);
    struct sdf_rows rows = sdf_rows_start(&model->program);
    struct sdf_row row;
    do {
        if (lowest == 0 || !sdf_next_row(&rows, &row) ||
            (lookup->count > 0 && row.registers[SDF_ADDRESS] >= lowest))
            return;
    } while (!sdf_row_is_located(&row));
    uint64_t first = row.registers[SDF_ADDRESS];
    if (lookup->count == 0)
        REPORT_DETAILED(
            session, SDF_LOOKUP_UNREACHABLE,
            span_at(model->data.offset + SDF_AT_STATES_COUNT, SDF_WORD),
            "header.location_lookup_entries",
            DETAIL(.extent = model->last_address > first ? model->last_address - first : 1),
            "no lookup entry leads to the rows from address 0x%" PRIx64
            " on; expected one at or below it",
            first);
    else
        REPORT_DETAILED(session, SDF_LOOKUP_UNREACHABLE, sdf_lookup_entry(model, 0).at,
                        "location_lookup[0]", DETAIL(.extent = lowest - first),
                        "the lookup starts at 0x%" PRIx64 ", expected at most 0x%" PRIx64
                        ", where the first row is",
                        lowest, first);
}

void sdf_check_lookup(struct session *session, const struct sdf_model *model)
{
    const struct sdf_table *lookup = &model->tables[SDF_LOOKUP];
    if (lookup->count == 0)
        REPORT(
            session, SDF_LOOKUP_EMPTY, span_at(model->data.offset + SDF_AT_STATES_COUNT, SDF_WORD),
            "header.location_lookup_entries", "the lookup has no entries, expected at least one");
    check_reach(session, model);
    for (size_t i = 1; i < lookup->readable; i++) {
        uint64_t before = sdf_lookup_entry(model, i - 1).value;
        struct field entry = sdf_lookup_entry(model, i);
        if (entry.value < before)
            REPORT(session, SDF_LOOKUP_ORDER, entry.at, WHERE("location_lookup[%zu]", i),
                   "lookup entry %zu is 0x%" PRIx64 ", expected at least the 0x%" PRIx64
                   " before it",
                   i, entry.value, before);
        else if (entry.value == before && before != 0)
            REPORT(session, SDF_LOOKUP_DUPLICATE, entry.at, WHERE("location_lookup[%zu]", i),
                   "lookup entry %zu repeats the address 0x%" PRIx64 " before it", i, before);
    }
}
