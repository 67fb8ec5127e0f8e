#include "mutators/mutator.h"

#include "format_list.h"

#include <string.h>

#define DECLARE(name) extern const struct mutator name##_mutator;
FOR_EACH_FORMAT(DECLARE)

#define ADDRESS(name) &name##_mutator,
static const struct mutator *const mutators[] = {FOR_EACH_FORMAT(ADDRESS)};

const struct mutator *mutator_at(size_t index)
{
    return index < sizeof mutators / sizeof(const struct mutator *) ? mutators[index] : NULL;
}

const struct mutator *mutator_find(const char *format)
{
    const struct mutator *mutator;
    for (size_t i = 0; (mutator = mutator_at(i)); i++) {
        if (strcmp(mutator->format, format) == 0)
            return mutator;
    }
    return NULL;
}
