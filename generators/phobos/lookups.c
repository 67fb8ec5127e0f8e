/* The right answers, worked out from the model. */
#include "generators/phobos/writer.h"

#include <inttypes.h>

enum {
    SAMPLED_INSTRUCTIONS = 12,
    SAMPLED_SECTIONS = 4,
};

static bool has_readable_record(const struct phobos_gen_function *function)
{
    return function->record != RECORD_NONE && function->version == 0 &&
           function->after_record.count == 0;
}

static const char *source_at(const struct phobos_gen_function *function, size_t pc)
{
    size_t source = 0;
    for (size_t i = 0; has_readable_record(function) && i < function->sections.count; i++) {
        if (function->sections.items[i].start <= pc)
            source = function->sections.items[i].source;
    }
    if (source > function->sources.count)
        return NULL;
    return source == 0 ? function->source.data : function->sources.items[source - 1].data;
}

void phobos_gen_look_up(struct specimen *specimen, const struct phobos_gen_function *function,
                        size_t index, size_t pc)
{
    struct answer answer = {.file = pc < function->code.count ? source_at(function, pc) : NULL};
    if (pc < function->lines.count) {
        uint32_t line = function->lines.items[pc];
        answer.line_is_negative = line > INT32_MAX;
        answer.line = answer.line_is_negative ? 0 - line : line;
    }
    if (pc < function->columns.count && has_readable_record(function))
        answer.column = function->columns.items[pc];
    specimen_lookup(specimen, answer, "%zu:%zu", index, pc);
}

void phobos_gen_lookups(struct specimen *specimen, const struct phobos_gen_function *function,
                        size_t index)
{
    size_t count = function->code.count;
    size_t step = count / SAMPLED_INSTRUCTIONS + 1;
    for (size_t pc = 0; pc + 1 < count; pc += step)
        phobos_gen_look_up(specimen, function, index, pc);
    for (size_t i = 0; step > 1 && i < function->sections.count && i < SAMPLED_SECTIONS; i++) {
        size_t start = function->sections.items[i].start;
        phobos_gen_look_up(specimen, function, index, start - (start > 0));
        phobos_gen_look_up(specimen, function, index, start);
    }
    if (count > 0)
        phobos_gen_look_up(specimen, function, index, count - 1);
    phobos_gen_look_up(specimen, function, index, count);
}

void phobos_gen_misses(struct specimen *specimen, size_t functions)
{
    /* The last two are 0:0 to a reader that keeps only 32 bits. */
    specimen_lookup(specimen, (struct answer){0}, "%zu:0", functions);
    specimen_lookup(specimen, (struct answer){0}, "0:%" PRIu64, UINT64_C(1) << 32);
    specimen_lookup(specimen, (struct answer){0}, "%" PRIu64 ":0", UINT64_C(1) << 32);
}
