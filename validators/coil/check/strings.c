/* The string table as a whole. Names are checked where they are used. */
#include "coil/check/checks.h"
#include "core/utf8.h"

static uint64_t count_invalid_bytes(struct dbgcheck_text text)
{
    uint64_t count = 0;
    for (size_t valid; (valid = utf8_valid_prefix(text)) < text.size; count++)
        text = text_of(text.data + valid + 1, text.size - valid - 1);
    return count;
}

void coil_check_strings(const struct coil *coil)
{
    struct dbgcheck_text strings = coil->tables.strings;
    if (strings.size == 0)
        return;
    size_t origin = coil->section.origin + (size_t)(strings.data - coil->section.plain.data);
    size_t last = strings.size - 1;
    if (strings.data[last] != 0)
        REPORT(coil->session, COIL_RULE_STRINGS_TERMINATOR, span_at(origin + last, 1),
               WHERE("strings.data[%zu]", last),
               "the string table ends in the byte 0x%02x, expected a NUL", strings.data[last]);

    size_t invalid = utf8_valid_prefix(strings);
    if (invalid == strings.size)
        return;
    size_t start = invalid;
    while (start > 0 && strings.data[start - 1] != 0)
        start--;
    const char *string = (const char *)strings.data + start;
    REPORT_DETAILED(coil->session, COIL_RULE_STRINGS_ENCODING, span_at(origin + invalid, 1),
                    WHERE("strings.data[%zu]", invalid),
                    DETAIL(.extent = count_invalid_bytes(strings)),
                    "the string %s is not valid UTF-8",
                    QUOTE(text_of(string, strnlen(string, strings.size - start))));
}
