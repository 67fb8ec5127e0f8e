#include "sdf/deep/truth.h"

#include <stdlib.h>

bool sdf_truth_fail(struct sdf_truth *truth, struct phrase problem)
{
    if (!truth->problem.text[0])
        truth->problem = problem;
    return false;
}

bool sdf_truth_spend(struct sdf_truth *truth, uint64_t work)
{
    if (work > truth->budget) {
        truth->budget = 0;
        return sdf_truth_fail(truth, phrase_format("its ranges or names repeat so often that the "
                                                   "work is out of all proportion to its size"));
    }
    truth->budget -= work;
    return true;
}

bool sdf_truth_add(struct sdf_truth *truth, const struct sdf_fact *fact)
{
    struct sdf_fact *facts = memory_grow(truth->session, truth->facts, truth->fact_count,
                                         &truth->fact_capacity, sizeof *facts);
    if (!facts)
        return false;
    truth->facts = facts;
    facts[truth->fact_count++] = *fact;
    return true;
}

bool sdf_ranges_add(struct session *session, struct sdf_ranges *ranges, struct sdf_range range)
{
    struct sdf_range *list =
        memory_grow(session, ranges->list, ranges->count, &ranges->capacity, sizeof *list);
    if (!list)
        return false;
    ranges->list = list;
    list[ranges->count++] = range;
    return true;
}

static int by_start(const void *left, const void *right)
{
    return sdf_order(((const struct sdf_range *)left)->start,
                     ((const struct sdf_range *)right)->start);
}

void sdf_ranges_merge(struct sdf_ranges *ranges)
{
    if (ranges->count == 0)
        return;
    struct sdf_range *list = ranges->list;
    qsort(list, ranges->count, sizeof *list, by_start);
    size_t last = 0;
    for (size_t i = 1; i < ranges->count; i++) {
        if (list[i].start > list[last].end)
            list[++last] = list[i];
        else if (list[i].end > list[last].end)
            list[last].end = list[i].end;
    }
    ranges->count = last + 1;
}

static int holds(const void *key, const void *entry)
{
    uint64_t address = *(const uint64_t *)key;
    const struct sdf_range *range = entry;
    return address < range->start ? -1 : address >= range->end;
}

const struct sdf_range *sdf_ranges_find(const struct sdf_ranges *ranges, uint64_t address)
{
    return ranges->count
               ? bsearch(&address, ranges->list, ranges->count, sizeof *ranges->list, holds)
               : NULL;
}
