/* Drives zlib and liblz4's frame decoder. */
#include "coil/read/decompress.h"

#define ZLIB_CONST
#include <lz4frame.h>
#include <zlib.h>

enum {
    SCRATCH_BYTES = 256 << 10,
    /* How far to read past the expected size, to tell a wrong size from a corrupt stream. */
    OVERRUN_BYTES = 16 << 20,
    /* After so much output, the ratio so far is taken to hold for the rest. */
    PROBE_BYTES = 32 << 20,
    /* Room for this many times the compressed size is taken at once, and suits real sections. */
    USUAL_RATIO = 4,
    MAX_STEP_BYTES = 1 << 30,
};

struct stream {
    struct session *session;
    struct dbgcheck_text data;
    z_stream zlib;
    LZ4F_dctx *frame; /* NULL for deflate. */
    bool ended;
    struct coil_expansion result;
};

static void *zlib_allocate(void *session, uInt count, uInt size)
{
    return memory_resize(session, NULL, count, size);
}

static void zlib_free(void *session, void *block)
{
    memory_free(session, block);
}

static bool stream_open(struct stream *stream, enum coil_packing packing)
{
    bool opened;
    if (packing == COIL_LZ4_FRAME) {
        /* liblz4's stable interface takes no allocator. It needs at most two blocks of 4 MB. */
        opened = !LZ4F_isError(LZ4F_createDecompressionContext(&stream->frame, LZ4F_VERSION));
    } else {
        stream->zlib =
            (z_stream){.zalloc = zlib_allocate, .zfree = zlib_free, .opaque = stream->session};
        opened = inflateInit2(&stream->zlib, packing == COIL_ZLIB ? MAX_WBITS : -MAX_WBITS) == Z_OK;
    }
    if (!opened)
        session_fail(stream->session, DBGCHECK_NO_MEMORY);
    return opened;
}

static void stream_close(struct stream *stream)
{
    if (stream->frame)
        LZ4F_freeDecompressionContext(stream->frame);
    else
        inflateEnd(&stream->zlib);
}

/* Both steps take how much there is to read and room to write, and leave how much they used. */
static void step_deflate(struct stream *stream, size_t *read, uint8_t *out, size_t *written)
{
    z_stream *zlib = &stream->zlib;
    zlib->next_in = stream->data.data + stream->result.consumed;
    zlib->avail_in = (uInt)*read;
    zlib->next_out = out;
    zlib->avail_out = (uInt)*written;
    int status = inflate(zlib, Z_NO_FLUSH);
    *read -= zlib->avail_in;
    *written -= zlib->avail_out;
    stream->ended = status == Z_STREAM_END;
    if (status == Z_NEED_DICT)
        stream->result.damage = "it needs a preset dictionary";
    else if (status == Z_DATA_ERROR)
        stream->result.damage = zlib->msg;
}

static void step_frame(struct stream *stream, size_t *read, uint8_t *out, size_t *written)
{
    const uint8_t *in = stream->data.data + stream->result.consumed;
    size_t status = LZ4F_decompress(stream->frame, out, written, in, read, NULL);
    stream->ended = status == 0;
    if (!LZ4F_isError(status))
        return;
    stream->result.damage = LZ4F_getErrorName(status);
    if (strstr(stream->result.damage, "allocation"))
        session_fail(stream->session, DBGCHECK_NO_MEMORY);
}

static void stream_step(struct stream *stream, uint8_t *out, size_t room)
{
    size_t read = stream->data.size - stream->result.consumed;
    size_t written = min_size(room, MAX_STEP_BYTES);
    if (stream->frame)
        step_frame(stream, &read, out, &written);
    else
        step_deflate(stream, &read, out, &written);
    stream->result.consumed += read;
    stream->result.size += written;
    if (read == 0 && written == 0 && !stream->ended && !stream->result.damage)
        stream->result.damage = "it is cut off";
}

static bool stream_goes_on(const struct stream *stream)
{
    return !stream->ended && !stream->result.damage && !stream->session->failure;
}

/* Keeps the output, until there is more than expected. */
static void collect(struct stream *stream, uint32_t expected)
{
    struct coil_expansion *result = &stream->result;
    uint64_t capacity = 0;
    while (stream_goes_on(stream) && result->size <= expected) {
        if (result->size == capacity) {
            capacity = capacity ? 2 * capacity : USUAL_RATIO * (uint64_t)stream->data.size;
            capacity = capacity > expected ? (uint64_t)expected + 1 : capacity;
            uint8_t *grown = memory_resize(stream->session, result->output, (size_t)capacity, 1);
            if (!grown)
                return;
            result->output = grown;
        }
        stream_step(stream, result->output + result->size, (size_t)(capacity - result->size));
    }
}

static bool heads_past(const struct stream *stream, uint64_t limit)
{
    const struct coil_expansion *result = &stream->result;
    return result->size > limit || (result->size >= PROBE_BYTES &&
                                    result->size / result->consumed * stream->data.size > limit);
}

/* Only counts the output, for a stream that cannot be of use whatever it holds. */
static void measure(struct stream *stream, uint32_t expected)
{
    struct session *session = stream->session;
    uint64_t limit = session->options.max_decompressed;
    uint8_t *scratch = memory_resize(session, NULL, SCRATCH_BYTES, 1);
    while (stream_goes_on(stream) && stream->result.size <= (uint64_t)expected + OVERRUN_BYTES) {
        stream_step(stream, scratch, SCRATCH_BYTES);
        if (expected > limit && heads_past(stream, limit))
            session_fail(session, DBGCHECK_DECOMPRESSED_LIMIT);
    }
    stream->result.size_is_partial = !stream->ended;
    memory_free(session, scratch);
}

struct coil_expansion coil_expand_stream(struct session *session, enum coil_packing packing,
                                         struct dbgcheck_text data, uint32_t expected)
{
    struct stream stream = {.session = session, .data = data};
    if (!stream_open(&stream, packing))
        return stream.result;
    if (expected <= session->options.max_decompressed)
        collect(&stream, expected);
    if (stream_goes_on(&stream))
        measure(&stream, expected);
    stream_close(&stream);
    return stream.result;
}

bool coil_peek_raw_deflate(struct session *session, struct dbgcheck_text data, uint8_t *head,
                           size_t size)
{
    struct stream stream = {.session = session, .data = data};
    if (!stream_open(&stream, COIL_RAW_DEFLATE))
        return false;
    stream_step(&stream, head, size);
    stream_close(&stream);
    return stream.result.size == size;
}
