/* Tells how a text file was saved, from its first bytes. */
#ifndef ONRAMP_ENCODING_H
#define ONRAMP_ENCODING_H

#include "core/bytes.h"

#define ONRAMP_UTF8_MARK "\xef\xbb\xbf"

struct onramp_encoding {
    size_t width; /* Of a code unit: 1 for all that a reader can take, else 2 or 4. */
    bool big_endian;
    size_t mark_size; /* Of the byte-order mark of a wide encoding, or 0. */
};

struct onramp_encoding onramp_encoding_of(struct dbgcheck_text input);

/* Copies the start of wide text to out, a byte for each unit, with '?' for what is not ASCII. */
struct dbgcheck_text onramp_narrow(struct dbgcheck_text input, struct onramp_encoding encoding,
                                   uint8_t *out, size_t capacity);

#endif
