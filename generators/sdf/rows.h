/* Writes names and rows like those of a compiled program. */
#ifndef GENERATORS_SDF_ROWS_H
#define GENERATORS_SDF_ROWS_H

#include "generators/core/random.h"
#include "generators/sdf/draft.h"

enum sdf_gen_mix {
    SDF_GEN_MIX_GCC,   /* Optimised x86-64 code: much inlining, many rows at one address. */
    SDF_GEN_MIX_CLANG, /* Unoptimised AArch64 code. */
    SDF_GEN_MIX_WIDE,  /* No compiler's: every opcode, long operands, unset registers. */
};

enum {
    SDF_GEN_BUILDER_STATE_GAP = 8192
};

struct sdf_gen_rows {
    struct sdf_gen_draft *draft;
    struct random *random;
    enum sdf_gen_mix mix;
    bool has_gaps;
    uint64_t first_step; /* Added to the next row's address. */
    uint64_t state_gap;  /* The addresses between states. */
    uint64_t state_address;

    /* Functions are named in order. Each unit has its own, and inlines those of one header. */
    uint64_t helpers[8];
    uint64_t first_function;
    uint64_t functions_end;
    uint64_t next_function;
    uint64_t unit_count;
    uint64_t unit;
    uint64_t functions_left; /* In this unit. */
    uint64_t function;
    uint64_t unit_line;
    bool in_header;
};

/* Writes the strings and files for a file of about that size. They must not have been begun. */
void sdf_gen_write_names(struct sdf_gen_rows *rows, uint64_t size);

void sdf_gen_write_row(struct sdf_gen_rows *rows);

#endif
