/* Tells the three containers from each other, and from other files. */
#include "parrot/parrot.h"
#include "parrot/read/header.h"

#include <strings.h>

static const struct {
    uint8_t width;
    bool big_endian;
} encodings[] = {{4, false}, {4, true}, {8, false}, {8, true}};

static struct parrot_reader reader_in(struct dbgcheck_text input, size_t encoding)
{
    struct parrot_reader in = {cursor_over(input), encodings[encoding].width};
    in.cur.big_endian = encodings[encoding].big_endian;
    return in;
}

/* Two can fit only where the word reads the same in both byte orders. */
size_t parrot_bare_readers(struct dbgcheck_text input, struct parrot_reader readers[2])
{
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(encodings) && count < 2; i++) {
        struct parrot_reader in = reader_in(input, i);
        int64_t words = parrot_word(&in).value;
        if (words > 0 && input.size % in.width == 0 && (uint64_t)words == input.size / in.width)
            readers[count++] = reader_in(input, i);
    }
    return count;
}

/* Certain if the first two bytes agree with how the magic is written. */
static enum match match_old_magic(struct dbgcheck_text input)
{
    enum match match = MATCH_NONE;
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        struct parrot_reader in = parrot_reader_at(reader_in(input, i), PARROT_OLD_MAGIC_OFFSET);
        if (parrot_word(&in).value != PARROT_OLD_MAGIC)
            continue;
        if (input.data[0] == in.width && input.data[1] == in.cur.big_endian)
            return MATCH_CERTAIN;
        match = MATCH_DAMAGED;
    }
    return match;
}

static enum match match_new_magic(struct dbgcheck_text input)
{
    size_t equal = 0;
    for (size_t i = 0; i < min_size(input.size, PARROT_MAGIC_SIZE); i++)
        equal += input.data[i] == (uint8_t)PARROT_MAGIC[i];
    if (equal == PARROT_MAGIC_SIZE)
        return MATCH_CERTAIN;
    bool is_cut = equal > 0 && equal == input.size;
    return is_cut || equal >= PARROT_MAGIC_SIZE - 2 || TEXT_STARTS_WITH(input, "\xfePBC")
               ? MATCH_DAMAGED
               : MATCH_NONE;
}

/* A word size and a byte order, as far as the file goes. */
static bool starts_as_old_header(struct dbgcheck_text input)
{
    struct cursor cur = cursor_over(input);
    uint64_t width = cursor_uint(&cur, 1);
    return (width == 4 || width == 8) && cursor_uint(&cur, 1) <= 1;
}

/* Before its magic an old header also has a release from 0.0 to 0.4, and an integer's size. */
static enum match match_cut_old_header(struct dbgcheck_text input)
{
    const uint8_t *bytes = input.data;
    return input.size >= 5 && starts_as_old_header(input) &&
                   input.size < (size_t)PARROT_OLD_MAGIC_OFFSET + bytes[0] && bytes[2] == 0 &&
                   bytes[3] <= 4 && (bytes[4] == 4 || bytes[4] == 8)
               ? MATCH_DAMAGED
               : MATCH_NONE;
}

/* Certain if, beyond its size, it starts as every real debug segment does. */
static enum match match_segment(struct parrot_reader in)
{
    parrot_word(&in);
    int64_t type = parrot_word(&in).value;
    int64_t id = parrot_word(&in).value;
    cursor_array(&in.cur, (uint64_t)parrot_word(&in).value, in.width);
    int64_t count = parrot_word(&in).value;
    if (in.cur.failed)
        return MATCH_NONE;
    bool fits = count > 0 && parrot_count_fits(&in, count, 2);
    parrot_word(&in);
    bool typed = (uint64_t)parrot_word(&in).value <= 2;
    return type == 0 && id == 0 && fits && typed ? MATCH_CERTAIN : MATCH_GUESS;
}

static enum match better(enum match a, enum match b)
{
    return a > b ? a : b;
}

enum match parrot_detect(struct dbgcheck_text input)
{
    enum match match = better(match_new_magic(input), match_old_magic(input));
    match = better(match, match_cut_old_header(input));
    struct parrot_reader readers[2];
    for (size_t i = parrot_bare_readers(input, readers); i-- > 0;)
        match = better(match, match_segment(readers[i]));
    return match;
}

/* A segment's second word is 0 at either size; both headers have fields there. */
static bool has_empty_second_word(struct dbgcheck_text input)
{
    struct cursor file = cursor_over(input);
    struct cursor narrow = cursor_from(&file, 4);
    struct cursor wide = cursor_from(&file, 8);
    return (cursor_uint(&narrow, 4) == 0 && !narrow.failed) ||
           (cursor_uint(&wide, 8) == 0 && !wide.failed);
}

static bool is_named_as_packfile(const char *name)
{
    const char *dot = name ? strrchr(name, '.') : NULL;
    return dot && strcasecmp(dot, ".pbc") == 0;
}

enum parrot_container parrot_container_of(struct dbgcheck_text input, const char *name)
{
    enum match new_magic = match_new_magic(input);
    enum match old_magic = match_old_magic(input);
    struct parrot_reader readers[2];
    if (new_magic == MATCH_CERTAIN)
        return PARROT_NEW_HEADER;
    if (old_magic != MATCH_CERTAIN && parrot_bare_readers(input, readers) > 0)
        return PARROT_BARE_SEGMENT;
    if (old_magic != MATCH_NONE)
        return PARROT_OLD_HEADER;
    if (new_magic == MATCH_DAMAGED || TEXT_STARTS_WITH(input, "\xfeP"))
        return PARROT_NEW_HEADER;
    if (has_empty_second_word(input))
        return PARROT_BARE_SEGMENT;
    if (starts_as_old_header(input))
        return PARROT_OLD_HEADER;
    return is_named_as_packfile(name) ? PARROT_NEW_HEADER : PARROT_BARE_SEGMENT;
}
