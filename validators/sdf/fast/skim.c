#include "sdf/fast/skim.h"

void sdf_choose_kernel(struct session *session, struct sdf_model *model)
{
    if (!session_allows_fast_paths(session) || model->program.size < SDF_SKIM_LEAST ||
        !sdf_table_is_whole(&model->tables[SDF_STRINGS]))
        return;
    if (!session_allows_avx2(session))
        model->byte_tables = sdf_make_byte_tables(session);
    model->may_skim = !session->failure;
}

bool sdf_is_plain(const struct sdf_model *model, const struct sdf_instruction *instruction)
{
    if (instruction->padded)
        return false;
    if (!sdf_is_reference(instruction->target) || instruction->value == SDF_UNSET)
        return true;
    return instruction->target == SDF_FILE
               ? instruction->value < model->tables[SDF_FILES].count
               : sdf_classify_reference(model, instruction->value) == SDF_REFERENCE_SOUND;
}

static bool run_kernel(const struct sdf_model *model, const struct sdf_program *part,
                       struct sdf_machine *machine, uint64_t *rows)
{
#ifdef HAVE_AVX2_KERNELS
    if (!model->byte_tables)
        return sdf_skim_avx2(model, part, machine, rows);
#endif
    return sdf_skim_portable(model, part, machine, rows);
}

bool sdf_skim(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
              uint64_t *rows)
{
    struct sdf_program part = {.code = model->program.code, .size = until};
    /* Below 2^62, a line or column cannot grow to look negative by short steps. */
    bool is_far_from_wrapping =
        (machine->registers[SDF_LINE] | machine->registers[SDF_COLUMN]) >> 62 == 0;
    if (!model->may_skim || until - machine->offset < SDF_SKIM_LEAST || !is_far_from_wrapping)
        return false;
    struct sdf_machine next = *machine;
    uint64_t more_rows = 0;
    if (!run_kernel(model, &part, &next, &more_rows))
        return false;
    *machine = next;
    *rows += more_rows;
    return true;
}

size_t sdf_skim_towards(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
                        uint64_t *rows)
{
    size_t stop;
    do
        stop = min_size(until, machine->offset + SDF_SKIM_MOST);
    while (sdf_skim(model, machine, stop, rows) && stop < until);
    return stop;
}
