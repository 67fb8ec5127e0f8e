/* Mutates a Lua 5.2 chunk and the Phobos records in it. */
#include "generators/phobos/wrapper.h"
#include "mutators/phobos/parts.h"
#include "phobos/read/literal.h"
#include "phobos/read/start.h"
#include "phobos/read/wrapper.h"

enum {
    MOST_EDITS = 3
};

static bool is_wrapped(struct dbgcheck_text input)
{
    return input.size > 0 && phobos_match_wrapper(input) == MATCH_CERTAIN;
}

static bool recognizes(struct dbgcheck_text input)
{
    return phobos_mut_find_magic(input) != SIZE_MAX || is_wrapped(input);
}

/* The chunk in --use-load text, as far as it can be decoded into value; other input as it is. */
static struct dbgcheck_text unwrap(struct dbgcheck_text input, struct buffer *value)
{
    if (!is_wrapped(input) || !buffer_extend(value, input.size))
        return input;
    size_t quote = phobos_read_opening(input, phobos_prefix_size(input)).end;
    return text_of(value->data, phobos_read_literal(input, quote, value->data, value->size).size);
}

static void wrap(struct mutation *mutation)
{
    struct random *random = &mutation->random;
    struct phobos_gen_wrapper wrapper = {
        (enum phobos_gen_style)random_between(random, STYLE_RELEASED, STYLE_COUNT - 1), HARM_NONE};
    if (random_percent(random, 15))
        wrapper = (struct phobos_gen_wrapper){
            STYLE_RELEASED, (enum phobos_gen_harm)random_below(random, HARM_COUNT)};
    struct specimen specimen = {.file = mutation->output};
    phobos_gen_wrap(&specimen, wrapper);
    mutation->output = specimen.file;
    buffer_free(&specimen.findings);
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
    struct buffer values[2] = {{0}};
    bool is_read = phobos_mut_read(&chunk, unwrap(mutation->input, &values[0]));
    if (is_read) {
        bool has_donor = phobos_mut_read(&donor, unwrap(mutation->donor, &values[1]));
        rewrite(mutation, &chunk, has_donor ? &donor : &chunk);
        if (random_percent(&mutation->random, is_wrapped(mutation->input) ? 90 : 3))
            wrap(mutation);
    }
    buffer_free(&values[0]);
    buffer_free(&values[1]);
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
