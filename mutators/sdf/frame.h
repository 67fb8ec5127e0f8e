/* Takes bytes out of a file where it stands, so that its container and its faults are kept. Every
 * offset and size loses just the bytes that went from its range, whether it was right or not. */
#ifndef MUTATORS_SDF_FRAME_H
#define MUTATORS_SDF_FRAME_H

#include "mutators/sdf/parts.h"
#include "sdf/read/elf_file.h"

struct sdf_frame {
    struct dbgcheck_text input;
    bool is_elf;
    struct sdf_elf elf;
    size_t start; /* Of the SDF header. */
    struct span tables[SDF_TABLE_COUNT];

    struct cut *cut;     /* Its output is a copy of the input until the frame is closed. */
    struct buffer holes; /* What is to go. */
};

/* ---- frame.c ---- */

/* Finds the header and as much of each table as there is. Returns false if there is no header. */
bool sdf_frame_open(struct sdf_frame *frame, struct dbgcheck_text input);
/* Counts one item, and tells whether the cut applies to it. */
bool sdf_frame_takes(struct sdf_frame *frame);
void sdf_frame_drop(struct sdf_frame *frame, size_t offset, size_t length);
/* Must come between a drop and the next of the calls below. */
void sdf_frame_settle(struct sdf_frame *frame);
/* How many of the length bytes from offset are to go. */
uint64_t sdf_frame_dropped(const struct sdf_frame *frame, uint64_t offset, uint64_t length);
/* The same for a table's entries below index, which may lie outside it. */
uint64_t sdf_frame_entries_lost(const struct sdf_frame *frame, enum sdf_table_id id,
                                uint64_t index);
/* Takes from a field what goes of that many units from base on. */
void sdf_frame_shrink(struct sdf_frame *frame, struct field field, uint64_t base, size_t unit);
/* Repairs the SDF header, and takes the bytes out. */
void sdf_frame_close(struct sdf_frame *frame);

static inline struct field sdf_frame_word(const struct sdf_frame *frame, size_t at)
{
    return (struct field){load_le(frame->input.data + at, SDF_WORD), span_at(at, SDF_WORD)};
}

static inline void sdf_frame_set(struct sdf_frame *frame, struct field field, uint64_t value)
{
    if (field.at.length > 0)
        buffer_set_uint(&frame->cut->output, field.at.offset, value, field.at.length);
}

/* ---- cut_container.c ---- */

void sdf_cut_stray_bytes(struct sdf_frame *frame);
void sdf_cut_sections(struct sdf_frame *frame);
void sdf_cut_segments(struct sdf_frame *frame);
void sdf_repair_elf(struct sdf_frame *frame);

/* ---- cut_program.c ---- */

void sdf_cut_states(struct sdf_frame *frame);
/* Puts at most one instruction for each register in the place of many. */
void sdf_fold_instructions(struct sdf_frame *frame);
void sdf_cut_instructions(struct sdf_frame *frame);
/* Makes the operands that set a file or a symbol follow what went from their table. */
void sdf_repair_operands(struct sdf_frame *frame);
void sdf_repair_state_offsets(struct sdf_frame *frame);
/* Once the frame is closed: each state is as far from a run of the program as it was before. */
void sdf_repair_state_registers(struct sdf_frame *frame);

static inline struct dbgcheck_text sdf_frame_table(const struct sdf_frame *frame,
                                                   enum sdf_table_id id)
{
    return text_of(frame->input.data + frame->tables[id].offset, frame->tables[id].length);
}

#endif
