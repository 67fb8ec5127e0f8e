#include "cli/conform/report.h"

static struct group_score *group_named(struct score *score, const char *name)
{
    size_t index = 0;
    int order = 1;
    while (index < score->group_count && (order = strcmp(name, score->groups[index].name)) > 0)
        index++;
    if (order != 0) {
        score->groups = array_grow(score->groups, score->group_count, sizeof *score->groups);
        memmove(&score->groups[index + 1], &score->groups[index],
                (score->group_count++ - index) * sizeof *score->groups);
        score->groups[index] = (struct group_score){.name = name};
    }
    return &score->groups[index];
}

static void count_in(struct group_score *group, const struct conform_case *entry)
{
    struct fraction *fraction = case_rests_on_decision(entry) ? &group->decision : &group->spec;
    fraction->passed += entry->passed;
    fraction->total++;
}

struct score score_of(const struct conform_run *run)
{
    struct score score = {.all.name = "all"};
    for (size_t i = 0; i < run->cases.count; i++) {
        const struct conform_case *entry = &run->cases.list[i];
        count_in(group_named(&score, entry->group), entry);
        count_in(&score.all, entry);
        score.outcomes[entry->outcome]++;
    }
    return score;
}
