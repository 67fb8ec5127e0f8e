/* One function of a chunk. Its children lie between its head and its tail. */
#ifndef PHOBOS_FUNCTION_H
#define PHOBOS_FUNCTION_H

#include "phobos/read/chunk.h"

/* How much of a function could be read. Lists that were not reached are empty. */
enum phobos_progress {
    PHOBOS_READ_LITTLE,
    PHOBOS_READ_HEAD,
    PHOBOS_READ_LINES,
    PHOBOS_READ_ALL,
};

struct phobos_head {
    size_t at;
    struct phobos_list code;
    struct phobos_list constants;
    struct phobos_list children;
    struct phobos_string last_string; /* The last constant, if it is a string. */
    bool has_bad_string;              /* A constant is null or unterminated. */
    uint32_t signed_constants;        /* How many start like a signature. */
};

struct phobos_tail {
    struct phobos_list upvalues;
    struct phobos_string source;
    struct phobos_list lines;
    struct phobos_list locals;
    struct phobos_list upvalue_names;
    bool has_bad_local;
    bool has_bad_upvalue_name;
};

struct phobos_function {
    size_t index; /* In pre-order, which is the order of the heads. */
    enum phobos_progress progress;
    struct phobos_head head;
    struct phobos_tail tail;
};

/* Offsets in the head. */
enum {
    PHOBOS_AT_LINE_DEFINED = 0,
    PHOBOS_AT_LAST_LINE_DEFINED = 4,
    PHOBOS_AT_NUM_PARAMS = 8,
    PHOBOS_AT_IS_VARARG = 9,
    PHOBOS_AT_MAX_STACK_SIZE = 10,
    PHOBOS_AT_CODE = 11,
};

/* These two need a head that was read as far as its code. */
static inline int64_t phobos_line_defined(const struct phobos_chunk *chunk,
                                          const struct phobos_function *function)
{
    return phobos_signed(phobos_word(chunk, function->head.at + PHOBOS_AT_LINE_DEFINED));
}

static inline int64_t phobos_last_line_defined(const struct phobos_chunk *chunk,
                                               const struct phobos_function *function)
{
    return phobos_signed(phobos_word(chunk, function->head.at + PHOBOS_AT_LAST_LINE_DEFINED));
}

/* string.dump() of an inner function gives a top-level function that is no main chunk. */
static inline bool phobos_is_main_chunk(const struct phobos_chunk *chunk,
                                        const struct phobos_function *function)
{
    return function->index == 0 && phobos_line_defined(chunk, function) == 0;
}

/* Each reads from the offset at, and gives the offset after what it read, or 0 with the reason in
 * stop. Reading the head empties the tail. */
size_t phobos_read_head(const struct phobos_chunk *chunk, size_t at,
                        struct phobos_function *function, struct phobos_stop *stop);
size_t phobos_read_tail(const struct phobos_chunk *chunk, size_t at,
                        struct phobos_function *function, struct phobos_stop *stop);

#endif
