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
static inline struct span coil_list_span(const struct coil_lists *lists, uint32_t owner)
{
    struct coil_entry entry = coil_entry_at(lists->coil, coil_list_owner(lists->kind), owner);
    size_t member = coil_list_count_member(lists->kind);
    return span_at((size_t)(coil_u32(entry, member + 4) + lists->coil->tables.base),
                   (size_t)coil_u32(entry, member) * coil_schemas[lists->kind].size);
}

/* Visits each entry once, however many lists hold it, and frees the lists. A shared field comes
 * as a field of the smallest of its types. */
void coil_visit_lists(struct coil_lists *lists, void (*visit)(void *context, struct coil_entry),
                      void *context);

#endif
