#include "fuzz/kit/choice.h"

#include "format_list.h"
#include "fuzz/kit/bundle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define VARIABLE "DBGCHECK_MUTATOR_FORMAT"

enum {
    ATTEMPTS = 3
};

#define LISTED(name) #name ", "

struct mutator_choice mutator_choice_read(void)
{
    const char *name = getenv(VARIABLE);
    if (!name || !*name)
        return (struct mutator_choice){0};
    if (strcmp(name, "none") == 0)
        return (struct mutator_choice){.disabled = true};
    const struct mutator *fixed = mutator_find(name);
    if (fixed)
        return (struct mutator_choice){.fixed = fixed};
    fputs("dbgcheck: " VARIABLE " must be " FOR_EACH_FORMAT(LISTED) "none, or unset\n", stderr);
    _Exit(2); /* libFuzzer would take exit() for a crash of the target. */
}

static const struct mutator *detect(struct dbgcheck_text input)
{
    const struct mutator *mutator;
    for (size_t i = 0; (mutator = mutator_at(i)) && !mutator->recognizes(input);)
        i++;
    return mutator;
}

bool mutator_choice_apply(struct mutator_choice choice, struct mutation *mutation)
{
    if (choice.disabled)
        return false;
    /* Of a bundle, the first file is mutated and the others are carried along. */
    struct dbgcheck_text whole = mutation->input;
    size_t first_size = mutation->input.size = bundle_part_size(whole);
    mutation->donor.size = bundle_part_size(mutation->donor);
    const struct mutator *mutator = choice.fixed ? choice.fixed : detect(mutation->input);
    if (!mutator)
        return false;
    if (mutation->donor.size == 0 || (!choice.fixed && !mutator->recognizes(mutation->donor)))
        mutation->donor = mutation->input;
    const struct buffer *output = &mutation->output;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        buffer_free(&mutation->output);
        mutation->output = (struct buffer){0};
        if (!mutator->mutate(mutation))
            return false;
        if (first_size < whole.size)
            buffer_bytes(&mutation->output, whole.data + first_size, whole.size - first_size);
        if (!output->failed && output->size > 0 && output->size <= mutation->max_size)
            return true;
    }
    return false;
}
