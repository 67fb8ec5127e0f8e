/* The programs that files describe. */
#ifndef GENERATORS_COIL_PROGRAM_H
#define GENERATORS_COIL_PROGRAM_H

#include "generators/coil/draft.h"

/* What coil_gen_prelude() writes: types by index, and sources by id. */
enum {
    COIL_GEN_INT32,
    COIL_GEN_ARRAY,
    COIL_GEN_POINTER,
    COIL_GEN_STRUCT,
    COIL_GEN_SIGNATURE,
    COIL_GEN_PRELUDE_TYPES,

    COIL_GEN_MAIN_ID = 1,
    COIL_GEN_INCLUDED_ID = 7,
    COIL_GEN_UNUSED_ID = 3,
    COIL_GEN_FIRST_FREE_ID = 8,
};

/* Three sources and five types, which every program starts with. */
void coil_gen_prelude(struct coil_gen_draft *draft);

/* Three functions of known shape, in which faults are planted; see fixture.c. */
void coil_gen_fixture(struct coil_gen_draft *draft);

/* The prelude, and functions like those of the samples until the file has size bytes. The fixture,
 * if wanted, comes somewhere among them. */
void coil_gen_program(struct coil_gen_draft *draft, struct random *random, uint64_t size,
                      bool with_fixture);

/* Whole programs that are shaped to hurt a checker. */
void coil_gen_finding_per_row(struct coil_gen_draft *draft, struct random *random, uint64_t size);
void coil_gen_unsorted_lines(struct coil_gen_draft *draft, struct random *random, uint64_t size);
void coil_gen_parent_chains(struct coil_gen_draft *draft, struct random *random, uint64_t size);
void coil_gen_nested_functions(struct coil_gen_draft *draft, struct random *random, uint64_t size);
void coil_gen_crossing_functions(struct coil_gen_draft *draft, struct random *random,
                                 uint64_t size);
void coil_gen_shared_lists(struct coil_gen_draft *draft, struct random *random, uint64_t size);
void coil_gen_colliding_ids(struct coil_gen_draft *draft, struct random *random, uint64_t size);
void coil_gen_long_name(struct coil_gen_draft *draft, struct random *random, uint64_t size);
void coil_gen_many_sections(struct coil_gen_draft *draft, struct random *random, uint64_t size);
void coil_gen_bomb(struct coil_gen_draft *draft, struct random *random, uint64_t size);

#endif
