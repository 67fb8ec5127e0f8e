/* Reads an annotations segment, in either of its layouts, as keys that each have a run of entries.
 */
#ifndef PARROT_ANNOTATIONS_H
#define PARROT_ANNOTATIONS_H

#include "parrot/read/unit.h"

enum parrot_value_type {
    PARROT_VALUE_UNKNOWN,
    PARROT_VALUE_INTEGER,
    PARROT_VALUE_STRING,
    PARROT_VALUE_PMC,
    PARROT_VALUE_NUMBER, /* Only the early layout has these, and it has no PMCs. */
};

struct parrot_key {
    struct parrot_word name;
    struct parrot_word stored_type;
    enum parrot_value_type type;
    size_t first; /* Its entries are first to end - 1. */
    size_t end;
};

struct parrot_annotation {
    size_t index; /* Among the entries as they are stored. */
    struct parrot_word offset;
    struct parrot_word value;
};

struct parrot_annotations {
    const struct parrot_unit *unit;
    bool early; /* Until release 3.0.0 all keys shared one list, in which each entry named its own.
                 */
    struct parrot_reader keys;
    size_t key_count;
    struct parrot_reader entries;
    size_t entry_count;
    bool shared_out; /* Each entry has one key. If not, no key has entries. */

    /* For the early layout: the entries in the order of their keys, and where each key's end. */
    size_t *order;
    size_t *ends;
};

/* Reports the faults of the layout. A unit without annotations gives no keys. */
struct parrot_annotations parrot_annotations_open(struct session *session,
                                                  const struct parrot_unit *unit);
void parrot_annotations_close(struct session *session, struct parrot_annotations *annotations);

struct parrot_key parrot_key_at(const struct parrot_annotations *annotations, size_t index);
struct parrot_annotation parrot_annotation_at(const struct parrot_annotations *annotations,
                                              size_t index);

/* The bytes of the constant of that type; unknown if the index selects none. Reports nothing. */
struct dbgcheck_text parrot_constant_bytes(struct session *session, const struct parrot_unit *unit,
                                           enum parrot_value_type type, int64_t index);

#endif
