#include "cli/conform/report.h"

enum {
    NEARLY_ALL_PERCENT = 90
};

static struct group_score *group_named(struct group_scores *groups, const char *name)
{
    size_t index = 0;
    int order = 1;
    while (index < groups->count && (order = strcmp(name, groups->list[index].name)) > 0)
        index++;
    if (order != 0) {
        groups->list = array_grow(groups->list, groups->count, sizeof *groups->list);
        memmove(&groups->list[index + 1], &groups->list[index],
                (groups->count++ - index) * sizeof *groups->list);
        groups->list[index] = (struct group_score){.name = name};
    }
    return &groups->list[index];
}

static void add_to(struct fraction *fraction, const struct conform_case *entry)
{
    fraction->passed += entry->passed;
    fraction->total++;
}

static void count_in(struct group_score *group, const struct conform_case *entry)
{
    add_to(case_rests_on_decision(entry) ? &group->decision : &group->spec, entry);
    add_to(entry->valid ? &group->valid : &group->invalid, entry);
}

struct score score_of(const struct conform_run *run)
{
    struct score score = {.all.name = "all"};
    for (size_t i = 0; i < run->cases.count; i++) {
        const struct conform_case *entry = &run->cases.list[i];
        count_in(group_named(&score.groups, entry->group), entry);
        count_in(group_named(&score.bases, entry->basis), entry);
        for (size_t j = 0; j < json_array_size(entry->tags); j++)
            count_in(group_named(&score.tags, json_string_value(json_array_get(entry->tags, j))),
                     entry);
        count_in(&score.all, entry);
        score.outcomes[entry->outcome]++;
        score.valid_rejected += entry->valid && entry->outcome == CASE_REJECTED;
    }
    score.rejects_nearly_all =
        score.valid_rejected > 0 &&
        score.valid_rejected * 100 >= score.all.valid.total * NEARLY_ALL_PERCENT;
    return score;
}

void score_free(struct score *score)
{
    free(score->groups.list);
    free(score->tags.list);
    free(score->bases.list);
}
