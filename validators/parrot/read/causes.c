#include "parrot/read/causes.h"

#define TEXT_MODE "the file was written or copied in text mode, which changed its line ends"

const char *parrot_magic_cause(struct dbgcheck_text input)
{
    if (TEXT_STARTS_WITH(input, "\xfePBC\r\r\n") || TEXT_STARTS_WITH(input, "\xfePBC\n\x1a") ||
        TEXT_STARTS_WITH(input, "\xfePBC\r\n\x1a\r\n"))
        return TEXT_MODE;
    if (TEXT_STARTS_WITH(input, "\xfeP\0"))
        return "a release number and a fingerprint were stamped over it, at their places in the "
               "old header";
    return NULL;
}

const char *parrot_byte_order_cause(const struct parrot_reader *in, struct span at,
                                    uint64_t expected)
{
    if (load_uint(in->cur.file + at.offset, in->width, !in->cur.big_endian) != expected)
        return NULL;
    return in->cur.big_endian ? "the words are little-endian, but the byte order says big-endian"
                              : "the words are big-endian, but the byte order says little-endian";
}

const char *parrot_bare_size_cause(struct dbgcheck_text input)
{
    size_t line_ends = 0;
    for (size_t i = 1; i < input.size; i++)
        line_ends += input.data[i - 1] == '\r' && input.data[i] == '\n';
    for (size_t i = 0; i < 4 && input.size >= sizeof(uint64_t); i++) {
        size_t width = i < 2 ? 4 : 8;
        uint64_t size = load_uint(input.data, width, i % 2);
        size_t before = input.size - line_ends;
        if (size == input.size)
            return PARROT_IN_BYTES;
        if (line_ends > 0 && before % width == 0 && size == before / width)
            return TEXT_MODE;
    }
    return NULL;
}

const char *parrot_offset_cause(int64_t offset, size_t expected, size_t directory, size_t width)
{
    if ((uint64_t)offset == expected * width)
        return PARROT_IN_BYTES;
    if ((uint64_t)offset == expected - directory / width)
        return "it seems to count from the directory, where the format counts from the file's "
               "start";
    return offset == 0 ? "it was never filled in, or does not count from the file's start" : NULL;
}
