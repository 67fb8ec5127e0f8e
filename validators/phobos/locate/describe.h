/* The parts of a chunk's description. */
#ifndef PHOBOS_DESCRIBE_H
#define PHOBOS_DESCRIBE_H

#include "core/tree.h"
#include "phobos/phobos.h"
#include "phobos/read/function.h"

struct phobos_describer {
    struct session *session;
    const struct phobos_chunk *chunk;
    struct tree *tree;

    /* For a detailed tree. */
    size_t end;        /* Of the chunk, or of the record that is being described. */
    bool is_lost;      /* There is no telling what follows, up to end. */
    size_t heads_done; /* Of functions. */
};

/* The members of a function that lie before its children, and those that lie after. */
void phobos_describe_head(struct phobos_describer *describer,
                          const struct phobos_function *function);
void phobos_describe_tail(struct phobos_describer *describer, const struct phobos_tail *tail);

/* As "R0 K1". */
struct phrase phobos_operand_words(uint32_t word, uint32_t pc);

#endif
