/* Changes to a written section or file, named so that they hold wherever the fixture lies. */
#ifndef GENERATORS_COIL_EDIT_H
#define GENERATORS_COIL_EDIT_H

#include "generators/coil/draft.h"

enum coil_gen_anchor {
    COIL_GEN_NOWHERE,
    /* In the plain section. */
    COIL_GEN_ENTRY,   /* The fixture's entry of a kind; the member gives the width. */
    COIL_GEN_ENTRIES, /* The first entry of a kind. */
    COIL_GEN_PLAIN_START,
    COIL_GEN_PLAIN_END,
    COIL_GEN_DIRECTORY,
    COIL_GEN_STRING_DATA,
    COIL_GEN_STRINGS_END,
    /* In the file. */
    COIL_GEN_FILE_START,
    COIL_GEN_FILE_END,
    COIL_GEN_PART,
    COIL_GEN_SECTION,
    COIL_GEN_LAST_MATCH,
    COIL_GEN_STREAM_END,
};

struct coil_gen_place {
    enum coil_gen_anchor anchor;
    unsigned which; /* The kind, the part or the section. */
    unsigned index; /* Of an entry. */
    int offset;
    unsigned width;
};

enum coil_gen_base {
    COIL_GEN_ZERO,
    COIL_GEN_OLD_VALUE,
    COIL_GEN_VALUE_AT,
    COIL_GEN_POSITION_OF,
    COIL_GEN_FIXTURE_INDEX, /* Of the kind in the place's which. */
    COIL_GEN_FIXTURE_CODE,
    COIL_GEN_CODE_SIZE,
};

struct coil_gen_value {
    enum coil_gen_base base;
    int64_t plus;
    struct coil_gen_place place;
};

struct coil_gen_edit {
    struct coil_gen_place place;
    struct coil_gen_value value;
};

enum {
    COIL_GEN_MAX_EDITS = 5
};

/* A file that differs from a good one in a few places, and what must be found in it. */
struct coil_gen_case {
    const char *name;
    const char *rule; /* NULL if there is no finding, but for the notes that the style brings. */
    const char *description;
    /* The program, if it is not the prelude and the fixture. */
    void (*program)(struct coil_gen_draft *draft);
    struct coil_gen_edit edits[COIL_GEN_MAX_EDITS];
    struct coil_gen_style style;
    struct coil_gen_place at;   /* Where the finding is, if not at the first edit. */
    struct coil_gen_place also; /* A second finding of the rule. */
    struct coil_gen_place cut;  /* The file ends here. */
    bool by_spec;               /* It has no finding, and the spec says that it is legal. */
    bool decided;               /* The spec has the rule, but we chose that this breaks it. */
};

size_t coil_gen_width_of(struct coil_gen_place place);

/* Turns a program into a specimen, with the changes and findings of a case. */
void coil_gen_finish(struct coil_gen_draft *draft, const struct coil_gen_case *changes);

/* True if all that the case changes is entries and strings, so that any container will do. */
bool coil_gen_suits_any_container(const struct coil_gen_case *changes);

#endif
