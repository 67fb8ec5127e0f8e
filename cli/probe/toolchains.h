/* The source languages of each format. */
#ifndef CLI_PROBE_TOOLCHAINS_H
#define CLI_PROBE_TOOLCHAINS_H

#include "cli/support/base.h"

struct source_language {
    const char *name; /* For --language, and its folder among the shipped programs. */
    const char *extension;
};

/* What emitters of one format take and write. */
struct toolchain {
    const char *format;
    const char *out;   /* What {out} stands for. */
    bool pads_symbols; /* To a multiple of 4 bytes, which have no place of their own. */
    uint32_t unsafe_kinds;
    struct source_language languages[6]; /* Ends with a NULL name. */
};

/* NULL for a format that cannot be probed. */
const struct toolchain *toolchain_find(const char *format);

/* By the file's name; NULL if it is no source of this toolchain. */
const struct source_language *toolchain_language_of(const struct toolchain *toolchain,
                                                    const char *name);
bool is_source_name(const char *name); /* Of any toolchain. */

bool name_ends_with(const char *name, const char *end);

#endif
