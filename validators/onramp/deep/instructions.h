/* Holds the rows of C files against the prologues and calls in the executable. */
#ifndef ONRAMP_INSTRUCTIONS_H
#define ONRAMP_INSTRUCTIONS_H

#include "onramp/deep/program.h"

/* Marks the symbols in which it finds faults as misplaced. */
void onramp_check_instructions(struct onramp_program *program);

#endif
