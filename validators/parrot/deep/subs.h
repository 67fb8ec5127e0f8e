/* Where the subroutines lie in the bytecode, as the Sub constants say. */
#ifndef PARROT_SUBS_H
#define PARROT_SUBS_H

#include "parrot/read/unit.h"

/* In words. */
struct parrot_sub {
    size_t start;
    size_t end;
};

/* In order. Coroutines and other classes are left out, so there may be gaps. */
struct parrot_subs {
    struct parrot_sub *list;
    size_t count;
};

/* The unit's instructions are counted. Free the list. */
struct parrot_subs parrot_read_subs(struct session *session, const struct parrot_unit *unit);

/* The subroutine that holds the word after its own first; NULL if there is none. */
const struct parrot_sub *parrot_sub_around(const struct parrot_subs *subs, size_t word);

#endif
