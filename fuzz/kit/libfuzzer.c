#include "fuzz/kit/libfuzzer.h"

#include "fuzz/kit/choice.h"

#include <string.h>

/* The engine calls each hook as often as the other, so one mutation in four is plain. */
enum {
    PLAIN_PERCENT = 50
};

/* Gives the size written to out, or 0. The engine mutates on one thread only. */
static size_t mutate_into(uint8_t *out, struct mutation *mutation)
{
    static struct mutator_choice choice;
    static bool chosen;
    if (!chosen)
        choice = mutator_choice_read();
    chosen = true;
    size_t size = mutator_choice_apply(choice, mutation) ? mutation->output.size : 0;
    if (size > 0)
        memcpy(out, mutation->output.data, size);
    buffer_free(&mutation->output);
    return size;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    struct mutation mutation = {.random = {seed}, .input = {data, size}, .max_size = max_size};
    size_t mutated =
        random_percent(&mutation.random, PLAIN_PERCENT) ? 0 : mutate_into(data, &mutation);
    return mutated > 0 ? mutated : LLVMFuzzerMutate(data, size, max_size);
}

/* Given 0, the engine chooses a hook again. */
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *donor,
                                 size_t donor_size, uint8_t *out, size_t max_size, unsigned seed)
{
    struct mutation mutation = {
        .random = {seed},
        .input = {data, size},
        .donor = {donor, donor_size},
        .max_size = max_size,
    };
    return mutate_into(out, &mutation);
}
