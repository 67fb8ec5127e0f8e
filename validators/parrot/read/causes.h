/* The usual mistakes of a first emitter, told from a wrong value. Each gives a finding's cause, or
 * NULL, and is asked only once the value is known to be wrong. */
#ifndef PARROT_CAUSES_H
#define PARROT_CAUSES_H

#include "parrot/read/words.h"

#define PARROT_IN_BYTES "it seems to count bytes, where the format counts words"

/* For a magic of the new header that is damaged. */
const char *parrot_magic_cause(struct dbgcheck_text input);

/* For a word of in that should have been expected. */
const char *parrot_byte_order_cause(const struct parrot_reader *in, struct span at,
                                    uint64_t expected);

/* For a bare segment that does not start with its size. */
const char *parrot_bare_size_cause(struct dbgcheck_text input);

/* For a segment's offset. Its directory starts at the byte given, and it should at that word. */
const char *parrot_offset_cause(int64_t offset, size_t expected, size_t directory, size_t width);

#endif
