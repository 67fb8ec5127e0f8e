/* Lookups and the location table. */
#include "core/locations.h"
#include "sdf/read/rows.h"

void sdf_list_locations(struct session *session, struct location_sink *sink)
{
    struct sdf_model *model = session->model;
    if (!sdf_index_strings(session, model))
        return;
    struct sdf_rows rows = sdf_rows_start(&model->program);
    struct sdf_row row;
    struct dbgcheck_location location = {0};
    uint64_t file = SDF_UNSET;
    uint64_t symbol = SDF_UNSET;
    while (sdf_next_row(&rows, &row)) {
        /* Most rows keep the names of the one before. */
        if (row.registers[SDF_FILE] != file || row.registers[SDF_SYMBOL] != symbol) {
            file = row.registers[SDF_FILE];
            symbol = row.registers[SDF_SYMBOL];
            location = (struct dbgcheck_location){0};
            sdf_set_location(model, row.registers, &location);
        }
        location.first = row.registers[SDF_ADDRESS];
        location.last = row.last;
        location.line = row.registers[SDF_LINE];
        location.column = row.registers[SDF_COLUMN];
        if (!location_emit(sink, &location))
            return;
    }
}

void sdf_build_index(struct session *session)
{
    if (sdf_index_strings(session, session->model))
        sdf_index_addresses(session, session->model);
}

void sdf_look_up(struct session *session, struct dbgcheck_location *answer)
{
    struct sdf_machine machine;
    if (sdf_seek_address(session->model, answer->first, &machine))
        sdf_set_location(session->model, machine.registers, answer);
}

void sdf_prefetch(struct session *session, uint64_t address)
{
    sdf_prefetch_address(session->model, address);
}
