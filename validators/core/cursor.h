/* The bounded cursor through which input is read. */
#ifndef CORE_CURSOR_H
#define CORE_CURSOR_H

#include "core/bytes.h"

/* A window [pos, end) on the input. Offsets are absolute, so findings can quote them. */
struct cursor {
    const uint8_t *file;
    size_t pos;
    size_t end;
    bool big_endian;
    bool failed; /* Sticky: pos stays on the read that did not fit, and reads give 0. */
};

static inline struct cursor cursor_over(struct dbgcheck_text input)
{
    return (struct cursor){.file = input.data, .end = input.size};
}

static inline size_t cursor_left(const struct cursor *cur)
{
    return cur->failed ? 0 : cur->end - cur->pos;
}

/* A new cursor on [offset, offset + length), failed unless that ends within the parent. */
static inline struct cursor cursor_window(const struct cursor *parent, uint64_t offset,
                                          uint64_t length)
{
    struct cursor window = *parent;
    window.failed = !range_fits(offset, length, 1, parent->end);
    window.pos = window.failed ? parent->end : (size_t)offset;
    window.end = window.failed ? parent->end : (size_t)(offset + length);
    return window;
}

/* A new cursor from offset to the parent's end. */
static inline struct cursor cursor_from(const struct cursor *parent, uint64_t offset)
{
    return cursor_window(parent, offset, offset <= parent->end ? parent->end - offset : 0);
}

/* Steps over count entries of entry_size (> 0) bytes. Gives the first, or NULL if they do not
 * fit. A hot loop takes its whole table this way, then uses load_le() or load_uint() inside it. */
static inline const uint8_t *cursor_array(struct cursor *cur, uint64_t count, size_t entry_size)
{
    uint64_t size;
    if (cur->failed || __builtin_mul_overflow(count, entry_size, &size) ||
        size > cur->end - cur->pos) {
        cur->failed = true;
        return NULL;
    }
    const uint8_t *first = cur->file + cur->pos;
    cur->pos += (size_t)size;
    return first;
}

static inline bool cursor_skip(struct cursor *cur, uint64_t size)
{
    cursor_array(cur, size, 1);
    return !cur->failed;
}

static inline struct dbgcheck_text cursor_text(struct cursor *cur, uint64_t size)
{
    const uint8_t *data = cursor_array(cur, size, 1);
    return text_of(data, data ? (size_t)size : 0);
}

/* Reads an integer of 1 to 8 bytes in the cursor's byte order. */
static inline uint64_t cursor_uint(struct cursor *cur, size_t width)
{
    const uint8_t *bytes = cursor_array(cur, width, 1);
    return bytes ? load_uint(bytes, width, cur->big_endian) : 0;
}

/* The same, with its place. After a failure that is the place of what did not fit. */
static inline struct field cursor_field(struct cursor *cur, size_t width)
{
    struct span at = span_at(cur->pos, min_size(width, cur->end - cur->pos));
    return (struct field){cursor_uint(cur, width), at};
}

/* Reads up to and over a NUL, which is not part of the text. Fails if there is none. */
static inline struct dbgcheck_text cursor_cstring(struct cursor *cur)
{
    size_t left = cursor_left(cur);
    const uint8_t *nul = left ? memchr(cur->file + cur->pos, 0, left) : NULL;
    if (!nul) {
        cur->failed = true;
        return text_of(NULL, 0);
    }
    struct dbgcheck_text text = cursor_text(cur, (size_t)(nul - (cur->file + cur->pos)));
    cur->pos++;
    return text;
}

#endif
