#include "cli/reader/mutant.h"

#include "cli/reader/protocol.h"
#include "cli/suite/quote.h"
#include "mutators/mutator.h"

enum {
    MOST_TRIES = 32,
    MOST_GROWTH = 256 << 10,
};

bool mutant_make(const struct dbgcheck_format *format, struct dbgcheck_text input, uint64_t seed,
                 bool same_meaning, struct buffer *output)
{
    const struct mutator *mutator = mutator_find(format->name);
    bool (*change)(struct mutation *) = same_meaning ? mutator->recode : mutator->mutate;
    struct mutation mutation = {
        .random = {seed},
        .input = input,
        .donor = input,
        /* Another encoding may be one without compression. */
        .max_size = same_meaning ? SIZE_MAX : input.size * 2 + MOST_GROWTH,
    };
    for (int i = 0; change && i < MOST_TRIES; i++) {
        bool made = change(&mutation);
        if (mutation.output.failed)
            out_of_memory();
        if (made && mutation.output.size <= mutation.max_size &&
            !is_same_text(text_of_buffer(&mutation.output), input)) {
            *output = mutation.output;
            return true;
        }
        buffer_free(&mutation.output);
        mutation.output = (struct buffer){0};
    }
    return false;
}
