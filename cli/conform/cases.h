/* The cases of a conformance run, and what became of each. */
#ifndef CLI_CONFORM_CASES_H
#define CLI_CONFORM_CASES_H

#include "cli/reader/protocol.h"
#include "cli/support/json.h"
#include "generators/core/generator.h"

struct conform_case {
    /* From the manifest, or in its terms for a random case; json holds the strings. */
    json_t *json;
    const char *name; /* "valid/NAME.sdf" */
    const char *group;
    const char *basis;
    const char *description;
    const json_t *rules;
    bool valid;
    bool is_random;
    struct request request; /* Makes a random case. */

    enum case_outcome outcome;
    bool passed;
    bool known; /* It failed as the known-failures file says. */
    double seconds;
    /* Set if it failed. */
    char *detail;   /* Lines that say what the reader did; safe to print. */
    char *rerun;    /* A shell command that runs the reader on it; may be NULL. */
    char *saved_as; /* Where a random case was saved. */
};

struct cases {
    struct conform_case *list;
    size_t count;
};

bool case_rests_on_decision(const struct conform_case *entry);

/* Adds the case that a manifest entry describes, or gives what is wrong with the entry. */
const char *cases_add(struct cases *cases, json_t *entry);

/* Adds a manifest's cases. Complains, naming path and the line, and returns false on a fault. */
bool cases_parse_manifest(struct cases *cases, const char *format, const char *path,
                          struct dbgcheck_text text);

/* The first has the seed itself, and each later one a seed that follows from the one before. */
void cases_add_random(struct cases *cases, const struct generator *generator, uint64_t seed,
                      uint64_t count);

/* True for a name that cases_add_random() could give. */
bool is_random_case_name(const char *name);

/* True if the glob matches the case's name, with or without its folder and its extension, its
 * group, or one of its rules. */
bool case_matches(const struct conform_case *entry, const char *glob);

void case_free(struct conform_case *entry);
void cases_free(struct cases *cases);

#endif
