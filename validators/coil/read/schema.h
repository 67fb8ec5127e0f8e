/* The fields of each kind of entry as data, with which they are named, dumped and written. */
#ifndef COIL_SCHEMA_H
#define COIL_SCHEMA_H

#include "layout.h"

#include <stddef.h>

enum coil_meaning {
    COIL_MEANS_NUMBER,
    COIL_MEANS_OPTIONAL, /* A number, or NONE. */
    COIL_MEANS_BITS,
    COIL_MEANS_NAME,
    COIL_MEANS_CODE, /* A code offset. */
};

struct coil_member {
    const char *name;
    uint8_t offset;
    uint8_t width;
    enum coil_meaning meaning;
};

enum {
    COIL_MAX_MEMBERS = 9
};

struct coil_schema {
    const char *noun;
    const char *plural;
    uint32_t size; /* Packed. */
    size_t member_count;
    struct coil_member members[COIL_MAX_MEMBERS];
};

extern const struct coil_schema coil_schemas[COIL_KIND_COUNT];

/* offset must be that of a member. */
static inline const struct coil_member *coil_member_at(enum coil_kind kind, size_t offset)
{
    const struct coil_member *member = coil_schemas[kind].members;
    while (member->offset != offset)
        member++;
    return member;
}

/* Where the two kinds of list hang. */
static inline enum coil_kind coil_list_owner(enum coil_kind list)
{
    return list == COIL_FIELD ? COIL_TYPE : COIL_FUNCTION;
}

static inline size_t coil_list_count_member(enum coil_kind list)
{
    return list == COIL_FIELD ? COIL_TYPE_FIELDS : COIL_FUNCTION_PARAMETERS;
}

static inline const char *coil_packing_name(enum coil_packing packing)
{
    static const char *const names[] = {
        [COIL_PLAIN] = "uncompressed",  [COIL_STORED] = "stored data",
        [COIL_ZLIB] = "zlib stream",    [COIL_RAW_DEFLATE] = "deflate stream",
        [COIL_LZ4_BLOCK] = "LZ4 block", [COIL_LZ4_FRAME] = "LZ4 frame",
    };
    return names[packing];
}

#endif
