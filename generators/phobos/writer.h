/* Turns the model into bytes, expected findings and lookups. */
#ifndef GENERATORS_PHOBOS_WRITER_H
#define GENERATORS_PHOBOS_WRITER_H

#include "generators/core/specimen.h"
#include "generators/phobos/model.h"

/* Set the first three fields and zero the rest. */
struct phobos_gen_writer {
    struct specimen *specimen;
    struct phobos_gen_frame frame;
    size_t lookup_spacing; /* Bytes between functions that get lookups. */

    const struct phobos_gen_function *function; /* Whose marks apply. */
    size_t functions;
    size_t next_lookup;
    size_t file_cut; /* Offsets; 0 for none. */
    size_t record_cut;
};

/* A chunk is: begin, the top-level function, end. A function is: head, its children, tail. */
void phobos_gen_begin(struct phobos_gen_writer *writer, const struct phobos_gen_function *top);
void phobos_gen_head(struct phobos_gen_writer *writer, const struct phobos_gen_function *function);
void phobos_gen_tail(struct phobos_gen_writer *writer, const struct phobos_gen_function *function);
void phobos_gen_end(struct phobos_gen_writer *writer, const struct phobos_gen_function *top);

/* All four, for a chunk of one function. */
void phobos_gen_single(struct phobos_gen_writer *writer,
                       const struct phobos_gen_function *function);
/* The same for a top-level function whose children are all alike, and have none. */
void phobos_gen_family(struct phobos_gen_writer *writer, const struct phobos_gen_function *top,
                       const struct phobos_gen_function *child);

/* lookups.c: of the function with that index, of one instruction, and past the last function. */
void phobos_gen_lookups(struct specimen *specimen, const struct phobos_gen_function *function,
                        size_t index);
void phobos_gen_look_up(struct specimen *specimen, const struct phobos_gen_function *function,
                        size_t index, size_t pc);
void phobos_gen_misses(struct specimen *specimen, size_t functions);

#endif
