/* Field and parameter lists. Any number of them may share bytes, so their entries are visited by
 * position, not list by list. */
#ifndef COIL_LISTS_H
#define COIL_LISTS_H

#include "coil/read/entry.h"

struct coil_lists {
    const struct coil *coil;
    enum coil_kind kind;
    uint32_t *owners; /* The types or functions whose lists can be read, by position. */
    size_t count;
    bool sound; /* No list is lost. */
};

/* Reports the lists that lie outside the section or in a table, and gives the others. */
struct coil_lists coil_place_lists(const struct coil *coil, enum coil_kind kind);

/* Where in the plain section the list of that owner lies. */
struct span coil_list_span(const struct coil_lists *lists, uint32_t owner);

/* Visits each entry once, however many lists hold it, and frees the lists. A shared field comes
 * as a field of the smallest of its types. */
void coil_visit_lists(struct coil_lists *lists, void (*visit)(void *context, struct coil_entry),
                      void *context);

#endif
