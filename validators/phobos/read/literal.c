#include "phobos/read/literal.h"
#include "languages/lexer.h"

enum {
    NO_BYTE = -1,
    NOT_AN_ESCAPE = -2,
};

/* Each of these reads on from *pos, and leaves it past the last byte that it looked at. */

static int read_hex(struct dbgcheck_text text, size_t *pos)
{
    int value = 0;
    for (int i = 0; i < 2 && *pos < text.size; i++) {
        int digit = text.data[(*pos)++];
        int letter = digit | ('a' - 'A');
        if (digit >= '0' && digit <= '9')
            value = value * 16 + digit - '0';
        else if (letter >= 'a' && letter <= 'f')
            value = value * 16 + letter - 'a' + 10;
        else
            return NOT_AN_ESCAPE;
    }
    return value;
}

static int read_decimal(struct dbgcheck_text text, size_t *pos, int value)
{
    for (int i = 1; i < 3 && *pos < text.size; i++, ++*pos) {
        if (text.data[*pos] < '0' || text.data[*pos] > '9')
            break;
        value = value * 10 + text.data[*pos] - '0';
    }
    return value <= UINT8_MAX ? value : NOT_AN_ESCAPE;
}

/* What follows a backslash. */
static int read_escape(struct dbgcheck_text text, size_t *pos)
{
    static const char letters[] = "abfnrtv\\\"'";
    static const char meanings[] = "\a\b\f\n\r\t\v\\\"'";
    if (*pos == text.size)
        return NO_BYTE;
    uint8_t first = text.data[(*pos)++];
    const char *letter = memchr(letters, first, sizeof letters - 1);
    if (letter)
        return meanings[letter - letters];
    if (first >= '0' && first <= '9')
        return read_decimal(text, pos, first - '0');
    if (first == 'x')
        return read_hex(text, pos);
    if (is_line_end_byte(first)) {
        if (*pos < text.size && is_line_end_byte(text.data[*pos]) && text.data[*pos] != first)
            ++*pos;
        return '\n';
    }
    if (first != 'z')
        return NOT_AN_ESCAPE;
    while (*pos < text.size && is_space_byte(text.data[*pos]))
        ++*pos;
    return NO_BYTE;
}

struct phobos_literal phobos_read_literal(struct dbgcheck_text text, size_t quote, uint8_t *value,
                                          size_t room)
{
    uint8_t closing = text.data[quote];
    size_t size = 0;
    for (size_t pos = quote + 1; pos < text.size;) {
        size_t start = pos++;
        int byte = text.data[start];
        if (byte == closing)
            return (struct phobos_literal){PHOBOS_LITERAL_WHOLE, span_at(quote, pos - quote), size};
        if (is_line_end_byte(text.data[start]))
            return (struct phobos_literal){PHOBOS_LITERAL_LINE_END, span_at(start, 1), size};
        if (byte == '\\') {
            size_t end = pos;
            byte = read_escape(text, &end);
            pos = end;
            if (byte == NO_BYTE)
                continue;
            if (byte == NOT_AN_ESCAPE)
                return (struct phobos_literal){PHOBOS_LITERAL_BAD_ESCAPE,
                                               span_at(start, pos - start), size};
        }
        if (size == room)
            return (struct phobos_literal){PHOBOS_LITERAL_LONGER, span_at(start, 0), size};
        value[size++] = (uint8_t)byte;
    }
    return (struct phobos_literal){PHOBOS_LITERAL_CUT, span_at(text.size, 0), size};
}
