/* Writes the same rows with other instructions, other states and another layout. */
#include "mutators/sdf/frame.h"

/* An opcode that stands for its own operand gets one, and an operand gets a byte of padding. */
static void lengthen(struct buffer *code, struct dbgcheck_text old,
                     const struct sdf_instruction *instruction)
{
    enum {
        LONGEST_PORTABLE_OPERAND = 10
    };
    if (old.size == 1) {
        buffer_uint(code, instruction->target == SDF_LINE ? SDF_OP_LINE : SDF_OP_ADDRESS, 1);
        buffer_uint(code, instruction->value & 0x7F, 1);
        return;
    }
    buffer_bytes(code, old.data, old.size);
    if (old.size <= LONGEST_PORTABLE_OPERAND)
        sdf_mut_pad_operand(code, sdf_is_signed(instruction->target), 0);
}

bool sdf_mut_recode(struct mutation *mutation)
{
    struct random *random = &mutation->random;
    struct sdf_frame frame;
    if (!sdf_frame_open(&frame, mutation->input))
        return false;
    struct sdf_gen_draft draft = sdf_gen_begin(NULL, 0);
    for (enum sdf_table_id id = 0; id < SDF_PROGRAM; id++)
        sdf_gen_bytes(&draft, id, sdf_frame_table(&frame, id).data, frame.tables[id].length);
    struct dbgcheck_text program = sdf_frame_table(&frame, SDF_PROGRAM);
    unsigned percent = (unsigned)random_below(random, 40);
    for (size_t at = 0; at < program.size;) {
        struct sdf_instruction instruction = sdf_mut_decode(program, at);
        struct dbgcheck_text old = text_of(program.data + at, instruction.end - at);
        if (random_percent(random, percent))
            lengthen(&draft.tables[SDF_PROGRAM], old, &instruction);
        else
            sdf_gen_bytes(&draft, SDF_PROGRAM, old.data, old.size);
        at = instruction.end;
    }
    sdf_mut_repair_states(random, &draft);
    draft.options = (unsigned)random_next(random) &
                    (SDF_GEN_REVERSED | SDF_GEN_GAPS | SDF_GEN_32_BIT | SDF_GEN_EXTENDED_NUMBERS);
    draft.options |= frame.is_elf ? SDF_GEN_ELF : 0;
    sdf_gen_assemble(&draft, &mutation->output);
    return !text_equal(text_of(mutation->output.data, mutation->output.size), mutation->input);
}
