/* A vector kernel that clears the three arrays with an entry for each instruction. */
#ifndef PHOBOS_SKIM_H
#define PHOBOS_SKIM_H

#include "core/session.h"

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

#ifdef HAVE_AVX2_KERNELS
/* Only if session_allows_avx2(). What it clears has no finding; the rest needs the exact checks. */
struct phobos_cleared phobos_skim(const struct phobos_arrays *arrays);
#else
static inline struct phobos_cleared phobos_skim(const struct phobos_arrays *arrays)
{
    (void)arrays;
    return (struct phobos_cleared){false, false};
}
#endif

#endif
