/* The packfile header, and how to tell a packfile from a bare segment. */
#ifndef PARROT_HEADER_H
#define PARROT_HEADER_H

#include "core/session.h"
#include "parrot/read/words.h"

/* Bytecode versions as numbers that compare. The old header has none, and counts as 0.0. */
#define PARROT_VERSION(major, minor) ((major) << 8 | (minor))

enum parrot_container {
    PARROT_BARE_SEGMENT,
    PARROT_OLD_HEADER,
    PARROT_NEW_HEADER,
};

struct parrot_header {
    enum parrot_container container;
    struct parrot_reader file; /* All of it; placed on the directory once the header is read. */
    int version;
    uint8_t release[3];
    uint8_t float_type;
    size_t number_size; /* In bytes, with padding; 0 if the float type is unknown. */
    struct dbgcheck_text uuid;
};

/* The readers for which the first word is the input's size. Gives how many there are. */
size_t parrot_bare_readers(struct dbgcheck_text input, struct parrot_reader readers[2]);

/* The likeliest container, also of a damaged file. name may be NULL. */
enum parrot_container parrot_container_of(struct dbgcheck_text input, const char *name);

/* Reads the header of header->container. Returns false if the directory cannot be found. */
bool parrot_read_header(struct session *session, struct parrot_header *header);

/* Constants of both headers. */
#define PARROT_MAGIC "\xfePBC\r\n\x1a\n"

enum {
    PARROT_MAGIC_SIZE = 8,
    PARROT_OLD_MAGIC = 0x013155A1,
    PARROT_OLD_MAGIC_OFFSET = 16,
};

static inline struct phrase parrot_version_text(const struct parrot_header *header)
{
    return phrase_format("%d.%d", header->version >> 8, header->version & UINT8_MAX);
}

/* Parrot 8.2.0 refuses three float types, and looks for each segment where the content of the one
 * before it ends. No other release was tried, so only its version is held to that. */
static inline bool parrot_has_tried_loader(const struct parrot_header *header)
{
    return header->version == PARROT_VERSION(13, 1);
}

static inline bool parrot_version_within(const struct parrot_header *header, int first, int last)
{
    return header->version >= first && header->version <= last;
}

#endif
