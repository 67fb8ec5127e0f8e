#include "fuzz/oracle/require.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void promise_broken(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("broken promise: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}

/* Decodes by value, unlike the library, so that the two check each other. Gives the length of the
 * character of several bytes that starts text, or 0 if it is invalid or a control character. */
static size_t wide_character_length(const uint8_t *text, size_t size)
{
    static const uint32_t lowest[] = {[2] = 0xA0, [3] = 0x800, [4] = 0x10000};
    size_t length = text[0] >= 0xF0 ? 4 : text[0] >= 0xE0 ? 3 : 2;
    if (text[0] < 0xC0 || text[0] >= 0xF8 || length > size)
        return 0;
    uint32_t code = text[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (text[i] >> 6 != 2)
            return 0;
        code = code << 6 | (text[i] & 0x3FU);
    }
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= lowest[length] && code <= 0x10FFFF && !is_surrogate ? length : 0;
}

void require_printable(const char *what, const char *text, size_t size)
{
    const uint8_t *bytes = (const uint8_t *)text;
    for (size_t pos = 0, length; pos < size; pos += length) {
        uint8_t byte = bytes[pos];
        length = byte < 0x80 ? byte >= 0x20 && byte != 0x7F
                             : wide_character_length(bytes + pos, size - pos);
        REQUIRE(length > 0, "%s has the unprintable byte 0x%02x at %zu", what, byte, pos);
        REQUIRE(byte != '#' || size - pos < 3 || memcmp(text + pos, "##[", 3) != 0,
                "%s starts a CI command at %zu", what, pos);
    }
}

uint8_t *exact_copy(const uint8_t *data, size_t size)
{
    uint8_t *copy = malloc(size ? size : 1);
    REQUIRE(copy, "no memory for a copy of the input");
    return size ? memcpy(copy, data, size) : copy;
}
