/* Files shaped to make a checker slow. Each takes a draft that has its names and its first state,
 * and brings it to about that size. */
#ifndef GENERATORS_SDF_WORST_H
#define GENERATORS_SDF_WORST_H

#include "generators/sdf/rows.h"

void sdf_gen_finding_per_row(struct sdf_gen_rows *rows, uint64_t size);
void sdf_gen_unordered_states(struct sdf_gen_rows *rows, uint64_t size);
void sdf_gen_dense_states(struct sdf_gen_rows *rows, uint64_t size);
void sdf_gen_long_string(struct sdf_gen_rows *rows, uint64_t size);
void sdf_gen_long_operand(struct sdf_gen_rows *rows, uint64_t size);

#endif
