/* A run of the location program that reports what is wrong with its instructions. */
#ifndef SDF_PROGRAM_H
#define SDF_PROGRAM_H

#include "sdf/sdf.h"

struct sdf_run {
    struct session *session;
    struct sdf_model *model;
    struct sdf_machine machine;
    size_t last_start;      /* Of the instruction that brought the machine here. */
    uint64_t last_state;    /* The largest instruction_offset of any state. */
    unsigned lost;          /* Bit i: a fault has left register i unknown. */
    unsigned went_negative; /* Bit i: register i did so in this row, at negative_at[i]. */
    struct span negative_at[SDF_REGISTER_COUNT];
    uint64_t unsigned_group; /* Of the findings about steps that were written as unsigned. */
    bool has_errors;
    bool is_legacy;
    bool halted; /* At an instruction that cannot be decoded. */
};

/* Runs the instructions that start before until, which is at most the program's size. */
void sdf_run_to(struct sdf_run *run, size_t until);

/* Runs the rest of the program. */
void sdf_run_finish(struct sdf_run *run);

#endif
