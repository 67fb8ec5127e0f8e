/* Reads the mappings of a debug segment, in any dialect. */
#ifndef PARROT_MAPPINGS_H
#define PARROT_MAPPINGS_H

#include "parrot/read/unit.h"

enum parrot_mapping_type {
    PARROT_MAP_NO_SOURCE,
    PARROT_MAP_FILE,
    PARROT_MAP_SOURCE_SEGMENT,
};

struct parrot_mapping {
    size_t index;
    struct parrot_word offset;
    enum parrot_mapping_type type;
    struct parrot_word operand; /* The index of a name or a source; the place of an inline name. */
    struct dbgcheck_text inline_name;
};

struct parrot_mappings {
    const struct parrot_unit *unit;
    struct parrot_reader in; /* Failed once a fault has ended the reading. */
    struct parrot_word count;
    size_t read;
};

/* The file name of a legacy segment reads as one mapping at offset 0. */
struct parrot_mappings parrot_mappings_begin(struct session *session,
                                             const struct parrot_unit *unit);

/* Returns false after the last mapping, or after a finding that ends the reading. */
bool parrot_next_mapping(struct session *session, struct parrot_mappings *mappings,
                         struct parrot_mapping *mapping);

/* The file that a mapping names; unknown if it names none. Reports nothing. */
struct dbgcheck_text parrot_mapping_file(struct session *session, const struct parrot_unit *unit,
                                         const struct parrot_mapping *mapping);

/* True if the mappings can be read to their end, whatever they say. Reports nothing. */
bool parrot_mappings_parse(struct session *session, const struct parrot_unit *unit);

#endif
