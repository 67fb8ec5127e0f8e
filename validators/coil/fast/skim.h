/* The fast paths of the line and variable tables, which are most of a usual debug section. */
#ifndef COIL_SKIM_H
#define COIL_SKIM_H

#include "coil/coil.h"

enum {
    COIL_SKIM_ROWS = 128
};

struct coil_skim {
    uint32_t last_offset;
    size_t bound_count;
    uint8_t bounds[COIL_SKIM_ROWS]; /* The rows that start or end a function, from the first. */
};

/* Looks at count rows, 1 to COIL_SKIM_ROWS, whose offsets must not fall below previous. True if
 * nothing is left to check in them but that functions start and end where they say. */
bool coil_skim_rows(const struct coil *coil, uint32_t first, size_t count, uint32_t previous,
                    struct coil_skim *skim);

/* Passes over the variables from first on that are plainly sound, and sets the bit of each that is
 * a parameter. Gives the index of the first other one, or else the count. */
uint32_t coil_skim_variables(const struct coil *coil, uint32_t first, uint8_t *parameter_bits);

#endif
