#include "cli/conform/causes.h"

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_gravity(const struct conform_case *a, const struct conform_case *b)
{
    static const int ranks[CASE_OUTCOME_COUNT] = {
        [CASE_CRASH] = 0,    [CASE_HANG] = 1,     [CASE_WRONG_ANSWER] = 2,
        [CASE_REJECTED] = 3, [CASE_ACCEPTED] = 4,
    };
    return a->known != b->known ? a->known - b->known : ranks[a->outcome] - ranks[b->outcome];
}

static int compare_cause(const struct conform_case *a, const struct conform_case *b)
{
    int order = compare_gravity(a, b);
    return order ? order : strcmp(a->cause, b->cause);
}

static int compare_failures(const void *left, const void *right)
{
    const struct conform_case *a = *(struct conform_case *const *)left;
    const struct conform_case *b = *(struct conform_case *const *)right;
    int order = compare_cause(a, b);
    order = order ? order : compare_sizes(a->size, b->size);
    return order ? order : (a > b) - (a < b);
}

static int compare_causes(const void *left, const void *right)
{
    const struct cause *a = left;
    const struct cause *b = right;
    int order = compare_gravity(a->cases[0], b->cases[0]);
    order = order ? order : compare_sizes(b->count, a->count);
    return order ? order : strcmp(a->cases[0]->cause, b->cases[0]->cause);
}

struct causes causes_of(const struct cases *cases)
{
    struct causes causes = {
        .list = allocate(cases->count + 1, sizeof *causes.list),
        .failures = allocate(cases->count + 1, sizeof(struct conform_case *)),
    };
    size_t count = 0;
    for (size_t i = 0; i < cases->count; i++) {
        if (!cases->list[i].passed)
            causes.failures[count++] = &cases->list[i];
    }
    qsort(causes.failures, count, sizeof(struct conform_case *), compare_failures);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || compare_cause(causes.failures[i - 1], causes.failures[i]) != 0)
            causes.list[causes.count++].cases = &causes.failures[i];
        causes.list[causes.count - 1].count++;
    }
    qsort(causes.list, causes.count, sizeof *causes.list, compare_causes);
    return causes;
}

void causes_free(struct causes *causes)
{
    free(causes->list);
    free(causes->failures);
}

static bool is_telling(const char *tag, const struct cause *cause, const struct cases *cases)
{
    for (size_t i = 0; i < cause->count; i++) {
        if (!string_list_has(cause->cases[i]->tags, tag))
            return false;
    }
    for (size_t i = 0; i < cases->count; i++) {
        const struct conform_case *entry = &cases->list[i];
        if (entry->valid == cause->cases[0]->valid && json_array_size(entry->tags) > 0 &&
            !string_list_has(entry->tags, tag))
            return true;
    }
    return false;
}

json_t *cause_tags(const struct cause *cause, const struct cases *cases)
{
    json_t *shared = json_array();
    const json_t *tags = cause->cases[0]->tags;
    for (size_t i = 0; i < json_array_size(tags); i++) {
        if (is_telling(json_string_value(json_array_get(tags, i)), cause, cases))
            json_array_append(shared, json_array_get(tags, i));
    }
    return shared;
}
