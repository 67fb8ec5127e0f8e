#include "format_list.h"
#include "generators/core/generator.h"

#include <string.h>

#define DECLARE(name) extern const struct generator name##_generator;
FOR_EACH_FORMAT(DECLARE)

#define ADDRESS(name) &name##_generator,
static const struct generator *const generators[] = {FOR_EACH_FORMAT(ADDRESS) NULL};

const struct generator *generator_at(size_t index)
{
    return index < sizeof generators / sizeof(const void *) ? generators[index] : NULL;
}

const struct generator *generator_find(const char *format)
{
    const struct generator *generator;
    for (size_t i = 0; (generator = generator_at(i)); i++) {
        if (strcmp(generator->format, format) == 0)
            return generator;
    }
    return NULL;
}
