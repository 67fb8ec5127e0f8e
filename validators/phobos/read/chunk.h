/* The pieces that a chunk and its records are made of: lists, strings, constants and locals. */
#ifndef PHOBOS_CHUNK_H
#define PHOBOS_CHUNK_H

#include "core/cursor.h"
#include "phobos/read/layout.h"

/* The input, and what its header says about how to read it. */
struct phobos_chunk {
    struct dbgcheck_text input;
    size_t header; /* Past any prefix. */
    size_t size_t_size;
    size_t number_size;
    bool integral;
};

/* A count, followed by its entries. */
struct phobos_list {
    size_t at;
    uint32_t count; /* Of the entries that are there: fewer than stated if the list is cut short. */
};

/* A size, followed by the text and its terminator. */
struct phobos_string {
    size_t at;
    struct dbgcheck_text text; /* Unknown for the null string. */
};

struct phobos_constant {
    size_t at;
    uint8_t tag;
    uint64_t bits; /* Of a boolean or a number. */
    struct phobos_string string;
};

struct phobos_local {
    struct phobos_string name;
    struct field start_pc;
    struct field end_pc;
};

/* Why reading could not go on. */
struct phobos_stop {
    enum {
        PHOBOS_NOT_STOPPED,
        PHOBOS_FIELD_CUT,
        PHOBOS_COUNT_TOO_LARGE,
        PHOBOS_STRING_TOO_LONG,
        PHOBOS_UNKNOWN_TAG,
    } kind;
    const char *field;
    uint32_t entry; /* Which entry of the field, or PHOBOS_NO_ENTRY. */
    size_t at;
    size_t size; /* Of the cut field, or of the smallest entry that a count is for. */
};

#define PHOBOS_NO_ENTRY UINT32_MAX

static inline struct cursor phobos_cursor(const struct phobos_chunk *chunk, size_t offset)
{
    struct cursor all = cursor_over(chunk->input);
    return cursor_from(&all, offset);
}

static inline size_t phobos_first_entry(struct phobos_list list)
{
    return list.at + PHOBOS_WORD;
}

static inline struct span phobos_count_span(struct phobos_list list)
{
    return span_at(list.at, PHOBOS_WORD);
}

/* These three are for words that reading has shown to be there. */
static inline uint32_t phobos_word(const struct phobos_chunk *chunk, size_t offset)
{
    return (uint32_t)load_le(chunk->input.data + offset, PHOBOS_WORD);
}

static inline struct span phobos_entry_span(struct phobos_list list, size_t index)
{
    return span_at(phobos_first_entry(list) + index * PHOBOS_WORD, PHOBOS_WORD);
}

static inline uint32_t phobos_entry(const struct phobos_chunk *chunk, struct phobos_list list,
                                    size_t index)
{
    return phobos_word(chunk, phobos_entry_span(list, index).offset);
}

static inline int64_t phobos_signed(uint64_t word)
{
    return sign_extend(word, PHOBOS_WORD);
}

static inline struct phobos_string phobos_read_string(const struct phobos_chunk *chunk,
                                                      struct cursor *cur)
{
    struct phobos_string string = {.at = cur->pos};
    uint64_t size = chunk->size_t_size == 8 ? cursor_uint(cur, 8) : cursor_uint(cur, 4);
    const uint8_t *data = cursor_array(cur, size, 1);
    if (data && size > 0)
        string.text = text_of(data, (size_t)size - 1);
    return string;
}

static inline bool phobos_lacks_terminator(struct phobos_string string)
{
    return string.text.data && string.text.data[string.text.size] != 0;
}

static inline struct span phobos_string_span(const struct phobos_chunk *chunk,
                                             struct phobos_string string)
{
    return span_at(string.at, chunk->size_t_size + (string.text.data ? string.text.size + 1 : 0));
}

/* An unknown tag fails the cursor. */
static inline struct phobos_constant phobos_read_constant(const struct phobos_chunk *chunk,
                                                          struct cursor *cur)
{
    struct phobos_constant constant = {.at = cur->pos};
    constant.tag = (uint8_t)cursor_uint(cur, 1);
    if (constant.tag == PHOBOS_TAG_STRING)
        constant.string = phobos_read_string(chunk, cur);
    else if (constant.tag == PHOBOS_TAG_NUMBER)
        constant.bits = chunk->number_size == 8 ? cursor_uint(cur, 8) : cursor_uint(cur, 4);
    else if (constant.tag == PHOBOS_TAG_BOOLEAN)
        constant.bits = cursor_uint(cur, 1);
    else if (constant.tag != PHOBOS_TAG_NIL)
        cur->failed = true;
    return constant;
}

static inline struct phobos_local phobos_read_local(const struct phobos_chunk *chunk,
                                                    struct cursor *cur)
{
    struct phobos_local local;
    local.name = phobos_read_string(chunk, cur);
    local.start_pc = cursor_field(cur, PHOBOS_WORD);
    local.end_pc = cursor_field(cur, PHOBOS_WORD);
    return local;
}

/* ---- Each of these gives false, and says why in stop, if what it reads does not fit. ---- */

static inline bool phobos_cut(struct phobos_stop *stop, const char *field, uint32_t entry,
                              size_t at, size_t size)
{
    *stop = (struct phobos_stop){PHOBOS_FIELD_CUT, field, entry, at, size};
    return false;
}

/* For a string at the offset at, which has failed the cursor. */
static inline bool phobos_cut_string(const struct phobos_chunk *chunk, const struct cursor *cur,
                                     struct phobos_stop *stop, const char *field, uint32_t entry,
                                     size_t at)
{
    phobos_cut(stop, field, entry, at, chunk->size_t_size);
    if (cur->pos > at)
        stop->kind = PHOBOS_STRING_TOO_LONG;
    return false;
}

static inline bool phobos_skip_field(struct cursor *cur, struct phobos_stop *stop,
                                     const char *field, size_t size)
{
    return cursor_skip(cur, size) || phobos_cut(stop, field, PHOBOS_NO_ENTRY, cur->pos, size);
}

/* Reads a count, if there is room for that many entries of at least entry_size bytes. */
static inline bool phobos_read_count(struct cursor *cur, struct phobos_stop *stop,
                                     const char *field, size_t entry_size, struct phobos_list *list)
{
    size_t at = cur->pos;
    uint64_t count = cursor_uint(cur, PHOBOS_WORD);
    if (cur->failed)
        return phobos_cut(stop, field, PHOBOS_NO_ENTRY, at, PHOBOS_WORD);
    if (count > INT32_MAX || count * entry_size > cursor_left(cur)) {
        *stop =
            (struct phobos_stop){PHOBOS_COUNT_TOO_LARGE, field, PHOBOS_NO_ENTRY, at, entry_size};
        return false;
    }
    *list = (struct phobos_list){at, (uint32_t)count};
    return true;
}

/* The same, and steps over entries of exactly that size. */
static inline bool phobos_read_array(struct cursor *cur, struct phobos_stop *stop,
                                     const char *field, size_t entry_size, struct phobos_list *list)
{
    return phobos_read_count(cur, stop, field, entry_size, list) &&
           cursor_skip(cur, (uint64_t)list->count * entry_size);
}

/* The same for strings. Sets *unterminated if any of them is. */
static inline bool phobos_read_strings(const struct phobos_chunk *chunk, struct cursor *cur,
                                       struct phobos_stop *stop, const char *field,
                                       struct phobos_list *list, bool *unterminated)
{
    if (!phobos_read_count(cur, stop, field, chunk->size_t_size, list))
        return false;
    for (uint32_t i = 0, count = list->count; i < count; i++) {
        struct phobos_string string = phobos_read_string(chunk, cur);
        if (cur->failed) {
            list->count = i;
            return phobos_cut_string(chunk, cur, stop, field, i, string.at);
        }
        if (phobos_lacks_terminator(string))
            *unterminated = true;
    }
    return true;
}

#endif
