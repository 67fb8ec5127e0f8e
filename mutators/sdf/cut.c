/* The kinds of cut, and those that make the files and the strings fewer. */
#include "core/utf8.h"
#include "mutators/sdf/frame.h"

#include <stdlib.h>

/* A flag for each entry of the files or each byte of the strings: does anything refer to it? */
static uint8_t *find_references(struct sdf_frame *frame, enum sdf_table_id id)
{
    size_t count = frame->tables[id].length / sdf_table_layouts[id].entry_size;
    uint8_t *is_used = calloc(count + 1, 1);
    frame->holes.failed |= !is_used;
    struct dbgcheck_text program = sdf_frame_table(frame, SDF_PROGRAM);
    for (size_t at = 0; is_used && at < program.size;) {
        struct sdf_instruction instruction = sdf_mut_decode(program, at);
        if (instruction.target == (id == SDF_FILES ? SDF_FILE : SDF_SYMBOL) &&
            instruction.value < count)
            is_used[instruction.value] = 1;
        at = instruction.end;
    }
    struct span files = frame->tables[SDF_FILES];
    for (size_t at = 0; is_used && id == SDF_STRINGS && at < files.length; at += SDF_WORD) {
        uint64_t offset = sdf_frame_word(frame, files.offset + at).value;
        if (offset < count)
            is_used[offset] = 1;
    }
    return is_used;
}

static void cut_unused_files(struct sdf_frame *frame)
{
    struct span files = frame->tables[SDF_FILES];
    uint8_t *is_used = find_references(frame, SDF_FILES);
    for (size_t at = 0; is_used && at < files.length; at += SDF_FILE_ENTRY_SIZE) {
        if (!is_used[at / SDF_FILE_ENTRY_SIZE] && sdf_frame_takes(frame))
            sdf_frame_drop(frame, files.offset + at, SDF_FILE_ENTRY_SIZE);
    }
    free(is_used);
}

static void cut_unused_strings(struct sdf_frame *frame)
{
    struct dbgcheck_text strings = sdf_frame_table(frame, SDF_STRINGS);
    uint8_t *is_used = find_references(frame, SDF_STRINGS);
    for (size_t at = 0, length; is_used && at < strings.size; at += length) {
        const uint8_t *nul = memchr(strings.data + at, 0, strings.size - at);
        length = (nul ? (size_t)(nul + 1 - strings.data) : strings.size) - at;
        if (!memchr(is_used + at, 1, length) && sdf_frame_takes(frame))
            sdf_frame_drop(frame, frame->tables[SDF_STRINGS].offset + at, length);
    }
    free(is_used);
}

/* Each name keeps its first character. */
static void cut_characters(struct sdf_frame *frame)
{
    struct dbgcheck_text strings = sdf_frame_table(frame, SDF_STRINGS);
    for (size_t at = 0, length; at < strings.size; at += length) {
        length = max_size(utf8_char_length(text_of(strings.data + at, strings.size - at)), 1);
        if (at > 0 && strings.data[at - 1] && strings.data[at] && sdf_frame_takes(frame))
            sdf_frame_drop(frame, frame->tables[SDF_STRINGS].offset + at, length);
    }
}

static void repair_files(struct sdf_frame *frame)
{
    struct span files = frame->tables[SDF_FILES];
    for (size_t at = 0; at < files.length; at += SDF_WORD) {
        struct field name = sdf_frame_word(frame, files.offset + at);
        uint64_t lost = sdf_frame_entries_lost(frame, SDF_STRINGS, name.value);
        if (lost > 0 && name.value != SDF_UNSET)
            sdf_frame_set(frame, name, name.value - lost);
    }
}

static void (*const kinds[SDF_MUT_CUT_KINDS])(struct sdf_frame *frame) = {
    sdf_cut_sections, sdf_cut_segments,      sdf_cut_stray_bytes,
    sdf_cut_states,   sdf_fold_instructions, sdf_cut_instructions,
    cut_unused_files, cut_unused_strings,    cut_characters,
};

bool sdf_mut_cut(struct cut *cut)
{
    struct sdf_frame frame;
    cut->total = 0;
    if (cut->kind >= COUNT_OF(kinds) || !sdf_frame_open(&frame, cut->input))
        return false;
    frame.cut = cut;
    buffer_bytes(&cut->output, cut->input.data, cut->input.size);
    if (cut->output.failed)
        return false;
    kinds[cut->kind](&frame);
    if (cut->count > 0) {
        sdf_frame_settle(&frame);
        repair_files(&frame);
        sdf_repair_operands(&frame);
        sdf_frame_settle(&frame);
        sdf_repair_state_offsets(&frame);
        if (frame.is_elf)
            sdf_repair_elf(&frame);
        sdf_frame_close(&frame);
        sdf_repair_state_registers(&frame);
    }
    cut->output.failed |= frame.holes.failed;
    buffer_free(&frame.holes);
    return true;
}
