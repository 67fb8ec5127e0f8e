/* One pass over SDF's rows and the ELF file's facts together. Both are constant between their
 * boundaries, so judging each stretch between two boundaries judges every byte. */
#ifndef SDF_SWEEP_H
#define SDF_SWEEP_H

#include "sdf/deep/faults.h"

enum {
    SDF_REMEMBERED_PATHS = 509 /* Prime, as the slot comes from addresses. */
};

struct sdf_open_fact {
    const struct sdf_fact *fact;
    uint64_t before[SDF_REGISTER_COUNT]; /* SDF's answer for the byte before its start. */
};

struct sdf_sweep {
    const struct sdf_model *model;
    struct sdf_truth *truth;
    struct sdf_faults *faults;

    struct sdf_range stretch;
    struct sdf_row row;                  /* SDF's for the stretch. The final one runs on. */
    uint64_t before[SDF_REGISTER_COUNT]; /* SDF's answer for the byte before the stretch. */

    /* The facts that cover the stretch, the byte before it, or any byte since just before the start
     * of a DWARF row that covers it. */
    struct sdf_open_fact *window;
    size_t window_count;
    size_t window_capacity;

    struct {
        const char *path;
        const char *directory;
        uint64_t file;
        bool matches;
    } paths[SDF_REMEMBERED_PATHS];
};

/* Runs its body with each as open. */
#define FOR_EACH_OPEN_FACT(sweep)                                                             \
    for (const struct sdf_open_fact *open = (sweep)->window,                                  \
                                    *window_end = open ? open + (sweep)->window_count : NULL; \
         open != window_end; open++)

static inline bool sdf_fact_is(const struct sdf_fact *fact, unsigned kinds, uint64_t address)
{
    return (fact->kind & kinds) && sdf_range_has(fact->range, address);
}

/* The innermost fact of one of those kinds at an address in the window; NULL if there is none. */
static inline const struct sdf_fact *sdf_fact_at(const struct sdf_sweep *sweep, unsigned kinds,
                                                 uint64_t address)
{
    const struct sdf_fact *found = NULL;
    FOR_EACH_OPEN_FACT (sweep) {
        if (sdf_fact_is(open->fact, kinds, address) && (!found || open->fact->depth > found->depth))
            found = open->fact;
    }
    return found;
}

static inline bool sdf_is_past_last_row(const struct sdf_sweep *sweep)
{
    return sweep->stretch.start > sweep->row.last;
}

/* True if the row may be one of a function that the linker discarded. */
static inline bool sdf_is_under_discarded(const struct sdf_sweep *sweep)
{
    uint64_t end = sweep->truth->discarded_end;
    return end > 0 && sweep->row.registers[SDF_ADDRESS] <= end;
}

/* Notes a fault of the row in the stretch. */
static inline void sdf_note_fault(const struct sdf_sweep *sweep, struct sdf_fault fault)
{
    fault.row = sweep->row;
    fault.address = sweep->stretch.start;
    fault.bytes = sweep->stretch.end - sweep->stretch.start;
    sdf_faults_add(sweep->faults, &fault);
}

/* ---- sweep.c ---- */

void sdf_sweep(const struct sdf_model *model, struct sdf_truth *truth, struct sdf_faults *faults);

/* ---- places.c, names.c: each judges the stretch ---- */

/* File, line and column against DWARF's rows. */
void sdf_judge_place(struct sdf_sweep *sweep);
/* The symbol against DWARF's functions, and locations where DWARF has nothing. */
void sdf_judge_names(const struct sdf_sweep *sweep);

#endif
