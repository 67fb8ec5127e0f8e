/* The entry points of an AFL++ custom mutator, which afl-fuzz finds by name. */
#ifndef FUZZ_KIT_AFL_H
#define FUZZ_KIT_AFL_H

#include <dbgcheck/dbgcheck.h>

struct afl_mutator;

DBGCHECK_API struct afl_mutator *afl_custom_init(void *afl, unsigned seed);
/* *out lasts until the next call. donor may be NULL. */
DBGCHECK_API size_t afl_custom_fuzz(struct afl_mutator *state, uint8_t *data, size_t size,
                                    uint8_t **out, uint8_t *donor, size_t donor_size,
                                    size_t max_size);
DBGCHECK_API void afl_custom_deinit(struct afl_mutator *state);

#endif
