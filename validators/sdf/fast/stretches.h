/* Replays the program in stretches, which threads can share. Each starts from a state, and so takes
 * that state's word; the exact run passes over a stretch only once it has confirmed its first
 * state. */
#ifndef SDF_STRETCHES_H
#define SDF_STRETCHES_H

#include "core/parallel.h"
#include "sdf/sdf.h"

/* If state first is right, there is no finding from there up to and including state last. */
struct sdf_stretch {
    size_t first;
    size_t last;
    uint64_t rows;
};

/* Gives stretches in order, one for each thread that is worth using, and how many. */
size_t sdf_find_clean_stretches(const struct session *session, const struct sdf_model *model,
                                struct sdf_stretch stretches[PARALLEL_MAX_PARTS]);

/* True if the machine is at the state's offset, with its registers. */
bool sdf_is_at_state(const struct sdf_model *model, const struct sdf_machine *machine,
                     size_t index);

/* The state's offset must lie in the program. */
struct sdf_machine sdf_machine_at_state(const struct sdf_model *model, size_t index);

#endif
