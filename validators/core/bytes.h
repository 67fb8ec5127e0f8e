/* Runs of input bytes, places in them, and arithmetic that cannot wrap. */
#ifndef CORE_BYTES_H
#define CORE_BYTES_H

#include <dbgcheck/dbgcheck.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum {
    CACHE_LINE = 64 /* Bytes, as the step of a prefetch. */
};

/* A place in the input. */
struct span {
    size_t offset;
    size_t length;
};

/* An integer from the file, with the bytes it came from. */
struct field {
    uint64_t value;
    struct span at;
};

static inline struct span span_at(size_t offset, size_t length)
{
    return (struct span){offset, length};
}

static inline size_t span_end(struct span span)
{
    return span.offset + span.length;
}

static inline struct dbgcheck_text text_of(const void *data, size_t size)
{
    return (struct dbgcheck_text){data, size};
}

static inline bool text_equal(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.size == b.size &&
           (a.size == 0 || a.data == b.data || memcmp(a.data, b.data, a.size) == 0);
}

static inline bool text_starts_with(struct dbgcheck_text text, const void *prefix, size_t size)
{
    return text.size >= size && (size == 0 || memcmp(text.data, prefix, size) == 0);
}

/* For string literals, which may hold NULs. */
#define TEXT_STARTS_WITH(text, literal) text_starts_with(text, "" literal, sizeof(literal) - 1)

/* True if count entries of entry_size (> 0) bytes, starting at offset, end by limit. */
static inline bool range_fits(uint64_t offset, uint64_t count, uint64_t entry_size, uint64_t limit)
{
    return offset <= limit && count <= (limit - offset) / entry_size;
}

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* Loads width (1 to 8) bytes that the caller has shown to be there. Alignment and the host's
 * byte order do not matter; with a constant width this is one instruction. */
static inline uint64_t load_le(const uint8_t *bytes, size_t width)
{
    uint64_t value = 0;
    if (width == 8) {
        memcpy(&value, bytes, 8);
    } else if (width == 4) {
        memcpy(&value, bytes, 4);
    } else {
        for (size_t i = 0; i < width; i++)
            value |= (uint64_t)bytes[i] << (8 * i);
        return value;
    }
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    return value;
}

static inline uint64_t load_uint(const uint8_t *bytes, size_t width, bool big_endian)
{
    uint64_t value = load_le(bytes, width);
    return big_endian ? __builtin_bswap64(value) >> (64 - 8 * width) : value;
}

/* Of eight bytes that are each 0 or 1: bit i of the result is byte i. */
static inline uint64_t gather_low_bits(uint64_t bytes)
{
    return bytes * UINT64_C(0x0102040810204080) >> 56;
}

/* Reads the low width (1 to 8) bytes of value as two's complement. */
static inline int64_t sign_extend(uint64_t value, size_t width)
{
    uint64_t sign = UINT64_C(1) << (8 * width - 1);
    return (int64_t)(((value & (sign | (sign - 1))) ^ sign) - sign);
}

#endif
