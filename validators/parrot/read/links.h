/* Finds by name the bytecode and the constants that a debug or annotations segment belongs to. */
#ifndef PARROT_LINKS_H
#define PARROT_LINKS_H

#include "parrot/read/directory.h"

/* A hash table of the bytecode, constant and annotations segments that can be read. A slot is four
 * bytes, since a segment and its entry can be as small as 32. */
struct parrot_links {
    const struct parrot_directory *directory;
    uint32_t *slots; /* 0, or the CLAIMED bit and 1 + where the entry starts, in words. */
    size_t slot_count;
    uint64_t seed;
    struct parrot_segment first_constants;
    bool bytecode_missed; /* By a debug segment, whose finding stands for its annotations too. */
};

bool parrot_links_open(struct session *session, const struct parrot_directory *directory,
                       struct parrot_links *links);
void parrot_links_close(struct session *session, struct parrot_links *links);

/* Finds the bytecode of a debug segment and claims it, or reports why there is none. */
bool parrot_link_bytecode(struct session *session, struct parrot_links *links,
                          const struct parrot_segment *debug, struct parrot_segment *bytecode);

/* Finds the constant segment that is named after a bytecode segment. */
bool parrot_link_constants(struct session *session, const struct parrot_links *links,
                           const struct parrot_segment *bytecode, struct parrot_segment *constants);

/* Finds the annotations segment that is named after a bytecode segment, and claims it. */
bool parrot_link_annotations(struct session *session, struct parrot_links *links,
                             const struct parrot_segment *bytecode,
                             struct parrot_segment *annotations);

/* Finds the bytecode of an annotations segment, or reports why there is none. Returns false also
 * for a segment that has been claimed. */
bool parrot_link_unclaimed(struct session *session, const struct parrot_links *links,
                           const struct parrot_segment *annotations,
                           struct parrot_segment *bytecode);

#endif
