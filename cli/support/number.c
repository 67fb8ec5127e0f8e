#include "cli/support/number.h"

#include <ctype.h>
#include <strings.h>

static unsigned digit_value(char digit)
{
    /* One more than the value. Tests for digits and letters would be mispredicted in hex. */
    static const uint8_t values[256] = {
        ['0'] = 1,  2,  3,  4,  5,  6,  7, 8, 9, 10, //
        ['A'] = 11, 12, 13, 14, 15, 16,              //
        ['a'] = 11, 12, 13, 14, 15, 16,
    };
    return values[(uint8_t)digit] - 1U;
}

static bool parse_in(unsigned base, const char *text, size_t length, uint64_t *number)
{
    bool is_hex = length > 2 && text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    base = is_hex ? 16 : base;
    *number = 0;
    for (size_t i = is_hex ? 2 : 0; i < length; i++) {
        unsigned digit = digit_value(text[i]);
        if (digit >= base || __builtin_mul_overflow(*number, base, number) ||
            __builtin_add_overflow(*number, digit, number))
            return false;
    }
    return length > 0;
}

bool parse_number(const char *text, size_t length, uint64_t *number)
{
    return parse_in(10, text, length, number);
}

bool parse_size(const char *text, uint64_t *bytes)
{
    size_t digits = strcspn(text, "kKmMgG");
    const char *unit = text + digits;
    if (!parse_number(text, digits, bytes))
        return false;
    if (!*unit)
        return true;
    if (unit[1] && strcasecmp(unit + 1, "B") != 0 && strcasecmp(unit + 1, "iB") != 0)
        return false;
    int letter = tolower((uint8_t)*unit);
    unsigned shift = letter == 'k' ? 10 : letter == 'm' ? 20 : 30;
    return !__builtin_mul_overflow(*bytes, UINT64_C(1) << shift, bytes);
}

bool parse_query_in(unsigned base, const char *text, size_t length, bool has_units, uint64_t *unit,
                    uint64_t *address)
{
    *unit = 0;
    if (!has_units)
        return parse_in(base, text, length, address);
    const char *colon = length > 0 ? memchr(text, ':', length) : NULL;
    if (!colon)
        return false;
    size_t unit_length = (size_t)(colon - text);
    return parse_in(base, text, unit_length, unit) &&
           parse_in(base, colon + 1, length - unit_length - 1, address);
}

bool parse_query(const char *text, size_t length, bool has_units, uint64_t *unit, uint64_t *address)
{
    return parse_query_in(10, text, length, has_units, unit, address);
}
