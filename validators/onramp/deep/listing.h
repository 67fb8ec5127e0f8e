/* What the rules need to know of assembly, object code or hex: sources that list a program's bytes
 * in order. Each symbol's definition starts a section; section 0 is what comes before the first. */
#ifndef ONRAMP_LISTING_H
#define ONRAMP_LISTING_H

#include "onramp/deep/facts.h"
#include "sources/source.h"

enum {
    ONRAMP_LINKED_BYTE = 0x100 /* A byte of an invocation, whose value the linker decides. */
};

/* Offsets count the listing's bytes, of which assembly has none. The rest of a line is set only
 * if it has code. */
struct onramp_listed_line {
    uint32_t first_byte, end_byte;
    uint32_t first_section;
    uint32_t code_before; /* The last line above with code, or 0. */
    bool starts_with_mnemonic;
};

struct onramp_section {
    struct dbgcheck_text name;
    uint32_t first_byte, end_byte;
    uint32_t first_line;    /* Of its code; 0 while it has none. */
    uint32_t last_mnemonic; /* The last line that starts with one, or 0. */
};

struct onramp_listing {
    struct onramp_listed_line *lines; /* Counted from 1. */
    struct onramp_section *sections;
    uint32_t section_count;
    uint16_t *bytes;
    uint32_t byte_count;
    struct onramp_facts facts;
};

/* Gives NULL if the session has failed. */
struct onramp_listing *onramp_list_source(struct session *session, const struct source *source);

/* The section of that name that has code on the line, or NULL. */
const struct onramp_section *onramp_section_on(const struct onramp_listing *listing, uint32_t line,
                                               uint64_t key);

bool onramp_listing_defines(const struct onramp_listing *listing, uint64_t key);

#endif
