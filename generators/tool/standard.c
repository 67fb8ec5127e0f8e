/* The cases that every format gets from its generator. */
#include "generators/core/label.h"
#include "generators/tool/tool.h"

#include <inttypes.h>
#include <string.h>

enum {
    SEEDS_TRIED = 12
};

/* Best is a case that holds for every reader, then one with a single finding, then a small one. */
static bool is_better(const struct specimen *a, const struct specimen *b)
{
    if (a->rests_on_decision != b->rests_on_decision)
        return b->rests_on_decision;
    if (a->findings.size != b->findings.size)
        return a->findings.size < b->findings.size;
    return a->file.size + a->executable.size < b->file.size + b->executable.size;
}

/* Seeds follow from the name, so that cases differ, and a new rule does not change the others. */
static uint64_t first_seed(const char *name)
{
    uint64_t seed = 0;
    for (; *name; name++)
        seed = (seed * 31 + (uint8_t)*name) % 99991;
    return seed;
}

static void add_best(struct corpus *corpus, const struct generator *generator,
                     struct request request, const char *name, const char *summary)
{
    struct specimen best = {0};
    uint64_t best_seed = 0;
    request.seed = first_seed(name);
    for (int i = 0; i < SEEDS_TRIED; i++, request.seed++) {
        struct specimen candidate = {0};
        generator->generate(&request, &candidate);
        if (i == 0 || is_better(&candidate, &best)) {
            specimen_free(&best);
            best = candidate;
            best_seed = request.seed;
        } else {
            specimen_free(&candidate);
        }
    }
    char description[sizeof corpus->first->description];
    size_t length = strlen(summary);
    snprintf(description, sizeof description, "%.*s (generate --seed %" PRIu64 " --%s %s).",
             (int)(length - (summary[length - 1] == '.')), summary, best_seed,
             request.shape ? "shape" : "break", request.shape ? request.shape : request.break_rule);
    *corpus_add(corpus, name, specimen_label(&best).basis, description) = best;
}

void add_standard_cases(struct corpus *corpus, const struct generator *generator)
{
    char name[sizeof corpus->first->name];
    const char *id;
    for (size_t i = 0; (id = generator->breakable_rule(i)); i++) {
        const struct dbgcheck_rule *rule = dbgcheck_rule_find(id);
        if (!rule)
            die("the generator breaks %s, which is not a rule", id);
        snprintf(name, sizeof name, "break%s", strchr(id, '.'));
        for (char *dot = name; (dot = strchr(dot, '.'));)
            *dot = '-';
        add_best(corpus, generator, (struct request){.break_rule = id}, name, rule->summary);
    }
    for (size_t i = 0; i < generator->shape_count; i++) {
        const struct shape *shape = &generator->shapes[i];
        snprintf(name, sizeof name, "shape-%s", shape->name);
        if (!shape->hurts)
            add_best(corpus, generator, (struct request){.shape = shape->name}, name,
                     shape->summary);
    }
}
