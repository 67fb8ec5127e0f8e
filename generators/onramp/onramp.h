/* The parts of the Onramp generator. */
#ifndef GENERATORS_ONRAMP_ONRAMP_H
#define GENERATORS_ONRAMP_ONRAMP_H

#include "generators/core/generator.h"
#include "generators/onramp/program.h"

/* faults.c: a program with one fault. */
const char *onramp_gen_breakable_rule(size_t index);
void onramp_gen_broken(struct onramp_gen_program *program, const char *rule);

/* worst.c: files that are hard on a checker. */
void onramp_gen_long_line(struct onramp_gen_program *program);
void onramp_gen_long_names(struct onramp_gen_program *program);
void onramp_gen_short_lines(struct onramp_gen_program *program);
void onramp_gen_finding_per_row(struct onramp_gen_program *program);

/* cases/ */
void onramp_gen_add_cases(struct corpus *corpus);

#endif
