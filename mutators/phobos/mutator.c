/* Mutates a Lua 5.2 chunk and the Phobos records in it. */
#include "mutators/phobos/parts.h"

enum {
    MOST_EDITS = 3
};

static bool recognizes(struct dbgcheck_text input)
{
    return phobos_mut_find_magic(input) != SIZE_MAX;
}

/* Any field at all, counts and sizes included, with nothing repaired. */
static void damage_field(struct mutation *mutation, const struct buffer *fields)
{
    struct buffer *output = &mutation->output;
    const struct span *spans = (const void *)fields->data;
    struct span field = spans[random_below(&mutation->random, fields->size / sizeof *spans)];
    uint64_t current = buffer_get_uint(output, field.offset, field.length);
    uint64_t left = output->size - min_size(span_end(field), output->size);
    buffer_set_uint(output, field.offset,
                    boundary_value(&mutation->random, field.length, current, left), field.length);
}

static void rewrite(struct mutation *mutation, struct phobos_mut_chunk *chunk,
                    const struct phobos_mut_chunk *donor)
{
    struct random *random = &mutation->random;
    struct buffer fields = {0};
    bool damages = random_percent(random, 15);
    for (uint64_t left = random_between(random, !damages, MOST_EDITS); left > 0; left--)
        phobos_mut_edit(random, chunk, donor);
    phobos_mut_write(chunk, &mutation->output, &fields);
    if (damages && !fields.failed)
        damage_field(mutation, &fields);
    else if (random_percent(random, 3))
        buffer_truncate(&mutation->output, (size_t)random_below(random, mutation->output.size));
    buffer_free(&fields);
}

static bool mutate(struct mutation *mutation)
{
    struct buffer pool = {0};
    struct phobos_mut_chunk chunk = {.pool = &pool};
    struct phobos_mut_chunk donor = {.pool = &pool};
    bool is_read = phobos_mut_read(&chunk, mutation->input);
    if (is_read)
        rewrite(mutation, &chunk, phobos_mut_read(&donor, mutation->donor) ? &donor : &chunk);
    buffer_free(&chunk.functions);
    buffer_free(&donor.functions);
    buffer_free(&pool);
    return is_read && !mutation->output.failed;
}

const struct mutator phobos_mutator = {
    .format = "phobos",
    .recognizes = recognizes,
    .mutate = mutate,
};
