/* Finds the functions that have code by their names. */
#ifndef COIL_NAMES_H
#define COIL_NAMES_H

#include "coil/read/search.h"

enum {
    /* Names that agree so far are the same, so that a long one costs no more than this. */
    COIL_COMPARED_NAME_BYTES = 512
};

struct coil_names {
    const struct coil *coil;
    uint32_t *hashes;  /* By the function's index. */
    uint32_t *indexes; /* By hash, then by start. */
    uint32_t count;
};

/* Fails the session if memory runs out. */
struct coil_names coil_names_open(const struct coil *coil);
void coil_names_close(struct coil_names *names);

/* The function of that name which starts at offset, else one that starts near it, else NONE. */
uint32_t coil_function_named(const struct coil_names *names, struct dbgcheck_text name,
                             uint64_t offset);

#endif
