/* Cuts instructions and states, and keeps both in step with every cut. */
#include "mutators/sdf/frame.h"

#include <stdlib.h>

static size_t state_count(const struct sdf_frame *frame)
{
    return min_size(frame->tables[SDF_STATES].length / SDF_STATE_SIZE,
                    frame->tables[SDF_LOOKUP].length / SDF_WORD);
}

/* Word 0 is the instruction offset, and the registers follow. */
static struct field state_word(const struct sdf_frame *frame, size_t index, size_t word)
{
    return sdf_frame_word(frame, frame->tables[SDF_STATES].offset + index * SDF_STATE_SIZE +
                                     word * SDF_WORD);
}

static struct field lookup_entry(const struct sdf_frame *frame, size_t index)
{
    return sdf_frame_word(frame, frame->tables[SDF_LOOKUP].offset + index * SDF_WORD);
}

/* The first stays, as no row could be reached without it. It always counts, as a file with no
 * item at all would be cut by bytes. */
void sdf_cut_states(struct sdf_frame *frame)
{
    for (size_t i = 0; i < max_size(state_count(frame), 1); i++) {
        if (sdf_frame_takes(frame) && i > 0) {
            sdf_frame_drop(frame, lookup_entry(frame, i).at.offset, SDF_WORD);
            sdf_frame_drop(frame, state_word(frame, i, 0).at.offset, SDF_STATE_SIZE);
        }
    }
}

/* Gives the place in the program of the instructions that the cut applies to. */
static struct span take_instructions(struct sdf_frame *frame)
{
    struct dbgcheck_text program = sdf_frame_table(frame, SDF_PROGRAM);
    struct span taken = {0};
    for (size_t at = 0, end; at < program.size; at = end) {
        end = sdf_mut_decode(program, at).end;
        if (sdf_frame_takes(frame))
            taken = span_at(taken.length ? taken.offset : at, taken.length + end - at);
    }
    return taken;
}

void sdf_cut_instructions(struct sdf_frame *frame)
{
    struct span taken = take_instructions(frame);
    sdf_frame_drop(frame, frame->tables[SDF_PROGRAM].offset + taken.offset, taken.length);
}

/* Puts code in the place of old, if it is no longer, and frees it. */
static bool replace_code(struct sdf_frame *frame, struct span old, struct buffer *code)
{
    size_t at = frame->tables[SDF_PROGRAM].offset + old.offset;
    bool fits = code->size <= old.length;
    if (fits) {
        if (code->size > 0)
            memcpy(frame->cut->output.data + at, code->data, code->size);
        sdf_frame_drop(frame, at + code->size, old.length - code->size);
    }
    frame->holes.failed |= code->failed;
    buffer_free(code);
    return fits;
}

static void run_to(struct dbgcheck_text program, struct sdf_machine *machine, uint64_t offset)
{
    while (machine->offset < offset && machine->offset < program.size) {
        struct sdf_instruction instruction = sdf_mut_decode(program, machine->offset);
        sdf_execute(machine, &instruction);
    }
}

void sdf_fold_instructions(struct sdf_frame *frame)
{
    struct dbgcheck_text program = sdf_frame_table(frame, SDF_PROGRAM);
    struct span taken = take_instructions(frame);
    size_t end = taken.offset + taken.length;
    if (taken.length == 0)
        return;
    struct sdf_machine machine = sdf_machine_at_start();
    struct sdf_gen_draft folded = {0};
    run_to(program, &machine, taken.offset);
    memcpy(folded.registers, machine.registers, sizeof folded.registers);
    run_to(program, &machine, end);
    for (enum sdf_register id = 0; id < SDF_REGISTER_COUNT; id++) {
        if (folded.registers[id] != machine.registers[id])
            sdf_gen_set(&folded, id, machine.registers[id]);
    }
    if (!replace_code(frame, taken, &folded.tables[SDF_PROGRAM]))
        return;
    for (size_t i = 0; i < state_count(frame); i++) {
        struct field offset = state_word(frame, i, 0);
        if (offset.value > taken.offset && offset.value < end)
            sdf_frame_set(frame, offset, end);
    }
}

void sdf_repair_operands(struct sdf_frame *frame)
{
    /* New holes are out of order, so those of the tables are looked up in a copy. */
    struct sdf_frame settled = *frame;
    settled.holes = (struct buffer){0};
    buffer_append(&settled.holes, &frame->holes);
    struct dbgcheck_text program = sdf_frame_table(frame, SDF_PROGRAM);
    for (size_t at = 0; at < program.size;) {
        struct sdf_instruction old = sdf_mut_decode(program, at);
        at = old.end;
        if (!sdf_is_reference(old.target) || old.decoding != SDF_DECODED || old.value == SDF_UNSET)
            continue;
        enum sdf_table_id id = old.target == SDF_FILE ? SDF_FILES : SDF_STRINGS;
        uint64_t lost = sdf_frame_entries_lost(&settled, id, old.value);
        if (lost == 0)
            continue;
        struct sdf_gen_draft scratch = {0};
        sdf_gen_set(&scratch, old.target, old.value - lost);
        if (old.padded)
            sdf_mut_pad_operand(&scratch.tables[SDF_PROGRAM], false, 0);
        replace_code(frame, span_at(old.start, old.end - old.start), &scratch.tables[SDF_PROGRAM]);
    }
    frame->holes.failed |= settled.holes.failed;
    buffer_free(&settled.holes);
}

void sdf_repair_state_offsets(struct sdf_frame *frame)
{
    for (size_t i = 0; i < state_count(frame); i++) {
        struct field field = state_word(frame, i, 0);
        uint64_t offset = buffer_get_uint(&frame->cut->output, field.at.offset, SDF_WORD);
        sdf_frame_set(frame, field, offset - sdf_frame_entries_lost(frame, SDF_PROGRAM, offset));
    }
}

struct stop {
    uint64_t offset;
    size_t state;
};

static int compare_stops(const void *a, const void *b)
{
    uint64_t left = ((const struct stop *)a)->offset;
    uint64_t right = ((const struct stop *)b)->offset;
    return (left > right) - (left < right);
}

static void follow_run(struct sdf_frame *frame, size_t index, const uint64_t *before,
                       const uint64_t *after)
{
    struct field entry = lookup_entry(frame, index);
    sdf_frame_set(frame, entry, entry.value + after[SDF_ADDRESS] - before[SDF_ADDRESS]);
    for (enum sdf_register id = 0; id < SDF_REGISTER_COUNT; id++) {
        struct field field = state_word(frame, index, 1 + (size_t)id);
        if (!sdf_is_reference(id) || field.value == before[id])
            sdf_frame_set(frame, field, field.value + after[id] - before[id]);
    }
}

void sdf_repair_state_registers(struct sdf_frame *frame)
{
    struct buffer *file = &frame->cut->output;
    struct sdf_frame now;
    size_t count = state_count(frame);
    if (count == 0 || !sdf_frame_open(&now, text_of(file->data, file->size)) ||
        state_count(&now) != count)
        return;
    now.cut = frame->cut;
    struct stop *stops = malloc(count * sizeof *stops);
    file->failed |= !stops;
    if (!stops)
        return;
    for (size_t i = 0; i < count; i++)
        stops[i] = (struct stop){state_word(frame, i, 0).value, i};
    qsort(stops, count, sizeof *stops, compare_stops);
    struct sdf_machine before = sdf_machine_at_start();
    struct sdf_machine after = before;
    for (const struct stop *stop = stops; stop < stops + count; stop++) {
        run_to(sdf_frame_table(frame, SDF_PROGRAM), &before, stop->offset);
        run_to(sdf_frame_table(&now, SDF_PROGRAM), &after, state_word(&now, stop->state, 0).value);
        follow_run(&now, stop->state, before.registers, after.registers);
    }
    free(stops);
}
