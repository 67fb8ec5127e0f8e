/* What all segments have in common: four header words, data words, and a part of their own. */
#ifndef PARROT_SEGMENT_H
#define PARROT_SEGMENT_H

#include "core/session.h"
#include "parrot/read/words.h"

enum {
    PARROT_SEGMENT_HEADER_WORDS = 4,
};

enum parrot_kind {
    PARROT_KIND_OTHER,
    PARROT_KIND_FIXUP,
    PARROT_KIND_CONSTANTS,
    PARROT_KIND_BYTECODE,
    PARROT_KIND_DEBUG,
    PARROT_KIND_ANNOTATIONS,
    PARROT_KIND_COUNT,
};

struct parrot_segment {
    enum parrot_kind kind;
    struct dbgcheck_text name;
    struct span name_at; /* In the directory; empty for a bare segment. */

    struct parrot_word data_size;
    struct parrot_reader data;
    struct parrot_reader body; /* From the data's end to the segment's. */
};

/* True if a fault that hides a segment of this kind leaves something unchecked. */
static inline bool parrot_kind_is_read(enum parrot_kind kind)
{
    return kind >= PARROT_KIND_CONSTANTS;
}

/* Splits bytes, which hold at least a header. Returns false if the data does not fit. */
bool parrot_split_segment(struct session *session, struct parrot_reader bytes,
                          struct parrot_segment *segment);

/* The path of a field in a segment. */
struct phrase parrot_where(const struct parrot_segment *segment, const char *format, ...)
    PRINTF_LIKE(2, 3);

#define PARROT_WHERE(...) (parrot_where(__VA_ARGS__).text)

#endif
