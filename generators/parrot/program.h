/* Fills a draft until it has about size bytes. */
#ifndef GENERATORS_PARROT_PROGRAM_H
#define GENERATORS_PARROT_PROGRAM_H

#include "generators/parrot/draft.h"

/* With subroutines like those that Parrot compiles; at least one. */
void parrot_gen_subroutines(struct parrot_gen_draft *draft, uint64_t size);

/* With what is worst for a checker. */
void parrot_gen_negative_lines(struct parrot_gen_draft *draft, uint64_t size);
void parrot_gen_tiny_units(struct parrot_gen_draft *draft, uint64_t size);
void parrot_gen_units_on_large_table(struct parrot_gen_draft *draft, uint64_t size);
void parrot_gen_scattered_names(struct parrot_gen_draft *draft, uint64_t size);
void parrot_gen_long_names(struct parrot_gen_draft *draft, uint64_t size);
void parrot_gen_scattered_signatures(struct parrot_gen_draft *draft, uint64_t size);

/* With the same instructions and no constants to speak of, as in a very long subroutine. */
void parrot_gen_dense_code(struct parrot_gen_draft *draft, uint64_t size);

#endif
