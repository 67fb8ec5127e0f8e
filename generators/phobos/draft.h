/* A random function, with room for its lists and for a fault to be added. */
#ifndef GENERATORS_PHOBOS_DRAFT_H
#define GENERATORS_PHOBOS_DRAFT_H

#include "generators/core/random.h"
#include "generators/phobos/model.h"

enum {
    DRAFT_INSTRUCTIONS = 128,
    DRAFT_ENTRIES = 32,
    /* What a draft that is to get a fault has at least. */
    VICTIM_INSTRUCTIONS = 6,
};

enum phobos_gen_dialect {
    DIALECT_PHOBOS,
    DIALECT_SECTIONS,
    DIALECT_SPEC_SIGNATURE,
    DIALECT_NO_POSITIONS,
    DIALECT_STRIPPED,
    DIALECT_PLAIN,
};

/* function points into the rest, so a draft must not be copied. */
struct phobos_gen_draft {
    struct phobos_gen_function function;
    uint32_t code[DRAFT_INSTRUCTIONS];
    uint32_t lines[DRAFT_INSTRUCTIONS];
    uint32_t columns[DRAFT_INSTRUCTIONS];
    struct phobos_gen_constant constants[DRAFT_ENTRIES];
    struct phobos_gen_local locals[DRAFT_ENTRIES];
    struct phobos_gen_text upvalue_names[DRAFT_ENTRIES];
    struct phobos_gen_text sources[DRAFT_ENTRIES];
    struct phobos_gen_section sections[DRAFT_ENTRIES];
    struct phobos_gen_mark marks[4];
};

struct phobos_gen_order {
    enum phobos_gen_dialect dialect;
    struct phobos_gen_text source;
    uint32_t first_line; /* 0 for the main chunk. */
    size_t children;
    /* Give it VICTIM_INSTRUCTIONS, a string as constant 0, a local and an upvalue. */
    bool is_victim;
};

void phobos_gen_draft(struct phobos_gen_draft *draft, struct random *random,
                      const struct phobos_gen_order *order);

/* Replaces the sources by two or three, and gives each a section, in their order. */
void phobos_gen_add_sections(struct phobos_gen_draft *draft, struct random *random);

static inline void phobos_gen_mark(struct phobos_gen_draft *draft, struct phobos_gen_mark mark)
{
    draft->marks[draft->function.marks.count++] = mark;
}

#define MARK(draft, ...) phobos_gen_mark(draft, (struct phobos_gen_mark)__VA_ARGS__)

#endif
