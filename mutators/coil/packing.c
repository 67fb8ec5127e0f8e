/* Decompresses and recompresses with the real libraries. */
#include "mutators/coil/coil.h"

#define ZLIB_CONST
#include <lz4.h>
#include <lz4frame.h>
#include <zlib.h>

enum {
    MAX_PLAIN_BYTES = 1 << 20,
    MAX_RATIO = 64,
    /* The default of 8 takes longer to set up than a small section does to compress. */
    ZLIB_MEMORY_LEVEL = 2,
};

/* These three give how much they could decode, which is of use even if the data is damaged. */
static size_t inflate_into(struct buffer *plain, struct dbgcheck_text data, int window_bits)
{
    z_stream stream = {.next_in = data.data,
                       .avail_in = (uInt)data.size,
                       .next_out = plain->data,
                       .avail_out = (uInt)plain->size};
    if (inflateInit2(&stream, window_bits) != Z_OK)
        return 0;
    inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    return stream.total_out;
}

static size_t decode_block_into(struct buffer *plain, struct dbgcheck_text data)
{
    int size = LZ4_decompress_safe_partial((const char *)data.data, (char *)plain->data,
                                           (int)data.size, (int)plain->size, (int)plain->size);
    return size > 0 ? (size_t)size : 0;
}

static size_t decode_frame_into(struct buffer *plain, struct dbgcheck_text data)
{
    LZ4F_dctx *context;
    if (LZ4F_isError(LZ4F_createDecompressionContext(&context, LZ4F_VERSION)))
        return 0;
    size_t size = plain->size;
    LZ4F_decompress(context, plain->data, &size, data.data, &data.size, NULL);
    LZ4F_freeDecompressionContext(context);
    return size;
}

static enum coil_packing packing_of(uint64_t type, uint64_t size, struct cursor data)
{
    struct dbgcheck_text start = text_of(data.file + data.pos, cursor_left(&data));
    if (type == COIL_TYPE_STORED)
        return COIL_STORED;
    if (type == COIL_TYPE_LZ4)
        return TEXT_STARTS_WITH(start, COIL_LZ4_FRAME_MAGIC) ? COIL_LZ4_FRAME : COIL_LZ4_BLOCK;
    /* In a plain section these are two offsets. */
    if (type != COIL_TYPE_ZLIB || size == COIL_DEBUG_HEADER_BYTES ||
        cursor_uint(&data, 4) < start.size + COIL_WRAPPER_BYTES)
        return COIL_PLAIN;
    return (start.data[0] & 0x0F) == Z_DEFLATED ? COIL_ZLIB : COIL_RAW_DEFLATE;
}

void coil_mut_unpack(struct coil_mut_input *input, struct cursor section)
{
    struct buffer *plain = &input->plain;
    struct cursor wrapper = section;
    uint64_t type = cursor_uint(&wrapper, 4);
    size_t size = (size_t)cursor_uint(&wrapper, 4);
    if (cursor_left(&wrapper) < 4)
        return;
    enum coil_packing packing = input->style.packing = packing_of(type, size, wrapper);
    struct cursor *from = packing == COIL_PLAIN ? &section : &wrapper;
    struct dbgcheck_text data = cursor_text(from, min_size(cursor_left(from), MAX_PLAIN_BYTES));
    if (packing <= COIL_STORED) {
        buffer_bytes(plain, data.data, data.size);
        return;
    }
    buffer_fill(plain, 0, min_size(size, min_size(data.size * MAX_RATIO, MAX_PLAIN_BYTES)));
    if (packing == COIL_LZ4_BLOCK)
        size = decode_block_into(plain, data);
    else if (packing == COIL_LZ4_FRAME)
        size = decode_frame_into(plain, data);
    else
        size = inflate_into(plain, data, packing == COIL_ZLIB ? MAX_WBITS : -MAX_WBITS);
    buffer_truncate(plain, size);
}

static size_t deflate_into(struct buffer *packed, const struct buffer *plain, bool wrapped,
                           struct random *random)
{
    z_stream stream = {.next_in = plain->data,
                       .avail_in = (uInt)plain->size,
                       .next_out = packed->data,
                       .avail_out = (uInt)packed->size};
    int level = random ? (int)random_below(random, Z_BEST_COMPRESSION + 1) : Z_DEFAULT_COMPRESSION;
    int window_bits = random ? (int)random_between(random, 9, MAX_WBITS) : MAX_WBITS;
    if (deflateInit2(&stream, level, Z_DEFLATED, wrapped ? window_bits : -window_bits,
                     ZLIB_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return 0;
    deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    return stream.total_out;
}

static size_t encode_frame_into(struct buffer *packed, const struct buffer *plain,
                                struct random *random)
{
    LZ4F_preferences_t preferences = LZ4F_INIT_PREFERENCES;
    uint64_t choices = random ? random_next(random) : 0;
    preferences.frameInfo.contentChecksumFlag = (LZ4F_contentChecksum_t)(choices & 1);
    preferences.frameInfo.blockChecksumFlag = (LZ4F_blockChecksum_t)(choices >> 1 & 1);
    preferences.frameInfo.contentSize = choices & 4 ? plain->size : 0;
    size_t size =
        LZ4F_compressFrame(packed->data, packed->size, plain->data, plain->size, &preferences);
    return LZ4F_isError(size) ? 0 : size;
}

void coil_mut_pack(struct coil_gen_draft *draft, struct random *random)
{
    enum {
        FRAMING_BYTES = 256
    };
    enum coil_packing packing = draft->style.packing;
    const struct buffer *plain = &draft->plain;
    struct buffer *packed = &draft->packed;
    if (packing <= COIL_STORED || !buffer_extend(packed, 2 * plain->size + FRAMING_BYTES))
        return;
    size_t size;
    if (packing == COIL_LZ4_BLOCK)
        size = (size_t)LZ4_compress_default((const char *)plain->data, (char *)packed->data,
                                            (int)plain->size, (int)packed->size);
    else if (packing == COIL_LZ4_FRAME)
        size = encode_frame_into(packed, plain, random);
    else
        size = deflate_into(packed, plain, packing == COIL_ZLIB, random);
    buffer_truncate(packed, size);
}
