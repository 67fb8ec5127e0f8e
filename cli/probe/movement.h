/* Did every location move as its token did? */
#ifndef CLI_PROBE_MOVEMENT_H
#define CLI_PROBE_MOVEMENT_H

#include "cli/probe/product.h"

/* A program in one layout, and what the emitter made of it. */
struct build {
    struct page *pages; /* One for each file. */
    struct product product;
};

struct misplacement {
    size_t count; /* Of rows. The rest is about the first. */
    uint64_t unit;
    uint64_t address;
    struct position plain;
    struct position expected;
    int64_t last_expected_line; /* Without a column, any line up to this one may be right. */
    struct position found;
};

/* The two builds must hold the same code. */
struct misplacement misplacement_find(const struct toolchain *toolchain,
                                      const struct program *program, const struct build *plain,
                                      const struct build *changed);

#endif
