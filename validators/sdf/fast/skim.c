#include "sdf/fast/skim.h"

void sdf_choose_kernels(const struct session *session, struct sdf_model *model)
{
    if (!sdf_table_is_whole(&model->tables[SDF_STRINGS]))
        return;
    model->skim = VECTOR_CHOOSE(session, sdf_skim, NULL);
    model->measure = VECTOR_CHOOSE(session, sdf_measure, NULL);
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

bool sdf_read_plain(const struct sdf_model *model, const uint8_t *start, uint64_t *value)
{
    struct sdf_instruction instruction =
        sdf_decode(&(struct sdf_program){.code = start, .size = SDF_LONGEST_INSTRUCTION}, 0);
    *value = instruction.value;
    return instruction.decoding == SDF_DECODED && sdf_is_plain(model, &instruction);
}

/* How many of the bytes before until a kernel may be given. */
static size_t skimmable(const struct sdf_model *model, const struct sdf_machine *machine,
                        size_t until)
{
    size_t size = model->program.size;
    size_t end = min_size(until, size - min_size(size, SDF_SKIM_SLACK));
    /* Below 2^62, a line or column cannot grow to look negative in one call. */
    bool is_far_from_wrapping =
        (machine->registers[SDF_LINE] | machine->registers[SDF_COLUMN]) >> 62 == 0;
    if (!model->skim || end <= machine->offset || !is_far_from_wrapping)
        return 0;
    return min_size(end - machine->offset, SDF_SKIM_MOST);
}

/* Also fails if the last instruction ends past limit. */
static bool skim_within(const struct sdf_model *model, struct sdf_machine *machine, size_t size,
                        size_t limit, uint64_t *rows)
{
    struct sdf_machine before = *machine;
    uint64_t more_rows = 0;
    if (size == 0 || !model->skim(model, size, machine, &more_rows) || machine->offset > limit) {
        *machine = before;
        return false;
    }
    *rows += more_rows;
    return true;
}

bool sdf_skim(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
              uint64_t *rows)
{
    return skim_within(model, machine, skimmable(model, machine, until), SIZE_MAX, rows);
}

size_t sdf_skim_towards(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
                        uint64_t *rows)
{
    while (machine->offset < until &&
           skim_within(model, machine, skimmable(model, machine, until), until, rows))
        continue;
    return min_size(until, machine->offset + SDF_SKIM_MOST);
}

void sdf_skim_to_address(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
                         uint64_t address)
{
    size_t size = skimmable(model, machine, until);
    uint64_t rows = 0;
    if (size > 0)
        size = model->measure(model->program.code + machine->offset, size,
                              address - machine->registers[SDF_ADDRESS]);
    skim_within(model, machine, size, until, &rows);
}
