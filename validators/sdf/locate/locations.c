/* Lookups and the location table. */
#include "core/locations.h"
#include "sdf/sdf.h"

/* In a file with errors, a reference that leads nowhere is unknown. */
static void set_location(const struct sdf_model *model, const struct sdf_machine *machine,
                         struct dbgcheck_location *location)
{
    uint64_t file = machine->registers[SDF_FILE];
    if (file < model->tables[SDF_FILES].readable) {
        location->file = sdf_string_at(model, sdf_word(model, SDF_FILES, (size_t)file, 1).value);
        if (location->file.data)
            location->directory =
                sdf_string_at(model, sdf_word(model, SDF_FILES, (size_t)file, 0).value);
    }
    location->symbol = sdf_string_at(model, machine->registers[SDF_SYMBOL]);
    location->line = machine->registers[SDF_LINE];
    location->column = machine->registers[SDF_COLUMN];
}

static bool emit_row(const struct sdf_model *model, const struct sdf_machine *machine,
                     uint64_t first, uint64_t last, struct location_sink *sink)
{
    struct dbgcheck_location row = {.first = first, .last = last};
    set_location(model, machine, &row);
    return location_emit(sink, &row);
}

void sdf_list_locations(struct session *session, struct location_sink *sink)
{
    struct sdf_model *model = session->model;
    if (!sdf_index_strings(session, model))
        return;
    struct sdf_machine machine = sdf_machine_at_start();
    struct sdf_instruction instruction;
    uint64_t first = 0;
    while (sdf_step(&model->program, &machine, &instruction)) {
        uint64_t next = machine.registers[SDF_ADDRESS];
        if (next > first && !emit_row(model, &machine, first, next - 1, sink))
            return;
        first = next;
    }
    /* Nothing says where the last row ends, so it covers one address. */
    emit_row(model, &machine, first, first, sink);
}

void sdf_build_index(struct session *session)
{
    if (sdf_index_strings(session, session->model))
        sdf_build_checkpoints(session, session->model);
}

void sdf_look_up(struct session *session, struct dbgcheck_location *answer)
{
    struct sdf_machine machine;
    if (sdf_seek_address(session->model, answer->first, &machine))
        set_location(session->model, &machine, answer);
}
