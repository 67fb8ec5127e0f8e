/* Changes that aim at a reader's integer types and fixed buffers. */
#include "mutators/onramp/edits.h"

#include <inttypes.h>

size_t onramp_mut_pick_size(struct mutation *mutation, size_t item_size)
{
    static const size_t limits[] = {32, 64, 128, 256, 256, 256, 1024, 1024, 4096, 32768, 65536};
    size_t room = mutation->max_size - min_size(mutation->max_size, mutation->output.size);
    size_t fitting = 1;
    while (fitting < COUNT_OF(limits) && limits[fitting] + 1 <= room / item_size)
        fitting++;
    size_t index = (size_t)random_below(&mutation->random, fitting + 1);
    return limits[min_size(index, fitting - 1)] + 1 - (size_t)random_below(&mutation->random, 4);
}

static void insert(struct mutation *mutation, struct buffer *lines)
{
    size_t offset = onramp_mut_pick_line(&mutation->random, onramp_mut_text(mutation)).offset;
    buffer_splice(&mutation->output, offset, 0, lines->data, lines->size);
    mutation->output.failed |= lines->failed;
    buffer_free(lines);
}

/* Rows, increments, counts, symbols or files, each name its own. */
void onramp_mut_insert_many(struct mutation *mutation)
{
    static const struct {
        const char *before, *after; /* A number is between them, if there is text after it. */
    } items[] = {
        {"#\n1\n", NULL},          {"#\n", NULL}, {"1\n", NULL}, {"#symbol s", "\n1\n"},
        {"#line 1 \"", "\"\n1\n"},
    };
    size_t kind = (size_t)random_below(&mutation->random, COUNT_OF(items));
    const char *before = items[kind].before;
    const char *after = items[kind].after;
    size_t count = onramp_mut_pick_size(mutation, strlen(before) +
                                                      (after ? strlen(after) + strlen("ffff") : 0));
    struct buffer lines = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_string(&lines, before);
        if (after)
            buffer_printf(&lines, "%zx%s", i, after);
    }
    insert(mutation, &lines);
}

/* The format multiplies only to read digits, and adds only counts: either may wrap to a small
 * value in 32 or in 64 bits. */
void onramp_mut_insert_wrapping(struct mutation *mutation)
{
    struct random *random = &mutation->random;
    uint64_t small = random_between(random, 1, 99);
    struct buffer lines = {0};
    switch (random_below(random, 4)) {
    case 0:
        buffer_printf(&lines, "2147483647\n2147483647\n%" PRIu64 "\n", small + 2);
        break;
    case 1:
        buffer_printf(&lines, "%" PRIu64 "\n%" PRIu64 "\n", small + 4, 0 - small);
        break;
    case 2:
        buffer_string(&lines, random_percent(random, 50) ? "#line " : "");
        buffer_printf(&lines, "%" PRIu64 "\n",
                      (UINT64_C(1) << random_between(random, 32, 63)) + small);
        break;
    default: /* 2^64 ends in 616. */
        buffer_string(&lines, random_percent(random, 50) ? "#line " : "");
        buffer_printf(&lines, "18446744073709551%" PRIu64 "\n", 616 + small);
        break;
    }
    insert(mutation, &lines);
}
