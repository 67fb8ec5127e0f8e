/* Puts the header and the tables together. */
#include "generators/sdf/draft.h"

enum {
    GAP_SIZE = 3,
    GAP_BYTE = 0xEE,
    TRAILING_SIZE = 5,
};

/* The program is nearly all of a large file, so the rest is put around it and it is not copied. */
struct surroundings {
    struct buffer before;
    struct buffer after;
    struct buffer *out;  /* One of those two. */
    size_t program_size; /* 0 until the program is placed. */
};

static size_t size_so_far(const struct surroundings *parts)
{
    return parts->before.size + parts->program_size + parts->after.size;
}

static void place_table(struct sdf_gen_draft *draft, enum sdf_table_id id,
                        struct surroundings *parts)
{
    const struct sdf_table_layout *layout = &sdf_table_layouts[id];
    const struct buffer *table = &draft->tables[id];
    if (draft->options & SDF_GEN_GAPS)
        buffer_fill(parts->out, GAP_BYTE, GAP_SIZE);
    else if (id == SDF_STATES)
        buffer_fill(parts->out, 0, (0 - size_so_far(parts)) % SDF_WORD);
    draft->places[id] = size_so_far(parts);
    buffer_set_uint(&parts->before, layout->offset_at, draft->places[id], SDF_WORD);
    buffer_set_uint(&parts->before, layout->count_at, table->size / layout->entry_size, SDF_WORD);
    if (id == SDF_PROGRAM) {
        parts->program_size = table->size;
        parts->out = &parts->after;
    } else {
        buffer_append(parts->out, table);
    }
    if (id == SDF_STRINGS) {
        draft->places[SDF_GEN_SENTINEL] = size_so_far(parts);
        buffer_fill(parts->out, 0, draft->options & SDF_GEN_NO_SENTINEL ? 0 : 1);
    }
}

static void place_tables(struct sdf_gen_draft *draft, struct surroundings *parts)
{
    if (draft->options & SDF_GEN_NO_STATES)
        sdf_gen_drop_states(draft);
    parts->out = &parts->before;
    buffer_string(parts->out, SDF_MAGIC);
    buffer_uint(parts->out, SDF_VERSION, 1);
    buffer_fill(parts->out, 0, SDF_HEADER_SIZE - SDF_AT_RESERVED);
    for (enum sdf_table_id id = 0; id < SDF_TABLE_COUNT; id++)
        place_table(draft, draft->options & SDF_GEN_REVERSED ? SDF_PROGRAM - id : id, parts);
    draft->places[SDF_GEN_END] = size_so_far(parts);
    buffer_set_uint(&parts->before, SDF_AT_TOTAL_SIZE, size_so_far(parts), SDF_WORD);
    if (draft->options & SDF_GEN_TRAILING)
        buffer_fill(&parts->after, GAP_BYTE, TRAILING_SIZE);
}

void sdf_gen_assemble(struct sdf_gen_draft *draft, struct buffer *file)
{
    struct surroundings parts = {0};
    place_tables(draft, &parts);

    struct buffer front = {0};
    if (draft->options & SDF_GEN_ELF)
        sdf_gen_write_elf(draft, &front, size_so_far(&parts));
    for (size_t place = 0; place <= SDF_GEN_END; place++)
        draft->places[place] += front.size;
    buffer_append(&front, &parts.before);

    *file = draft->tables[SDF_PROGRAM];
    draft->tables[SDF_PROGRAM] = (struct buffer){0};
    buffer_splice(file, 0, 0, front.data, front.size);
    buffer_append(file, &parts.after);
    file->failed |= front.failed;
    buffer_free(&front);
    buffer_free(&parts.before);
    buffer_free(&parts.after);
    for (size_t id = 0; id < SDF_TABLE_COUNT; id++)
        buffer_free(&draft->tables[id]);
}
