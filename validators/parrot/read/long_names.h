/* Any number of mappings can switch between a few long names, and comparing those each time would
 * take quadratic time. So equal long names are given one address, and compare by that. */
#ifndef PARROT_LONG_NAMES_H
#define PARROT_LONG_NAMES_H

#include "parrot/read/constants.h"

enum {
    PARROT_LONG_NAME = 512,
};

/* Takes a string of the table, and gives the one copy of it that stands for all. */
struct dbgcheck_text parrot_intern_name(struct session *session, struct parrot_constants *table,
                                        struct dbgcheck_text name);

/* For names that parrot_intern_name() gave. */
static inline bool parrot_same_interned(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.size >= PARROT_LONG_NAME ? a.data == b.data : text_equal(a, b);
}

#endif
