/* Expands compressed data. Memory follows what the data really gives, never the size it claims. */
#ifndef COIL_DECOMPRESS_H
#define COIL_DECOMPRESS_H

#include "coil/read/layout.h"
#include "core/session.h"

/* Look at the session's failure first, then at damage, then at size. */
struct coil_expansion {
    const char *damage; /* What is wrong with the data, or NULL. */
    size_t consumed;    /* How far it was read. */
    uint64_t size;
    bool size_is_partial; /* It passed the expected size, and was not read to its end. */
    uint8_t *output;      /* The session's; whole only if size is as expected. */
};

/* For zlib, raw deflate and LZ4 frames, which mark their own ends. */
struct coil_expansion coil_expand_stream(struct session *session, enum coil_packing packing,
                                         struct dbgcheck_text data, uint32_t expected);

struct coil_expansion coil_expand_lz4_block(struct session *session, struct dbgcheck_text data,
                                            uint32_t expected);

/* True if data is raw deflate for at least size bytes, which it then gives in head. */
bool coil_peek_raw_deflate(struct session *session, struct dbgcheck_text data, uint8_t *head,
                           size_t size);

/* True for the alignment that may follow compressed data. */
static inline bool coil_is_padding(struct dbgcheck_text rest)
{
    static const uint8_t zeros[COIL_MAX_PADDING];
    return rest.size <= sizeof zeros && memcmp(rest.data, zeros, rest.size) == 0;
}

#endif
