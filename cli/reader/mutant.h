/* One step of mutation, the same for `mutate` and for `conform --mutants`. */
#ifndef CLI_READER_MUTANT_H
#define CLI_READER_MUTANT_H

#include "cli/support/base.h"
#include "generators/core/buffer.h"

/* Fills an empty output with other bytes than input's, which follow from the arguments alone. For
 * the same meaning, input must be valid. False if the format's mutator finds none. */
bool mutant_make(const struct dbgcheck_format *format, struct dbgcheck_text input, uint64_t seed,
                 bool same_meaning, struct buffer *output);

#endif
