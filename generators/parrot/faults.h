/* Ways to break each rule in a file of any size and encoding. */
#ifndef GENERATORS_PARROT_FAULTS_H
#define GENERATORS_PARROT_FAULTS_H

#include "generators/parrot/recipe.h"

const char *parrot_gen_breakable_rule(size_t index);

/* Its program is to follow a random one. Gives NULL for an unknown rule. */
const struct parrot_gen_recipe *parrot_gen_pick_fault(const char *rule, struct random *random);

#endif
