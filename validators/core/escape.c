/* Text from the input stays text, whatever prints it. */
#include "core/utf8.h"

/* The length of the character that starts text if it is safe to print, else 0. */
static size_t printable_length(struct dbgcheck_text text)
{
    const uint8_t *bytes = text.data;
    /* CI runners take these as the start of a command, anywhere in a line. */
    if (bytes[0] == '#')
        return !TEXT_STARTS_WITH(text, "##[") && !TEXT_STARTS_WITH(text, "##vso[");
    if (bytes[0] < 0x80)
        return bytes[0] >= 0x20 && bytes[0] != 0x7F;
    size_t length = utf8_char_length(text);
    bool is_c1_control = length == 2 && bytes[0] == 0xC2 && bytes[1] < 0xA0;
    /* U+FFFE and U+FFFF are valid UTF-8, but XML has no way to hold them. */
    bool breaks_xml = length == 3 && bytes[0] == 0xEF && bytes[1] == 0xBF && bytes[2] >= 0xBE;
    return is_c1_control || breaks_xml ? 0 : length;
}

size_t dbgcheck_escape(struct dbgcheck_text text, char *out, size_t capacity)
{
    static const char digits[] = "0123456789abcdef";
    if (capacity == 0)
        return 0;
    size_t taken = 0;
    size_t used = 0;
    while (taken < text.size) {
        size_t length = printable_length(text_of(text.data + taken, text.size - taken));
        if ((length ? length : 4) >= capacity - used)
            break;
        if (length == 0) {
            uint8_t byte = text.data[taken++];
            out[used++] = '\\';
            out[used++] = 'x';
            out[used++] = digits[byte >> 4];
            out[used++] = digits[byte & 15];
        }
        for (; length > 0; length--)
            out[used++] = (char)text.data[taken++];
    }
    out[used] = '\0';
    return taken;
}
