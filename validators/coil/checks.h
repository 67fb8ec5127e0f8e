/* The checks of what the tables hold, a file each, and what they need of each other. */
#ifndef COIL_CHECKS_H
#define COIL_CHECKS_H

#include "coil/lists.h"
#include "coil/members.h"

void coil_check_strings(const struct coil *coil);
void coil_check_sources(const struct coil *coil);
void coil_check_types(const struct coil *coil);
void coil_check_scopes(const struct coil *coil);
/* Sets a bit for each variable that is a parameter, so that lists need not go back to the table. */
void coil_check_variables(const struct coil *coil, uint8_t *parameter_bits);
/* Returns how many functions start after their end, and so have no start to rely on. */
uint32_t coil_check_functions(const struct coil *coil);
void coil_check_lines(const struct coil *coil, uint32_t reversed_functions);
void coil_check_gaps(const struct coil_lists *fields, const struct coil_lists *parameters);

/* For coil_visit_lists(). */
void coil_check_field(void *context, struct coil_entry field);
void coil_check_parameter(void *parameter_bits, struct coil_entry parameter);

/* Reports each cycle of parents among the types or the scopes. Gives a byte for each entry, which
 * is not 0 on a cycle, to be freed; or NULL if there can be none. */
uint8_t *coil_check_cycles(const struct coil *coil, enum coil_kind kind, size_t parent_member);

void coil_order_sources(struct coil *coil);
void coil_order_functions(struct coil *coil);

/* The index of the first source with that id, or NONE. */
uint32_t coil_find_source(const struct coil *coil, uint32_t id);

static inline uint32_t *coil_recent_slot(const struct coil_sources *sources, uint32_t id)
{
    return &sources->recent[id * UINT32_C(0x9E3779B1) >> sources->hash_shift];
}

static inline struct coil_entry coil_function_by_rank(const struct coil *coil, uint32_t rank)
{
    return coil_entry_at(coil, COIL_FUNCTION, coil_order_at(&coil->functions, rank));
}

static inline struct coil_range coil_range_by_rank(const struct coil *coil, uint32_t rank)
{
    return coil_range_of(coil_function_by_rank(coil, rank), COIL_FUNCTION_START);
}

/* How many functions start below offset. */
uint32_t coil_functions_below(const struct coil *coil, uint64_t offset);

#endif
