#include "sdf/fast/stretches.h"
#include "sdf/fast/skim.h"

struct search {
    const struct sdf_model *model;
    struct sdf_stretch *stretches;
};

struct sdf_machine sdf_machine_at_state(const struct sdf_model *model, size_t index)
{
    struct sdf_machine machine = {.offset = (size_t)sdf_state_offset(model, index).value};
    for (enum sdf_register id = 0; id < SDF_REGISTER_COUNT; id++)
        machine.registers[id] = sdf_state_register(model, index, id).value;
    return machine;
}

bool sdf_is_at_state(const struct sdf_model *model, const struct sdf_machine *machine, size_t index)
{
    struct sdf_machine state = sdf_machine_at_state(model, index);
    return machine->offset == sdf_state_offset(model, index).value &&
           memcmp(machine->registers, state.registers, sizeof state.registers) == 0;
}

static bool has_negative_position(const struct sdf_machine *machine)
{
    return sdf_is_negative(machine->registers[SDF_LINE] | machine->registers[SDF_COLUMN]);
}

static bool step_cleanly(const struct sdf_model *model, struct sdf_machine *machine, uint64_t *rows)
{
    struct sdf_instruction instruction;
    if (has_negative_position(machine) || !sdf_step(&model->program, machine, &instruction))
        return false;
    *rows += instruction.target == SDF_ADDRESS;
    return sdf_is_plain(model, &instruction) && !has_negative_position(machine);
}

static bool run_cleanly(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
                        uint64_t *rows)
{
    while (machine->offset < until) {
        size_t stop = sdf_skim_towards(model, machine, until, rows);
        while (machine->offset < stop) {
            if (!step_cleanly(model, machine, rows))
                return false;
        }
    }
    return true;
}

static bool reaches_state(const struct sdf_model *model, struct sdf_machine *machine, size_t index,
                          uint64_t *rows)
{
    uint64_t offset = sdf_state_offset(model, index).value;
    return offset <= model->program.size && run_cleanly(model, machine, (size_t)offset, rows) &&
           sdf_is_at_state(model, machine, index) &&
           sdf_word(model, SDF_LOOKUP, index, 0).value == machine->registers[SDF_ADDRESS];
}

/* Cuts the stretch back to as much of it as is clean. */
static void replay_stretch(void *context, size_t part)
{
    const struct search *search = context;
    struct sdf_stretch *stretch = &search->stretches[part];
    struct sdf_stretch clean = {stretch->first, stretch->first, 0};
    struct sdf_machine machine = sdf_machine_at_state(search->model, clean.first);
    uint64_t rows = 0;
    while (clean.last < stretch->last &&
           reaches_state(search->model, &machine, clean.last + 1, &rows))
        clean = (struct sdf_stretch){clean.first, clean.last + 1, rows};
    *stretch = clean;
}

size_t sdf_find_clean_stretches(const struct session *session, const struct sdf_model *model,
                                struct sdf_stretch stretches[PARALLEL_MAX_PARTS])
{
    size_t count = min_size(model->tables[SDF_STATES].readable, model->tables[SDF_LOOKUP].readable);
    /* The builder's start states hold filler, so no run would agree with them. */
    size_t first = 0;
    while (first < count && sdf_state_offset(model, first).value == 0)
        first++;
    size_t parts = min_size(parallel_parts(session, model->program.size), count - first);
    if (parts == 0 || !session_allows_fast_paths(session))
        return 0;
    size_t each = (count - first) / parts;
    for (size_t part = 0; part < parts; part++, first += each)
        stretches[part] =
            (struct sdf_stretch){first, part + 1 < parts ? first + each : count - 1, 0};
    parallel_run(session, parts, replay_stretch, &(struct search){model, stretches});
    return parts;
}
