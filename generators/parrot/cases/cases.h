/* The Parrot conformance cases, as recipes. */
#ifndef GENERATORS_PARROT_CASES_H
#define GENERATORS_PARROT_CASES_H

#include "generators/core/corpus.h"
#include "generators/parrot/recipe.h"

struct parrot_gen_case {
    const char *name;
    const char *description;
    struct parrot_gen_recipe recipe;
};

/* Two files, a call, and instructions of several lengths: 12 words in 5 instructions. */
#define TWO_FILES "@main.pir 2 call=1 1 line=10 @lib.pir 4 2 "

/* Each ends with a case that has no name. */
extern const struct parrot_gen_case parrot_gen_container_cases[];
extern const struct parrot_gen_case parrot_gen_version_cases[];
extern const struct parrot_gen_case parrot_gen_code_cases[];
extern const struct parrot_gen_case parrot_gen_mapping_cases[];
extern const struct parrot_gen_case parrot_gen_annotation_cases[];
extern const struct parrot_gen_case parrot_gen_neighbour_cases[];
extern const struct parrot_gen_case parrot_gen_size_cases[];

/* A packfile whose style names no version is of 13.1; if it is valid, it is given in 13.0 too. */
void parrot_gen_add_case(struct corpus *corpus, const struct parrot_gen_case *entry);
void parrot_gen_add_high_bit_cases(struct corpus *corpus);
void parrot_gen_add_release_cases(struct corpus *corpus);
void parrot_gen_add_cases(struct corpus *corpus);

#endif
