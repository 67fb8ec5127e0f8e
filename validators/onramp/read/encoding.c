#include "onramp/read/encoding.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF
};

struct onramp_encoding onramp_encoding_of(struct dbgcheck_text input)
{
    /* UTF-32 first, since its little-endian form starts like that of UTF-16. */
    static const struct onramp_encoding wide[] = {
        {4, false, 4}, {4, true, 4}, {2, false, 2}, {2, true, 2}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        struct onramp_encoding encoding = wide[i];
        if (input.size < encoding.width)
            continue;
        uint64_t unit = load_uint(input.data, encoding.width, encoding.big_endian);
        if (unit == BYTE_ORDER_MARK)
            return encoding;
        encoding.mark_size = 0;
        if (unit <= UINT8_MAX)
            return encoding;
    }
    return (struct onramp_encoding){.width = TEXT_STARTS_WITH(input, "\0") ? 2 : 1};
}

struct dbgcheck_text onramp_narrow(struct dbgcheck_text input, struct onramp_encoding encoding,
                                   uint8_t *out, size_t capacity)
{
    const uint8_t *units = input.data + encoding.mark_size;
    size_t count = min_size((input.size - encoding.mark_size) / encoding.width, capacity);
    for (size_t i = 0; i < count; i++) {
        uint64_t unit = load_uint(units + i * encoding.width, encoding.width, encoding.big_endian);
        out[i] = unit < 0x80 ? (uint8_t)unit : '?';
    }
    return text_of(out, count);
}
