#include "core/utf8.h"

size_t utf8_char_length(struct dbgcheck_text text)
{
    if (text.size == 0)
        return 0;
    uint8_t lead = text.data[0];
    if (lead < 0x80)
        return 1;
    if (lead < 0xC2 || lead > 0xF4)
        return 0;
    size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (text.size < length)
        return 0;
    /* The second byte's range is what rules out overlong forms, surrogates and too large values. */
    uint8_t lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    uint8_t highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (text.data[1] < lowest || text.data[1] > highest)
        return 0;
    for (size_t i = 2; i < length; i++) {
        if (!utf8_is_continuation(text.data[i]))
            return 0;
    }
    return length;
}

/* Names are nearly always ASCII, so that is passed over 32 bytes at a time. */
static size_t skip_ascii(struct dbgcheck_text text, size_t pos)
{
    const uint64_t top_bits = UINT64_C(0x8080808080808080);
    for (; text.size - pos >= 32; pos += 32) {
        const uint8_t *block = text.data + pos;
        uint64_t all = load_le(block, 8) | load_le(block + 8, 8) | load_le(block + 16, 8) |
                       load_le(block + 24, 8);
        if (all & top_bits) {
            uint32_t high = 0;
            for (size_t i = 0; i < 32; i += 8)
                high |= (uint32_t)gather_low_bits((load_le(block + i, 8) & top_bits) >> 7) << i;
            return pos + (size_t)__builtin_ctz(high);
        }
    }
    while (pos < text.size && text.data[pos] < 0x80)
        pos++;
    return pos;
}

size_t utf8_valid_prefix(struct dbgcheck_text text)
{
    size_t pos = 0;
    while ((pos = skip_ascii(text, pos)) < text.size) {
        size_t length = utf8_char_length(text_of(text.data + pos, text.size - pos));
        if (length == 0)
            break;
        pos += length;
    }
    return pos;
}
