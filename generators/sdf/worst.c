#include "generators/sdf/worst.h"

#include <string.h>

void sdf_gen_finding_per_row(struct sdf_gen_rows *rows, uint64_t size)
{
    struct sdf_gen_draft *draft = rows->draft;
    draft->specimen->findings_unlisted = true;
    do {
        sdf_gen_advance(draft, 4);
        sdf_gen_set(draft, SDF_FILE, rows->unit_count + 1);
    } while (sdf_gen_size(draft) < size);
}

static void shuffle_states(struct buffer *states, struct random *random)
{
    for (size_t count = states->size / SDF_STATE_SIZE; count > 1; count--) {
        uint8_t *last = states->data + (count - 1) * SDF_STATE_SIZE;
        uint8_t *other = states->data + random_below(random, count) * SDF_STATE_SIZE;
        uint8_t spare[SDF_STATE_SIZE];
        memcpy(spare, last, sizeof spare);
        memmove(last, other, sizeof spare);
        memcpy(other, spare, sizeof spare);
    }
}

/* States may be in any order where their addresses are equal, and at 0 that earns no note. */
void sdf_gen_unordered_states(struct sdf_gen_rows *rows, uint64_t size)
{
    enum {
        ROWS_PER_STATE = 16
    };
    struct sdf_gen_draft *draft = rows->draft;
    do {
        for (size_t i = 0; i < ROWS_PER_STATE; i++) {
            sdf_gen_advance(draft, 0);
            sdf_gen_set(draft, SDF_LINE, random_between(rows->random, 1, 40));
        }
        sdf_gen_state(draft);
    } while (sdf_gen_size(draft) < size);
    shuffle_states(&draft->tables[SDF_STATES], rows->random);
}

void sdf_gen_dense_states(struct sdf_gen_rows *rows, uint64_t size)
{
    rows->state_gap = 1;
    while (sdf_gen_size(rows->draft) < size)
        sdf_gen_write_row(rows);
}

void sdf_gen_long_string(struct sdf_gen_rows *rows, uint64_t size)
{
    struct sdf_gen_draft *draft = rows->draft;
    size_t length = (size_t)(size / 2) + 2;
    uint64_t start = buffer_fill(&draft->tables[SDF_STRINGS], 'x', length);
    buffer_fill(&draft->tables[SDF_STRINGS], 0, 1);
    draft->specimen->findings_unlisted = true;
    do {
        uint64_t offset = start + random_between(rows->random, 1, length - 1);
        sdf_gen_file(draft, start, offset);
        /* The row is replaced at once, so that answers stay short. */
        sdf_gen_advance(draft, 4);
        sdf_gen_set(draft, SDF_SYMBOL, offset);
        sdf_gen_set(draft, SDF_SYMBOL, start + length - random_between(rows->random, 1, 2));
    } while (sdf_gen_size(draft) < size);
}

void sdf_gen_long_operand(struct sdf_gen_rows *rows, uint64_t size)
{
    struct sdf_gen_draft *draft = rows->draft;
    struct buffer *program = &draft->tables[SDF_PROGRAM];
    sdf_gen_write_row(rows);
    struct sdf_gen_edit note = {SDF_GEN_EDIT_EXPECT, SDF_PROGRAM, program->size,
                                .rule = "sdf.program.leb-padded"};
    buffer_bytes(&draft->edits, &note, sizeof note);
    uint64_t used = sdf_gen_size(draft);
    buffer_uint(program, SDF_OP_ADDRESS, 1);
    buffer_uint(program, 0xFF, 1);
    buffer_fill(program, 0x80, used < size ? (size_t)(size - used) : 0);
    buffer_uint(program, 0, 1);
    sdf_gen_assume(draft, SDF_ADDRESS, draft->registers[SDF_ADDRESS] + 0x7F);
}
