/* What the parts of the Phobos generator share. */
#ifndef GENERATORS_PHOBOS_PHOBOS_H
#define GENERATORS_PHOBOS_PHOBOS_H

#include "generators/core/generator.h"
#include "generators/phobos/draft.h"
#include "generators/phobos/writer.h"

struct phobos_gen_program {
    struct phobos_gen_writer writer;
    struct random random;
    size_t size;
    enum phobos_gen_dialect dialect;
    const struct phobos_gen_fault *fault; /* Or NULL. */
};

/* The function that gets a fault. */
struct phobos_gen_victim {
    struct phobos_gen_draft *draft;
    struct phobos_gen_function *function;
    struct phobos_gen_frame *frame;
    struct random *random;
    const char *rule;
};

struct phobos_gen_fault {
    const char *rule;
    enum {
        IN_CHILD,
        IN_MAIN_CHUNK,
        IN_PLAIN_CHILD, /* In a chunk without records. */
        IN_SECTIONS,    /* In a child that has just had phobos_gen_add_sections(). */
    } place;
    void (*plant)(const struct phobos_gen_victim *victim); /* NULL: the place is the fault. */
};

/* program.c */
struct phobos_gen_text phobos_gen_prefix(struct random *random);
void phobos_gen_program(struct phobos_gen_program *program);

/* faults.c: gives NULL past the last. */
const struct phobos_gen_fault *phobos_gen_fault_at(size_t index);

/* worst.c */
void phobos_gen_deep_nesting(struct phobos_gen_program *program);
void phobos_gen_bare_nesting(struct phobos_gen_program *program);
void phobos_gen_tiny_functions(struct phobos_gen_program *program);
void phobos_gen_many_constants(struct phobos_gen_program *program);
void phobos_gen_look_alikes(struct phobos_gen_program *program);
void phobos_gen_many_sources(struct phobos_gen_program *program);
void phobos_gen_tiny_sources(struct phobos_gen_program *program);
void phobos_gen_long_sources(struct phobos_gen_program *program);
void phobos_gen_finding_per_row(struct phobos_gen_program *program);

/* cases/ */
void phobos_gen_add_cases(struct corpus *corpus);

#endif
