/* The faults that can be planted in a generated file. */
#ifndef GENERATORS_SDF_FAULTS_H
#define GENERATORS_SDF_FAULTS_H

#include "generators/core/random.h"
#include "generators/sdf/script.h"

/* When, in the writing of the program, a fault's script is played. */
enum sdf_gen_moment {
    SDF_GEN_AT_START, /* After the first state. */
    SDF_GEN_ANYWHERE, /* In a row of its own, whose address is not 0. */
    SDF_GEN_AT_END,
    SDF_GEN_AT_NO_ROW, /* The program then only moves the address. */
};

struct sdf_gen_fault {
    const char *rule;
    enum sdf_gen_moment moment;
    const struct sdf_gen_step *script;
};

const char *sdf_gen_breakable_rule(size_t index);

/* One of the ways to break rule; NULL if there is none. */
const struct sdf_gen_fault *sdf_gen_pick_fault(const char *rule, struct random *random);

#endif
