/* A made file, with what its maker knows to be true of it. None of that comes from a validator. */
#ifndef GENERATORS_SPECIMEN_H
#define GENERATORS_SPECIMEN_H

#include "generators/core/buffer.h"

struct expected_finding {
    const char *rule;
    uint64_t offset; /* In text formats too; the line follows from it. */
    uint64_t inner_offset;
    bool compressed;
};

struct specimen {
    struct buffer file;
    const char *extension;    /* With its dot. */
    struct buffer executable; /* For the file beside it, if has_executable. */
    bool has_executable;
    char variant[128]; /* Container and dialect in words. */
    /* Words to select cases by, with spaces between: the container first, then what applies of
     * the version, the word size and the byte order, as in "packfile v13.1 word-8 big-endian". */
    char tags[96];
    /* A reader that follows only the spec and the container may judge or read it otherwise. */
    bool rests_on_decision;

    struct buffer lookups;   /* Lines as `dbgcheck lookup` prints them; unused with errors. */
    bool needs_every_lookup; /* They were chosen with care, so a manifest must not thin them out. */
    struct buffer annotation_lookups; /* Likewise with --annotations, if the file has any. */

    /* Every finding, notes included, in any order. */
    struct buffer findings; /* Of struct expected_finding. */
    bool findings_unlisted; /* There are too many to list: only for shapes that hurt. */
};

void specimen_free(struct specimen *specimen);

/* True if memory ran out anywhere. A writer with buffers of its own sets file.failed for them. */
bool specimen_failed(const struct specimen *specimen);

/* rule must last as long as the specimen. */
void specimen_expect(struct specimen *specimen, const char *rule, uint64_t offset);
void specimen_expect_compressed(struct specimen *specimen, const char *rule, uint64_t offset,
                                uint64_t inner_offset);

/* Gives NULL past the last. */
const struct expected_finding *specimen_finding_at(const struct specimen *specimen, size_t index);

/* The right answer to a lookup. NULL and 0 stand for unknown. */
struct answer {
    const char *file;
    const char *symbol;
    uint64_t line;
    uint64_t column;
    bool line_is_negative;
};

/* Adds a line to lookups; the query is given as for printf(). */
void specimen_lookup(struct specimen *specimen, struct answer answer, const char *query, ...)
    __attribute__((format(printf, 3, 4)));

#endif
