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
static size_t put_little_endian(struct buffer *out, uint64_t value, size_t width)
{
    size_t start = out->size;
    for (size_t i = 0; i < width; i++)
        buffer_uint(out, value >> 8 * i, 1);
    return start;
}

static size_t put_block(struct buffer *out, struct coil_gen_matcher *matcher)
{
    matcher->max_distance = UINT16_MAX;
    matcher->max_length = SIZE_MAX;
    for (size_t last_match = 0;;) {
        struct coil_gen_sequence sequence = coil_gen_next_sequence(matcher);
        size_t length = sequence.length ? sequence.length - COIL_GEN_MIN_MATCH : 0;
        buffer_uint(out, nibble(sequence.literal_count) << 4 | nibble(length), 1);
        put_rest_of_length(out, sequence.literal_count);
        buffer_bytes(out, sequence.literals, sequence.literal_count);
        if (sequence.length == 0)
            return last_match;
        last_match = put_little_endian(out, sequence.distance, 2);
        put_rest_of_length(out, length);
    }
}

size_t coil_gen_lz4_block(struct buffer *out, const struct buffer *plain, bool keep_margins)
{
    struct coil_gen_matcher matcher = {
        .data = plain->data, .size = plain->size, .margin = keep_margins ? END_MARGIN : 0};
    return put_block(out, &matcher);
}

void coil_gen_lz4_block_with(struct buffer *out, const struct buffer *plain,
                             struct coil_gen_lz4_tail tail)
{
    size_t first_match = tail.lead ? COIL_GEN_MIN_MATCH : tail.match;
    size_t head = plain->size - first_match - tail.literals;
    head -= tail.lead ? (size_t)tail.lead + tail.match : 0;
    buffer_uint(out, LONG_LENGTH << 4 | (first_match - COIL_GEN_MIN_MATCH), 1);
    put_rest_of_length(out, head);
    buffer_bytes(out, plain->data, head);
    put_little_endian(out, 1, 2);
    if (tail.lead) {
        buffer_uint(out, (size_t)tail.lead << 4 | ((size_t)tail.match - COIL_GEN_MIN_MATCH), 1);
        buffer_fill(out, 0, tail.lead);
        put_little_endian(out, tail.lead, 2);
    }
    buffer_uint(out, (unsigned)tail.literals << 4, 1);
    buffer_fill(out, 0, tail.literals);
}

static uint32_t sum_from(const struct buffer *out, size_t start)
{
    return out->failed ? 0 : coil_gen_xxh32(out->data + start, out->size - start);
}

void coil_gen_lz4_frame(struct buffer *out, const struct buffer *plain, struct coil_gen_frame frame)
{
    uint32_t descriptor = frame.flipped ^ (COIL_GEN_FRAME_VERSION_1 | COIL_GEN_FRAME_INDEPENDENT |
                                           COIL_GEN_FRAME_64_KB);
    buffer_string(out, COIL_LZ4_FRAME_MAGIC);
    size_t header = put_little_endian(out, descriptor, 2);
    if (descriptor & COIL_GEN_FRAME_CONTENT_SIZE)
        put_little_endian(out, plain->size + frame.size_excess, 8);
    put_little_endian(out, sum_from(out, header) >> 8, 1);

    size_t most = frame.block_bytes ? frame.block_bytes : FRAME_BLOCK_BYTES;
    struct buffer block = {0};
    struct coil_gen_matcher matcher = {.data = plain->data, .margin = END_MARGIN};
    for (size_t start = 0; start < plain->size; start += most) {
        size_t size = plain->size - start < most ? plain->size - start : most;
        if (!frame.links_blocks)
            matcher = (struct coil_gen_matcher){.data = plain->data + start, .margin = END_MARGIN};
        matcher.size += size;
        buffer_truncate(&block, 0);
        put_block(&block, &matcher);
        bool stored = block.size >= size || frame.stores_blocks;
        put_little_endian(out, stored ? size | UINT32_C(1) << 31 : block.size, 4);
        size_t data = buffer_bytes(out, stored ? plain->data + start : block.data,
                                   stored ? size : block.size);
        if (descriptor & COIL_GEN_FRAME_BLOCK_SUMS)
            put_little_endian(out, sum_from(out, data), 4);
    }
    out->failed |= block.failed;
    buffer_free(&block);
    put_little_endian(out, 0, 4);
    if (descriptor & COIL_GEN_FRAME_CONTENT_SUM)
        put_little_endian(out, sum_from(plain, 0), 4);
}
