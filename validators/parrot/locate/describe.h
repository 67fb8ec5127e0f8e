/* The parts of a packfile's description. */
#ifndef PARROT_DESCRIBE_H
#define PARROT_DESCRIBE_H

#include "core/tree.h"
#include "parrot/read/annotations.h"
#include "parrot/read/mappings.h"

/* Reads a word and describes it, unless it does not fit. */
static inline int64_t parrot_describe_word(struct tree *tree, struct parrot_reader *in,
                                           const char *key)
{
    int64_t value = parrot_word(in).value;
    if (!in->cur.failed)
        tree_int(tree_next(tree, in->width), key, value);
    return value;
}

/* Makes the next node a field of all that has been read since the last. */
static inline struct tree *parrot_up_to(struct tree *tree, const struct parrot_reader *in)
{
    return tree_next(tree, in->cur.pos - tree->space.pos);
}

/* A stored count is trusted only as far as its entries can be read. */
static inline bool parrot_has_entry(const struct tree *tree, const struct parrot_reader *in,
                                    int64_t count, uint64_t index)
{
    return index < (uint64_t)count && cursor_left(&in->cur) > 0 && !tree->stopped;
}

/* ---- describe_packfile.c ---- */

void parrot_describe_by_place(struct session *session, struct tree *tree);

/* ---- describe_segments.c ---- */

const char *parrot_kind_name(enum parrot_kind kind);

/* Gives the positions of a unit their files, in ascending order. */
struct parrot_locator {
    struct parrot_mappings mappings;
    struct parrot_mapping next;
    bool has_next;
    struct dbgcheck_text file;
};

struct parrot_locator parrot_locator_begin(struct session *session, const struct parrot_unit *unit);
/* Completes the location of that instruction, whose first is set, and attaches it. */
void parrot_locate(struct session *session, struct tree *tree, struct parrot_locator *locator,
                   size_t instruction, struct dbgcheck_location location);

/* These describe what follows a segment's header. Only the first serves a tree without detail. */
void parrot_describe_debug(struct session *session, struct tree *tree,
                           const struct parrot_unit *unit);
void parrot_describe_data(struct tree *tree, const struct parrot_segment *segment);
void parrot_describe_constants(struct session *session, struct tree *tree,
                               const struct parrot_header *header,
                               const struct parrot_segment *segment);
void parrot_describe_annotations(struct session *session, struct tree *tree,
                                 const struct parrot_unit *unit);

/* ---- describe_code.c ---- */

/* unit is NULL if the bytecode has none. */
void parrot_describe_code(struct session *session, struct tree *tree,
                          const struct parrot_segment *bytecode, const struct parrot_unit *unit);

/* ---- op_names.c ---- */

/* Ends with a space; NULL if the op is not known. minor is that of the oplib's version. */
const char *parrot_op_name(struct dbgcheck_text oplib, int64_t minor, uint64_t op);

#endif
