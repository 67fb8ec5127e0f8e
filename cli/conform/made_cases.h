/* Cases that are made on the spot: random ones, and mutants. The first of each kind has the seed
 * itself, and each later one a seed that follows from the one before. */
#ifndef CLI_CONFORM_MADE_CASES_H
#define CLI_CONFORM_MADE_CASES_H

#include "cli/conform/run.h"
#include "generators/core/random.h"

#define RANDOM_PREFIX "random-"
#define MUTANT_PREFIX "mutant-"

void cases_add_random(struct cases *cases, const struct generator *generator, uint64_t seed,
                      uint64_t count);

/* Both complain and return false on failure. The second fills in a mutant's file and lookups. */
bool cases_add_mutants(struct conform_run *run, uint64_t seed, uint64_t count);
bool mutant_load(const struct conform_run *run, const struct conform_case *entry,
                 struct specimen *specimen);

/* True for a name that one of them could have. */
bool is_made_case_name(const char *name);

/* A case's own choices are drawn between these two. The first gives its seed. */
uint64_t made_case_begin(struct random *random);
void made_case_end(struct random *random);

/* What a manifest would say of the specimen. */
json_t *made_case_json(const char *prefix, uint64_t seed, const struct specimen *specimen,
                       const char *description);

/* Takes over json. */
struct conform_case *cases_add_made(struct cases *cases, json_t *json, enum case_origin origin);

#endif
