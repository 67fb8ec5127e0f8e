/* The file's own states may be few, far apart or missing, so seeking rests on these instead. */
#include "sdf/fast/skim.h"
#include "sdf/sdf.h"

enum {
    /* Checkpoint i is at the first instruction from i * STRIDE on, and the last is where the run
     * ends. They take less than a fifth of the program's size. */
    STRIDE = 256,
    CHECKPOINTS_PER_BUCKET = 2,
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

static uint64_t address_at(const void *addresses, uint32_t index)
{
    return ((const uint64_t *)addresses)[index];
}

/* The first checkpoint is left out. It is at 0, which may be far from all code. */
bool sdf_index_addresses(struct session *session, struct sdf_model *model)
{
    if (!sdf_build_checkpoints(session, model))
        return false;
    uint32_t count = (uint32_t)min_size(model->checkpoint_count - 1, UINT32_MAX);
    uint64_t *addresses = memory_resize(session, NULL, count, sizeof *addresses);
    if (!addresses)
        return false;
    for (size_t i = 0; i < count; i++)
        addresses[i] = model->checkpoints[i + 1].registers[SDF_ADDRESS];
    model->checkpoint_addresses = addresses;
    model->address_buckets =
        buckets_new(session, count, CHECKPOINTS_PER_BUCKET, address_at, addresses);
    return model->address_buckets.below;
}

/* The last checkpoint that is not past the address; the first is past nothing. */
static size_t find_by_address(const struct sdf_model *model, uint64_t address)
{
    return bucket_rank(buckets_find(&model->address_buckets, address), address, address_at,
                       model->checkpoint_addresses);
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

/* In a large file, a checkpoint and its part of the program are far from any cache. */
static inline __attribute__((always_inline)) void fetch(const struct sdf_model *model, size_t index)
{
    __builtin_prefetch(&model->checkpoints[index]);
    __builtin_prefetch(&model->checkpoints[index].registers[SDF_REGISTER_COUNT - 1]);
    for (size_t at = index * STRIDE;
         at < min_size((index + 1) * STRIDE + CACHE_LINE, model->program.size); at += CACHE_LINE)
        __builtin_prefetch(model->program.code + at);
}

void sdf_prefetch_address(const struct sdf_model *model, uint64_t address)
{
    fetch(model, find_by_address(model, address));
}

bool sdf_seek_address(const struct sdf_model *model, uint64_t address, struct sdf_machine *machine)
{
    if (address > model->checkpoints[model->checkpoint_count - 1].registers[SDF_ADDRESS])
        return false;
    size_t index = find_by_address(model, address);
    fetch(model, index);
    *machine = model->checkpoints[index];
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    if (machine->registers[SDF_SYMBOL] < strings->readable)
        __builtin_prefetch(strings->data + machine->registers[SDF_SYMBOL]);
    run_on(model, machine, model->program.size, address);
    return true;
}
