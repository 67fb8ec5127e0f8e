#include "phobos/fast/runs.h"
#include "core/parallel.h"

enum {
    /* A part in which so many offsets start no function is left to the walk. */
    MAX_MISSES = 1 << 20
};

struct survey {
    const struct phobos_finder *finder;
    size_t start;
};

static void survey_part(void *context, size_t part)
{
    const struct survey *survey = context;
    const struct phobos_finder *finder = survey->finder;
    struct phobos_clean_runs *runs = &finder->ahead[part];
    size_t size = finder->chunk->input.size;
    size_t each = (size - survey->start) / finder->parts;
    size_t at = survey->start + part * each;
    size_t limit = part + 1 < finder->parts ? at + each : size;
    for (size_t misses = 0; at < limit && misses < MAX_MISSES && runs->count < PHOBOS_MAX_RUNS;
         at++, misses++) {
        if (phobos_seems_a_head(finder->chunk, at)) {
            struct phobos_siblings guess = {at, PHOBOS_UNKNOWN_TREES, 0};
            finder->kernel(finder->chunk, guess, limit, finder->index, runs);
            at = runs->reached;
        }
    }
}

static void begin(struct phobos_finder *finder, size_t start)
{
    finder->kernel = VECTOR_CHOOSE(finder->session, phobos_skim_trees, NULL);
    finder->parts = parallel_parts(finder->session, finder->chunk->input.size - start);
    if (finder->kernel && !finder->index.bytes && finder->parts > 1)
        finder->ahead = memory_new(finder->session, finder->parts, sizeof *finder->ahead);
    if (finder->ahead)
        parallel_run(finder->session, finder->parts, survey_part, &(struct survey){finder, start});
}

static const struct phobos_clean_run *first_from(struct phobos_clean_runs *runs, size_t at)
{
    while (runs->passed < runs->count && runs->of[runs->passed].start < at)
        runs->passed++;
    return runs->passed < runs->count ? &runs->of[runs->passed] : NULL;
}

static const struct phobos_clean_run *first_ahead(struct phobos_finder *finder, size_t at)
{
    for (; finder->ahead && finder->part < finder->parts; finder->part++) {
        const struct phobos_clean_run *run = first_from(&finder->ahead[finder->part], at);
        if (run)
            return run;
    }
    return NULL;
}

const struct phobos_clean_run *phobos_find_run(struct phobos_finder *finder,
                                               struct phobos_siblings siblings)
{
    size_t at = siblings.at;
    if (finder->parts == 0)
        begin(finder, at);
    if (!finder->kernel)
        return NULL;
    const struct phobos_clean_run *run = first_ahead(finder, at);
    if (!run || run->start > at) {
        /* No byte is read again, however many open functions the walk has to enter. */
        if (at >= finder->own.reached) {
            finder->own.count = finder->own.passed = 0;
            finder->kernel(finder->chunk, siblings, run ? run->start : SIZE_MAX, finder->index,
                           &finder->own);
        }
        run = first_from(&finder->own, at);
    }
    return run && run->start == at && run->trees <= siblings.trees ? run : NULL;
}
