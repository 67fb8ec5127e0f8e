/* A Parrot file taken apart into segments, and its first debug segment into mappings. */
#ifndef MUTATORS_PARROT_PARTS_H
#define MUTATORS_PARROT_PARTS_H

#include "mutators/mutator.h"

#define PARROT_MUT_VERSION(major, minor) ((major)*256 + (minor))
#define PARROT_MUT_MAGIC "\xfePBC\r\n\x1a\n"

enum {
    PARROT_MUT_MAGIC_SIZE = 8,
    PARROT_MUT_OLD_MAGIC = 0x013155A1,
    PARROT_MUT_ALIGNMENT = 16,
    PARROT_MUT_MAX_SEGMENTS = 12,
    PARROT_MUT_MAX_MAPPINGS = 128,
};

/* In the order of their type numbers. */
enum parrot_mut_kind {
    PARROT_MUT_OTHER,
    PARROT_MUT_FIXUP,
    PARROT_MUT_CONSTANTS,
    PARROT_MUT_BYTECODE,
    PARROT_MUT_DEBUG,
    PARROT_MUT_ANNOTATIONS,
    PARROT_MUT_KIND_COUNT,
};

enum parrot_mut_mapping_type {
    PARROT_MUT_NO_SOURCE,
    PARROT_MUT_FILE,
    PARROT_MUT_SOURCE_SEGMENT,
};

struct parrot_mut_segment {
    enum parrot_mut_kind kind;
    struct dbgcheck_text name;
    struct buffer data;
    struct buffer body; /* What follows the data. */
};

struct parrot_mut_mapping {
    uint64_t offset;
    uint64_t type;
    uint64_t operand;
    struct dbgcheck_text name; /* For where names are inline. */
};

struct parrot_mut_header {
    bool bare;
    int version; /* 0 for the old header. */
    size_t width;
    bool big_endian;
    uint8_t float_type;
    uint8_t release[3];
    uint8_t uuid_size;
    bool inline_names;
};

/* Texts point into the input, the donor or string literals. */
struct parrot_mut_parts {
    struct parrot_mut_header header;
    struct parrot_mut_segment segments[PARROT_MUT_MAX_SEGMENTS];
    size_t segment_count;

    /* If has_mappings, these replace the body of the first debug segment. */
    bool has_mappings;
    struct parrot_mut_mapping mappings[PARROT_MUT_MAX_MAPPINGS];
    size_t mapping_count;
};

bool parrot_mut_recognizes(struct dbgcheck_text input);

/* Fills zeroed parts, which are to be freed either way. Returns false if it finds no segment. */
bool parrot_mut_read(struct dbgcheck_text input, struct parrot_mut_parts *parts);
void parrot_mut_free(struct parrot_mut_parts *parts);

/* The first segment of a kind, or NULL. */
struct parrot_mut_segment *parrot_mut_find(struct parrot_mut_parts *parts,
                                           enum parrot_mut_kind kind);
/* Appends an empty segment; gives NULL if there is no room. */
struct parrot_mut_segment *parrot_mut_add(struct parrot_mut_parts *parts, enum parrot_mut_kind kind,
                                          struct dbgcheck_text name);

/* Writes the mappings into their segment's body, where they are plain bytes from then on. */
void parrot_mut_flatten(struct parrot_mut_parts *parts);
/* Writes the file with every size and offset right; with damage, then gets one of them wrong. */
void parrot_mut_write(struct parrot_mut_parts *parts, struct random *damage, struct buffer *out);

/* These append in the encoding of header. */
void parrot_mut_word(const struct parrot_mut_header *header, struct buffer *out, uint64_t value);
void parrot_mut_cstring(const struct parrot_mut_header *header, struct buffer *out,
                        struct dbgcheck_text text);
/* A word of flags, a length, and padded bytes. */
void parrot_mut_string(const struct parrot_mut_header *header, struct buffer *out,
                       struct dbgcheck_text text);

/* Gives the file another container, version and encoding, and keeps its lines and mappings. */
void parrot_mut_convert(struct parrot_mut_parts *parts, struct random *random);

#define PARROT_MUT_TEXT(literal) \
    ((struct dbgcheck_text){(const uint8_t *)(literal), sizeof(literal) - 1})

static inline bool parrot_mut_is_typed(const struct parrot_mut_header *header)
{
    return header->version <= PARROT_MUT_VERSION(3, 26);
}

static inline bool parrot_mut_has_fixup(const struct parrot_mut_header *header)
{
    return header->version <= PARROT_MUT_VERSION(8, 4);
}

static inline bool parrot_mut_counts_names(const struct parrot_mut_header *header)
{
    return header->version >= PARROT_MUT_VERSION(9, 4);
}

#endif
