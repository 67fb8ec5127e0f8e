/* Counts the instructions of a bytecode segment of version 13.0 or 13.1. */
#ifndef PARROT_CODE_H
#define PARROT_CODE_H

#include "parrot/read/constants.h"

enum {
    PARROT_UNMAPPED = 0,
    PARROT_CALL = UINT8_MAX, /* In place of a length, which the signature gives. */
};

/* The ops whose length a signature gives, in the order of their numbers. */
enum parrot_call_op {
    PARROT_SET_ARGS,
    PARROT_GET_PARAMS,
    PARROT_SET_RETURNS,
    PARROT_GET_RESULTS,
    PARROT_CALL_OP_COUNT,
    PARROT_FIRST_CALL_OP = 32, /* In core_ops. */
};

/* The length in words of each opcode of one segment. */
struct parrot_op_map {
    uint8_t *words;
    size_t count;
    size_t calls[PARROT_CALL_OP_COUNT]; /* 1 + the opcode of each; 0 if it has none. */
};

/* Where the instructions start: a bit for each word of the bytecode. */
struct parrot_starts {
    uint64_t *bits;
    size_t count;
};

/* Returns false, with a finding, unless every opcode's length is known. Free map->words. */
bool parrot_read_op_map(struct session *session, const struct parrot_header *header,
                        const struct parrot_segment *bytecode, struct parrot_op_map *map);

/* Leaves starts->bits NULL, with a finding, unless all of the bytecode can be decoded. constants
 * is NULL if the file has none. */
void parrot_count_instructions(struct session *session, const struct parrot_header *header,
                               const struct parrot_segment *bytecode,
                               struct parrot_constants *constants, struct parrot_starts *starts);

static inline bool parrot_starts_at(const struct parrot_starts *starts, size_t word)
{
    return starts->bits[word / 64] >> (word % 64) & 1;
}

#endif
