/* Remembers by name where fields were written, so that a recipe can change them or expect a
 * finding there. */
#ifndef GENERATORS_PARROT_MARKS_H
#define GENERATORS_PARROT_MARKS_H

#include "generators/core/buffer.h"

enum {
    PARROT_GEN_MAX_MARKS = 128,
};

struct parrot_gen_mark {
    const char *name;
    const struct buffer *in;
    size_t offset;
    size_t width;
    size_t left; /* Bytes from its end to that of its segment; SIZE_MAX until that is known. */
};

struct parrot_gen_marks {
    struct parrot_gen_mark all[PARROT_GEN_MAX_MARKS];
    size_t count;
};

/* Marks what will be appended to in next. A NULL name marks nothing; a known one moves. */
void parrot_gen_mark(struct parrot_gen_marks *marks, const char *name, const struct buffer *in,
                     size_t width);

/* Gives NULL if there is no such mark. */
const struct parrot_gen_mark *parrot_gen_find_mark(const struct parrot_gen_marks *marks,
                                                   const char *name);

/* The bytes of from now start at offset in to. */
void parrot_gen_move_marks(struct parrot_gen_marks *marks, const struct buffer *from,
                           const struct buffer *to, size_t offset);

/* A segment ends where the file does now. */
void parrot_gen_close_marks(struct parrot_gen_marks *marks, const struct buffer *file);

/* Applies one edit, as recipe.h describes them. Returns false if it is malformed. */
bool parrot_gen_edit(const struct parrot_gen_marks *marks, struct buffer *file, char *edit);

/* Reads a place: a mark with an optional +BYTES, or "end". */
bool parrot_gen_place(const struct parrot_gen_marks *marks, const struct buffer *file, char *place,
                      size_t *offset);

#endif
