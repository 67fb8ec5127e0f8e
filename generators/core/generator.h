/* What each format's generator provides. */
#ifndef GENERATORS_GENERATOR_H
#define GENERATORS_GENERATOR_H

#include "generators/core/specimen.h"

struct corpus;

/* A named kind of file, for when the seed should not choose. */
struct shape {
    const char *name;
    const char *summary;
    bool hurts; /* A worst case for a checker, not what emitters write; it may have findings. */
};

struct request {
    uint64_t seed;
    /* About how many bytes to write (before any compression); 0 for a few hundred to a few
     * thousand. Lookups are sampled, so that there are at most a few thousand at any size. */
    uint64_t size;
    const char *break_rule; /* One that breakable_rule() gives, or NULL for a valid file. */
    const char *shape;      /* The name of one of shapes, or NULL. Never set with break_rule. */
};

struct generator {
    const char *format;
    /* The first is "typical": what the real emitter writes today. */
    const struct shape *shapes;
    size_t shape_count;
    /* The id of a rule that one file can break; NULL past the last. */
    const char *(*breakable_rule)(size_t index);
    /* Fills a zeroed specimen. Without break_rule it has no error and no warning. With it, that
     * rule's finding is listed first, and is the only one unless the rule cannot fire alone. */
    void (*generate)(const struct request *request, struct specimen *specimen);
    /* Adds the format's own conformance cases. */
    void (*add_cases)(struct corpus *corpus);
};

/* Give NULL past the end, or for no match. */
const struct generator *generator_at(size_t index);
const struct generator *generator_find(const char *format);

#endif
