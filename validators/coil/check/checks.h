/* The checks of what the tables hold, a file each. */
#ifndef COIL_CHECKS_H
#define COIL_CHECKS_H

#include "coil/check/members.h"
#include "coil/read/lists.h"
#include "coil/read/search.h"

/* How many functions were reported, and so may have a start, or an end, that no row agrees with. */
struct coil_faulty_functions {
    uint32_t starts;
    uint32_t ends;
};

/* Holds the rows that start or end a function against the function table. Zero it, set excused,
 * and free by_end's indexes. */
struct coil_bounds {
    struct coil_faulty_functions excused;
    uint32_t rank;            /* Where the last search for a function's start ended. */
    struct coil_order by_end; /* Empty until it is needed. */
};

/* Takes the row's index, as copying an entry to the stack would cost as much as the check. */
void coil_check_bound(struct coil_bounds *bounds, const struct coil *coil, uint32_t index);

void coil_check_strings(const struct coil *coil);
void coil_check_sources(const struct coil *coil);
void coil_check_types(const struct coil *coil);
void coil_check_scopes(const struct coil *coil);
/* Sets a bit for each variable that is a parameter, so that lists need not go back to the table. */
void coil_check_variables(const struct coil *coil, uint8_t *parameter_bits);
struct coil_faulty_functions coil_check_functions(const struct coil *coil);
void coil_check_lines(const struct coil *coil, struct coil_faulty_functions faulty);
void coil_check_gaps(const struct coil_lists *fields, const struct coil_lists *parameters);

/* For coil_visit_lists(). */
void coil_check_field(void *context, struct coil_entry field);
void coil_check_parameter(void *parameter_bits, struct coil_entry parameter);

/* Reports each cycle of parents among the types or the scopes. Gives a byte for each entry, which
 * is not 0 on a cycle, to be freed; or NULL if there can be none. */
uint8_t *coil_check_cycles(const struct coil *coil, enum coil_kind kind, size_t parent_member);

#endif
