/* The fast path through the location program. */
#ifndef SDF_SKIM_H
#define SDF_SKIM_H

#include "sdf/sdf.h"

enum {
    SDF_SKIM_MOST = 2048 + 16 /* Bytes that one call may be given. */
};

/* Takes the machine close to until, never past it, and adds the rows on the way to *rows. Returns
 * false, with nothing changed, unless it is sure that none of those instructions has a finding. */
bool sdf_skim(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
              uint64_t *rows);

/* Skims as far towards until as it can. Returns up to where instructions must then be run one by
 * one, before it is worth trying again. */
static inline size_t sdf_skim_towards(const struct sdf_model *model, struct sdf_machine *machine,
                                      size_t until, uint64_t *rows)
{
    size_t stop;
    do
        stop = min_size(until, machine->offset + SDF_SKIM_MOST);
    while (sdf_skim(model, machine, stop, rows) && stop < until);
    return stop;
}

#endif
