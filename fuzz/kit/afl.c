#include "fuzz/kit/afl.h"

#include "fuzz/kit/choice.h"

#include <stdlib.h>

/* Few, as the engine follows this stage with its own byte mutation. */
enum {
    PLAIN_PERCENT = 5
};

struct afl_mutator {
    struct mutator_choice choice;
    struct mutation mutation;
};

struct afl_mutator *afl_custom_init(void *afl, unsigned seed)
{
    (void)afl;
    struct afl_mutator *state = malloc(sizeof *state);
    if (state)
        *state = (struct afl_mutator){mutator_choice_read(), {.random = {seed}}};
    return state;
}

/* Unlike libFuzzer, AFL++ does not lend its byte mutation to a custom mutator. */
static void mutate_bytes(struct mutation *mutation)
{
    struct buffer *output = &mutation->output;
    size_t size = mutation->input.size;
    buffer_free(output);
    *output = (struct buffer){0};
    buffer_bytes(output, mutation->input.data,
                 size < mutation->max_size ? size : mutation->max_size);
    size_t width = (size_t)1 << random_below(&mutation->random, 4);
    if (width > output->size)
        width = 1;
    size_t offset = (size_t)random_below(&mutation->random, output->size + 1 - width);
    uint64_t current = buffer_get_uint(output, offset, width);
    buffer_set_uint(output, offset, boundary_value(&mutation->random, width, current, size), width);
}

size_t afl_custom_fuzz(struct afl_mutator *state, uint8_t *data, size_t size, uint8_t **out,
                       uint8_t *donor, size_t donor_size, size_t max_size)
{
    struct mutation *mutation = &state->mutation;
    mutation->input = (struct dbgcheck_text){data, size};
    mutation->donor = (struct dbgcheck_text){donor, donor ? donor_size : 0};
    mutation->max_size = max_size;
    if (random_percent(&mutation->random, PLAIN_PERCENT) ||
        !mutator_choice_apply(state->choice, mutation))
        mutate_bytes(mutation);
    /* The engine skips an empty result, but stops at a NULL one. */
    size_t mutated = mutation->output.failed ? 0 : mutation->output.size;
    *out = mutated > 0 ? mutation->output.data : data;
    return mutated;
}

void afl_custom_deinit(struct afl_mutator *state)
{
    buffer_free(&state->mutation.output);
    free(state);
}
