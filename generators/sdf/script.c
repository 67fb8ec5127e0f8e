#include "generators/sdf/script.h"

static uint64_t base_of(const struct sdf_gen_draft *draft, const struct sdf_gen_step *step)
{
    switch (step->base) {
    case SDF_GEN_NEWEST_STRING:
        return draft->newest[SDF_STRINGS];
    case SDF_GEN_STRINGS_LENGTH:
        return draft->tables[SDF_STRINGS].size;
    case SDF_GEN_NEWEST_FILE:
        return draft->newest[SDF_FILES] / SDF_FILE_ENTRY_SIZE;
    case SDF_GEN_PRESENT_VALUE:
        return draft->registers[step->subject];
    default:
        return 0;
    }
}

static void queue_edit(struct sdf_gen_draft *draft, const struct sdf_gen_step *step, uint64_t value)
{
    bool is_32 = draft->options & SDF_GEN_32_BIT;
    size_t entry = step->subject < SDF_TABLE_COUNT ? draft->newest[step->subject] : 0;
    struct sdf_gen_edit edit = {
        .kind = step->edit,
        .place = step->subject,
        .offset = entry + (size_t)step->field.offset[is_32],
        .width = step->field.width[is_32],
        .value = value,
        .rule = step->text,
    };
    buffer_bytes(&draft->edits, &edit, sizeof edit);
}

static void play_step(struct sdf_gen_draft *draft, const struct sdf_gen_step *step)
{
    uint64_t value = base_of(draft, step) + step->value;
    switch (step->action) {
    case SDF_GEN_WITH:
        draft->options |= (unsigned)value;
        break;
    case SDF_GEN_WITHOUT:
        draft->options &= ~(unsigned)value;
        break;
    case SDF_GEN_ADD_BYTES:
        sdf_gen_bytes(draft, step->subject, step->text, (size_t)value);
        break;
    case SDF_GEN_ADD_FILE:
        sdf_gen_file(draft, 0, value);
        break;
    case SDF_GEN_ADD_STATE:
        sdf_gen_state(draft);
        break;
    case SDF_GEN_DROP_STATES:
        sdf_gen_drop_states(draft);
        break;
    case SDF_GEN_ADVANCE:
        sdf_gen_advance(draft, value);
        break;
    case SDF_GEN_SET_REGISTER:
        sdf_gen_set(draft, step->subject, value);
        break;
    case SDF_GEN_ASSUME:
        sdf_gen_assume(draft, step->subject, value);
        break;
    default:
        queue_edit(draft, step, value);
        break;
    }
}

void sdf_gen_play(struct sdf_gen_draft *draft, const struct sdf_gen_step *script)
{
    for (; script->action != SDF_GEN_STOP; script++)
        play_step(draft, script);
}
