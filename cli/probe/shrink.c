/* Undoes changes for as long as the failure stays: first whole ones, by delta debugging, and then
 * their lines and spaces, by bisection. */
#include "cli/probe/probe.h"

enum {
    MOST_RUNS = 200,
    MOST_RUNS_OF_A_HANG = 8, /* Each may take the whole time-out. */
    MOST_BISECTED = 3,
};

struct shrinker {
    struct probe *probe;
    const struct trial *failed;
    struct buffer *changes;
    size_t runs_left;
    bool in_trouble;
};

static bool fails_alike(const struct trial *a, const struct trial *b)
{
    if (a->outcome != b->outcome)
        return false;
    const char *known = a->faults[0].known_bug;
    const char *other = b->faults[0].known_bug;
    return !known || (other && strcmp(known, other) == 0);
}

/* Takes over candidate, and keeps it if it still fails. */
static bool try_instead(struct shrinker *shrinker, struct buffer candidate)
{
    if (candidate.failed)
        out_of_memory();
    struct trial trial = {shrinker->failed->program, shrinker->failed->layout,
                          .changes = &candidate};
    shrinker->runs_left--;
    shrinker->in_trouble =
        !trials_run(shrinker->probe, (struct trial *[]){&trial}, 1, "smaller layouts");
    if (shrinker->in_trouble)
        shrinker->runs_left = 0;
    bool fails = !shrinker->in_trouble && fails_alike(shrinker->failed, &trial);
    trial_free(&trial);
    buffer_free(fails ? shrinker->changes : &candidate);
    if (fails)
        *shrinker->changes = candidate;
    return fails;
}

static bool try_without(struct shrinker *shrinker, size_t first, size_t end)
{
    struct buffer candidate = {0};
    buffer_append(&candidate, shrinker->changes);
    buffer_splice(&candidate, first * sizeof(struct change), (end - first) * sizeof(struct change),
                  NULL, 0);
    return try_instead(shrinker, candidate);
}

/* From the end, so that the change that stays is an early one, with many locations after it. */
static void drop_changes(struct shrinker *shrinker)
{
    for (size_t step = change_count(shrinker->changes); step > 1;) {
        size_t count = change_count(shrinker->changes);
        step = ((step < count ? step : count) + 1) / 2;
        for (size_t end = count; end > 0 && shrinker->runs_left > 0;) {
            size_t first = end > step ? end - step : 0;
            if (end - first < change_count(shrinker->changes))
                try_without(shrinker, first, end);
            end = first;
        }
    }
}

static void lower_count(struct shrinker *shrinker, size_t index)
{
    size_t passing = 0;
    size_t failing;
    while ((failing = change_at(shrinker->changes, index)->count) > passing + 1 &&
           shrinker->runs_left > 0) {
        struct buffer candidate = {0};
        buffer_append(&candidate, shrinker->changes);
        size_t middle = passing + (failing - passing) / 2;
        if (!candidate.failed)
            change_at(&candidate, index)->count = middle;
        if (!try_instead(shrinker, candidate))
            passing = middle;
    }
}

bool shrink_changes(struct probe *probe, const struct trial *failed, struct buffer *changes)
{
    struct shrinker shrinker = {probe, failed, changes,
                                .runs_left = failed->outcome == PROBE_HANG ? MOST_RUNS_OF_A_HANG
                                                                           : MOST_RUNS};
    drop_changes(&shrinker);
    for (size_t i = 0; i < change_count(changes) && i < MOST_BISECTED; i++)
        lower_count(&shrinker, i);
    return !shrinker.in_trouble;
}
