/* The file's own states may be few, far apart or missing, so seeking rests on these instead. */
#include "sdf/fast/skim.h"
#include "sdf/sdf.h"

enum {
    /* Checkpoint i is at the first instruction from i * STRIDE on, and the last is where the run
     * ends. They take less than a fifth of the program's size. */
    STRIDE = 256,
    /* A search by address first finds a group of this many checkpoints, in a table that is small
     * enough to stay in the cache. */
    GROUP = 16,
    CACHE_LINE = 64,
};

bool sdf_build_checkpoints(struct session *session, struct sdf_model *model)
{
    if (model->checkpoints)
        return true;
    const struct sdf_program *program = &model->program;
    struct sdf_machine machine = sdf_machine_at_start();
    model->checkpoints = memory_resize(session, NULL, program->size / STRIDE + 2, sizeof machine);
    if (!model->checkpoints)
        return false;
    model->checkpoints[model->checkpoint_count++] = machine;
    for (bool running = true; running;) {
        size_t next = model->checkpoint_count * STRIDE;
        uint64_t rows = 0;
        if (machine.offset < next)
            sdf_skim(model, &machine, min_size(next, program->size), &rows);
        struct sdf_instruction instruction;
        while (running && machine.offset < next)
            running = sdf_step(program, &machine, &instruction);
        model->checkpoints[model->checkpoint_count++] = machine;
    }
    return true;
}

static size_t count_groups(const struct sdf_model *model)
{
    return (model->checkpoint_count + GROUP - 1) / GROUP;
}

/* The address of each checkpoint, in whole groups, and after them the first of each group. */
bool sdf_index_addresses(struct session *session, struct sdf_model *model)
{
    if (!sdf_build_checkpoints(session, model))
        return false;
    size_t groups = count_groups(model);
    uint64_t *addresses = memory_resize(session, NULL, groups, (GROUP + 1) * sizeof *addresses);
    if (!addresses)
        return false;
    for (size_t i = 0; i < groups * GROUP; i++)
        addresses[i] =
            model->checkpoints[min_size(i, model->checkpoint_count - 1)].registers[SDF_ADDRESS];
    for (size_t i = 0; i < groups; i++)
        addresses[groups * GROUP + i] = addresses[i * GROUP];
    model->checkpoint_addresses = addresses;
    return true;
}

/* The last checkpoint that is not past the address; the first is past nothing. No branch depends on
 * the address, as none could be predicted. */
static size_t find_by_address(const struct sdf_model *model, uint64_t address)
{
    size_t groups = count_groups(model);
    const uint64_t *firsts = model->checkpoint_addresses + groups * GROUP;
    size_t group = 0;
    for (size_t left = groups; left > 1; left -= left / 2)
        group = firsts[group + left / 2] <= address ? group + left / 2 : group;
    size_t index = group * GROUP;
    __builtin_prefetch(&model->checkpoints[index]);
    if (index * STRIDE < model->program.size)
        __builtin_prefetch(model->program.code + index * STRIDE);
    for (size_t i = 1; i < GROUP; i++)
        index += model->checkpoint_addresses[group * GROUP + i] <= address;
    return min_size(index, model->checkpoint_count - 1);
}

static size_t find_by_offset(const struct sdf_model *model, size_t offset)
{
    size_t index = 0;
    for (size_t left = model->checkpoint_count; left > 1; left -= left / 2)
        index += model->checkpoints[index + left / 2].offset <= offset ? left / 2 : 0;
    return index;
}

/* Runs up to offset, or until the address is passed. An instruction that ends past the stride
 * leads to the next checkpoint, which is too far; so a long, padded operand is never read. */
static void run_on(const struct sdf_model *model, struct sdf_machine *machine, size_t offset,
                   uint64_t address)
{
    struct sdf_program part = model->program;
    part.size = min_size(offset, (machine->offset / STRIDE + 1) * STRIDE);
    sdf_skim_to_address(model, machine, part.size, address);
    struct sdf_instruction instruction;
    while (machine->registers[SDF_ADDRESS] <= address && sdf_step(&part, machine, &instruction))
        continue;
}

bool sdf_seek_offset(const struct sdf_model *model, size_t offset, struct sdf_machine *machine)
{
    if (offset > model->checkpoints[model->checkpoint_count - 1].offset)
        return false;
    *machine = model->checkpoints[offset / STRIDE];
    if (machine->offset > offset)
        *machine = model->checkpoints[find_by_offset(model, offset)];
    run_on(model, machine, offset, UINT64_MAX);
    return true;
}

bool sdf_seek_address(const struct sdf_model *model, uint64_t address, struct sdf_machine *machine)
{
    if (address > model->checkpoints[model->checkpoint_count - 1].registers[SDF_ADDRESS])
        return false;
    size_t index = find_by_address(model, address);
    /* The checkpoint, its part of the program and its symbol are each far from any cache. */
    for (size_t at = index * STRIDE;
         at < min_size((index + 1) * STRIDE + CACHE_LINE, model->program.size); at += CACHE_LINE)
        __builtin_prefetch(model->program.code + at);
    *machine = model->checkpoints[index];
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    if (machine->registers[SDF_SYMBOL] < strings->readable)
        __builtin_prefetch(strings->data + machine->registers[SDF_SYMBOL]);
    run_on(model, machine, model->program.size, address);
    return true;
}
