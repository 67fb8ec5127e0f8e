/* A vector kernel that clears the three arrays with an entry for each instruction. */
#ifndef PHOBOS_SKIM_H
#define PHOBOS_SKIM_H

#include "core/vector_choice.h"

/* They lie in a chunk, and no count is above INT32_MAX. */
struct phobos_arrays {
    const uint8_t *code;
    const uint8_t *lines;   /* NULL if there are none. */
    const uint8_t *columns; /* Likewise. */
    uint32_t count;
    uint32_t constants; /* How many of them instructions may refer to. */
    uint32_t children;
};

struct phobos_cleared {
    bool code;
    bool positions;
};

/* What it clears has no finding; the rest needs the exact checks. */
typedef struct phobos_cleared phobos_arrays_kernel(const struct phobos_arrays *arrays);
VECTOR_DECLARE(phobos_arrays_kernel, phobos_skim_arrays);

#endif
