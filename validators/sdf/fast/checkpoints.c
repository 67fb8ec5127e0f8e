/* The file's own states may be few, far apart or missing, so seeking rests on these instead. */
#include "sdf/fast/skim.h"
#include "sdf/sdf.h"

enum {
    /* Checkpoint i is at the first instruction from i * STRIDE on, and the last is where the run
     * ends. They take less than a fifth of the program's size. */
    STRIDE = 256,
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

/* The last checkpoint that is past neither offset nor address; the first is past nothing. */
static size_t find_checkpoint(const struct sdf_model *model, size_t offset, uint64_t address)
{
    size_t low = 0;
    size_t high = model->checkpoint_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        const struct sdf_machine *checkpoint = &model->checkpoints[middle];
        if (checkpoint->offset <= offset && checkpoint->registers[SDF_ADDRESS] <= address)
            low = middle;
        else
            high = middle;
    }
    return low;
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
        *machine = model->checkpoints[find_checkpoint(model, offset, UINT64_MAX)];
    run_on(model, machine, offset, UINT64_MAX);
    return true;
}

bool sdf_seek_address(const struct sdf_model *model, uint64_t address, struct sdf_machine *machine)
{
    if (address > model->checkpoints[model->checkpoint_count - 1].registers[SDF_ADDRESS])
        return false;
    *machine = model->checkpoints[find_checkpoint(model, SIZE_MAX, address)];
    run_on(model, machine, model->program.size, address);
    return true;
}
