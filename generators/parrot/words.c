/* Writes words and padded strings. */
#include "generators/parrot/draft.h"

#include <string.h>

enum {
    DIRT = 0xA5,
    KEPT_CAPACITY = 1 << 16,
};

void parrot_gen_word(struct parrot_gen_draft *draft, struct buffer *out, const char *name,
                     int64_t value)
{
    if (name)
        parrot_gen_mark(&draft->marks, name, out, (size_t)draft->style.width);
    out->big_endian = draft->style.big_endian;
    buffer_uint(out, (uint64_t)value, (size_t)draft->style.width);
}

void parrot_gen_pad(struct parrot_gen_draft *draft, struct buffer *out, size_t alignment)
{
    buffer_fill(out, draft->style.dirty ? DIRT : 0, (0 - out->size) & (alignment - 1));
}

void parrot_gen_cstring(struct parrot_gen_draft *draft, struct buffer *out, const char *name,
                        const char *text)
{
    parrot_gen_mark(&draft->marks, name, out, 1);
    buffer_cstring(out, text);
    parrot_gen_pad(draft, out, (size_t)draft->style.width);
}

void parrot_gen_bytes(struct parrot_gen_draft *draft, struct buffer *out, const char *name,
                      const char *text)
{
    parrot_gen_word(draft, out, name, (int64_t)strlen(text));
    buffer_string(out, text);
    parrot_gen_pad(draft, out, (size_t)draft->style.width);
}

void parrot_gen_take(struct parrot_gen_draft *draft, struct buffer *part)
{
    parrot_gen_move_marks(&draft->marks, part, draft->file, buffer_append(draft->file, part));
    if (part->capacity > KEPT_CAPACITY)
        buffer_free(part);
    buffer_truncate(part, 0);
}
