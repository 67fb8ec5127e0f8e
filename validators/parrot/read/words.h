/* The units that a packfile is made of: signed words, and strings padded to whole words. */
#ifndef PARROT_WORDS_H
#define PARROT_WORDS_H

#include "core/cursor.h"

enum {
    PARROT_ALIGNMENT = 16, /* Of segments, in bytes. */
};

struct parrot_reader {
    struct cursor cur;
    size_t width; /* Of a word: 4 or 8. */
};

struct parrot_word {
    int64_t value;
    struct span at;
};

/* text.data is NULL for the null string. */
struct parrot_string {
    struct dbgcheck_text text;
    struct parrot_word length;
};

/* For hot loops: calls a PARROT_SPECIALISED function with the reader's word size and byte order as
 * two more arguments, which are constants in each of its four copies. */
#define PARROT_SPECIALISED inline __attribute__((always_inline))
#define PARROT_FOR_ENCODING(in, function, ...)                                                  \
    ((in)->cur.big_endian                                                                       \
         ? ((in)->width == 4 ? function(__VA_ARGS__, 4, true) : function(__VA_ARGS__, 8, true)) \
         : ((in)->width == 4 ? function(__VA_ARGS__, 4, false) : function(__VA_ARGS__, 8, false)))

static inline int64_t parrot_load(const uint8_t *bytes, size_t width, bool big_endian)
{
    return width == 8 ? (int64_t)load_uint(bytes, 8, big_endian)
                      : sign_extend(load_uint(bytes, 4, big_endian), 4);
}

static inline struct parrot_word parrot_word(struct parrot_reader *in)
{
    struct span at = span_at(in->cur.pos, min_size(in->width, in->cur.end - in->cur.pos));
    const uint8_t *bytes = cursor_array(&in->cur, in->width, 1);
    return (struct parrot_word){bytes ? parrot_load(bytes, in->width, in->cur.big_endian) : 0, at};
}

static inline size_t parrot_words_left(const struct parrot_reader *in)
{
    return in->width == 8 ? cursor_left(&in->cur) / 8 : cursor_left(&in->cur) / 4;
}

/* True if count is not negative, and that many entries of so many words are left. */
static inline bool parrot_count_fits(const struct parrot_reader *in, int64_t count, size_t words)
{
    return !in->cur.failed && (uint64_t)count <= parrot_words_left(in) / words;
}

/* The same reader at an offset that lies within it. */
static inline struct parrot_reader parrot_reader_at(struct parrot_reader in, size_t offset)
{
    in.cur = cursor_from(&in.cur, offset);
    return in;
}

/* Steps to a multiple of alignment, a power of two. Real padding is not always zero. */
static inline void parrot_skip_padding(struct parrot_reader *in, size_t alignment)
{
    cursor_skip(&in->cur, (0 - in->cur.pos) & (alignment - 1));
}

static inline struct dbgcheck_text parrot_cstring(struct parrot_reader *in)
{
    struct dbgcheck_text text = cursor_cstring(&in->cur);
    parrot_skip_padding(in, in->width);
    return text;
}

/* A length in bytes, then the bytes. */
static inline struct parrot_string parrot_buffer(struct parrot_reader *in)
{
    struct parrot_string buffer = {.length = parrot_word(in)};
    buffer.text = cursor_text(&in->cur, (uint64_t)buffer.length.value);
    parrot_skip_padding(in, in->width);
    return buffer;
}

/* Flags and encoding in one word, then a buffer. */
static inline struct parrot_string parrot_two_word_string(struct parrot_reader *in)
{
    return parrot_word(in).value == -1 ? (struct parrot_string){0} : parrot_buffer(in);
}

/* Flags, a charset, then a buffer. */
static inline struct parrot_string parrot_three_word_string(struct parrot_reader *in)
{
    parrot_word(in);
    return parrot_word(in).value < 0 ? (struct parrot_string){0} : parrot_buffer(in);
}

/* After a failed read: true if the length was there, and so is to blame. */
static inline bool parrot_length_overruns(const struct parrot_string *string)
{
    return string->length.value != 0;
}

static inline bool parrot_text_is(struct dbgcheck_text text, const char *string)
{
    return text_equal(text, text_of(string, strlen(string)));
}

static inline bool parrot_text_ends_with(struct dbgcheck_text text, struct dbgcheck_text end)
{
    return end.size > 0 && text.size >= end.size &&
           memcmp(text.data + text.size - end.size, end.data, end.size) == 0;
}

#endif
