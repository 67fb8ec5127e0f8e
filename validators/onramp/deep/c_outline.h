/* What the rules need to know of a C source: which items are on a line, and what it may do. */
#ifndef ONRAMP_C_OUTLINE_H
#define ONRAMP_C_OUTLINE_H

#include "languages/c_items.h"
#include "onramp/deep/program.h"
#include "sources/source.h"

struct onramp_c_line {
    uint32_t first_item; /* Counted from 1; 0 if there is none. */
    uint32_t function;   /* An item on the line that is named like a symbol of the program, or 0. */
    bool may_return;
    bool may_call;
    bool may_hold_macro;
};

struct onramp_c_item {
    struct c_item tokens;
    uint64_t name_key; /* This and has_parameters are set only if the name is a symbol's. */
    bool has_parameters;
    bool ends_in_return;
};

/* Where in an item a name is. */
enum onramp_c_place {
    ONRAMP_IN_HEAD,        /* Before a body. */
    ONRAMP_IN_DECLARATION, /* In an item without one. */
    ONRAMP_ANYWHERE,       /* Known only for the names of ONRAMP_ROLE_STATIC symbols. */
};

struct onramp_c_outline {
    struct onramp_c_line *lines; /* Counted from 1, as the items are. */
    struct onramp_c_item *items;
    uint32_t item_count;
    struct onramp_facts facts;
};

/* Gives NULL if the brackets do not balance, or the session has failed. */
struct onramp_c_outline *onramp_outline_c(const struct onramp_program *program,
                                          const struct source *source);

/* An item on the line that has a symbol's C name in that place, or NULL. */
const struct onramp_c_item *onramp_c_item_with(const struct onramp_c_outline *outline,
                                               uint32_t line, uint64_t c_key,
                                               enum onramp_c_place place);

/* The function of that name, or NULL. */
const struct onramp_c_item *onramp_c_function(const struct onramp_c_outline *outline,
                                              uint64_t c_key);

#endif
