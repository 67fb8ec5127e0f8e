/* LZ4's block and frame formats. */
#include "generators/coil/compress.h"
#include "validators/coil/read/layout.h"

enum {
    LONG_LENGTH = 15,
    /* The format wants the last match to start 12 bytes and end 5 bytes before the end. */
    END_MARGIN = 12 - COIL_GEN_MIN_MATCH,
    FRAME_BLOCK_BYTES = 64 << 10,
};

static size_t nibble(size_t length)
{
    return length < LONG_LENGTH ? length : LONG_LENGTH;
}

static void put_rest_of_length(struct buffer *out, size_t length)
{
    if (length < LONG_LENGTH)
        return;
    buffer_fill(out, UINT8_MAX, (length - LONG_LENGTH) / UINT8_MAX);
    buffer_uint(out, (length - LONG_LENGTH) % UINT8_MAX, 1);
}

/* LZ4 is little-endian whatever the file around it is. */
static size_t put_little_endian(struct buffer *out, size_t value, size_t width)
{
    size_t start = out->size;
    for (size_t i = 0; i < width; i++)
        buffer_uint(out, value >> 8 * i, 1);
    return start;
}

static size_t put_block(struct buffer *out, const uint8_t *data, size_t size, size_t margin)
{
    struct coil_gen_matcher matcher = {.data = data,
                                       .size = size,
                                       .max_distance = UINT16_MAX,
                                       .max_length = SIZE_MAX,
                                       .margin = margin};
    for (size_t first_match = 0;;) {
        struct coil_gen_sequence sequence = coil_gen_next_sequence(&matcher);
        size_t length = sequence.length ? sequence.length - COIL_GEN_MIN_MATCH : 0;
        buffer_uint(out, nibble(sequence.literal_count) << 4 | nibble(length), 1);
        put_rest_of_length(out, sequence.literal_count);
        buffer_bytes(out, sequence.literals, sequence.literal_count);
        if (sequence.length == 0)
            return first_match;
        size_t at = put_little_endian(out, sequence.distance, 2);
        first_match = first_match ? first_match : at;
        put_rest_of_length(out, length);
    }
}

size_t coil_gen_lz4_block(struct buffer *out, const struct buffer *plain, bool keep_margins)
{
    return put_block(out, plain->data, plain->size, keep_margins ? END_MARGIN : 0);
}

void coil_gen_lz4_frame(struct buffer *out, const struct buffer *plain)
{
    /* Independent blocks of 64 KB without checksums, then the checksum of that descriptor. */
    buffer_string(out, COIL_LZ4_FRAME_MAGIC "\x60\x40\x82");
    struct buffer block = {0};
    for (size_t start = 0; start < plain->size; start += FRAME_BLOCK_BYTES) {
        size_t size = plain->size - start;
        size = size < FRAME_BLOCK_BYTES ? size : FRAME_BLOCK_BYTES;
        buffer_truncate(&block, 0);
        put_block(&block, plain->data + start, size, END_MARGIN);
        bool stored = block.size >= size;
        put_little_endian(out, stored ? size | UINT32_C(1) << 31 : block.size, 4);
        buffer_bytes(out, stored ? plain->data + start : block.data, stored ? size : block.size);
    }
    out->failed |= block.failed;
    buffer_free(&block);
    put_little_endian(out, 0, 4);
}
