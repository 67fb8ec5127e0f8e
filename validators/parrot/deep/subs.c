#include "parrot/deep/subs.h"

#include <stdlib.h>

enum {
    SUB_CLASS = 12,
};

static bool read_sub(const struct parrot_unit *unit, struct dbgcheck_text buffer,
                     struct parrot_sub *sub)
{
    struct parrot_reader in = {cursor_over(buffer), unit->debug.data.width};
    in.cur.big_endian = unit->debug.data.cur.big_endian;
    int64_t form = parrot_word(&in).value;
    if (form != PARROT_PMC_IN_PLACE || parrot_word(&in).value != SUB_CLASS)
        return false;
    uint64_t start = (uint64_t)parrot_word(&in).value;
    uint64_t end = (uint64_t)parrot_word(&in).value;
    *sub = (struct parrot_sub){(size_t)start, (size_t)end};
    return start < end && end <= unit->code_size && parrot_starts_at(&unit->starts, sub->start);
}

static int compare_subs(const void *left, const void *right)
{
    const struct parrot_sub *a = left;
    const struct parrot_sub *b = right;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->end > b->end) - (a->end < b->end);
}

struct parrot_subs parrot_read_subs(struct session *session, const struct parrot_unit *unit)
{
    struct parrot_subs subs = {0};
    size_t capacity = 0;
    for (size_t i = 0; unit->constants && i < unit->constants->pmcs.read; i++) {
        struct parrot_sub sub;
        if (!read_sub(unit, parrot_pmc_at(unit->constants, i), &sub))
            continue;
        struct parrot_sub *list =
            memory_grow(session, subs.list, subs.count, &capacity, sizeof sub);
        if (!list)
            break;
        subs.list = list;
        subs.list[subs.count++] = sub;
    }
    if (subs.count > 1)
        qsort(subs.list, subs.count, sizeof *subs.list, compare_subs);
    return subs;
}

const struct parrot_sub *parrot_sub_around(const struct parrot_subs *subs, size_t word)
{
    size_t low = 0;
    size_t high = subs->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (subs->list[middle].start <= word)
            low = middle + 1;
        else
            high = middle;
    }
    const struct parrot_sub *sub = low > 0 ? &subs->list[low - 1] : NULL;
    return sub && sub->start < word && word < sub->end ? sub : NULL;
}
