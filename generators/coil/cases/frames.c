/* The descriptors and checksums of LZ4 frames. */
#include "generators/coil/cases/notation.h"

#define FRAME(...) .style = {.packing = COIL_LZ4_FRAME, .frame = {__VA_ARGS__}}
#define AT_FRAME .at = PART(DEBUG, COIL_WRAPPER_BYTES, 1)

enum {
    ALL_OPTIONS =
        COIL_GEN_FRAME_CONTENT_SUM | COIL_GEN_FRAME_CONTENT_SIZE | COIL_GEN_FRAME_BLOCK_SUMS,
    END_MARK_BYTES = 4,
};

static void more_than_a_block(struct coil_gen_draft *draft)
{
    coil_gen_prelude(draft);
    buffer_fill(&draft->strings, 'x', 70000);
    coil_gen_name(draft, "");
    coil_gen_fixture(draft);
}

const struct coil_gen_case coil_gen_frame_cases[] = {
    {"lz4-frame-content-sum", NULL, "A checksum of the content follows the end mark.",
     FRAME(.flipped = COIL_GEN_FRAME_CONTENT_SUM)},
    {"lz4-frame-block-sums", NULL, "A checksum follows each of several blocks.",
     FRAME(.flipped = COIL_GEN_FRAME_BLOCK_SUMS, .block_bytes = 256)},
    {"lz4-frame-content-size", NULL, "The descriptor holds the content's size.",
     FRAME(.flipped = COIL_GEN_FRAME_CONTENT_SIZE)},
    {"lz4-frame-stored-blocks", NULL, "Uncompressed blocks, with the size and all checksums.",
     FRAME(.flipped = ALL_OPTIONS, .block_bytes = 300, .stores_blocks = true)},
    {"lz4-frame-linked-blocks", NULL, "Matches reach into earlier blocks.",
     FRAME(.flipped = COIL_GEN_FRAME_INDEPENDENT, .block_bytes = 128, .links_blocks = true)},
    {"lz4-frame-full-block", NULL, "A block gives just the 64 KB that the descriptor allows.",
     FRAME(0), .program = more_than_a_block},
    {"lz4-frame-blocks-of-256-kb", NULL, "Block size code 5, and a block of more than 64 KB.",
     FRAME(.flipped = 0x1000, .block_bytes = 256 << 10), .program = more_than_a_block},
    {"lz4-frame-blocks-of-4-mb", NULL, "The largest block size code, 7.", FRAME(.flipped = 0x3000)},
    {"lz4-frame-big-endian", NULL, "In a big-endian file the frame stays little-endian.",
     .style = {.packing = COIL_LZ4_FRAME, .big_endian = true, .frame = {.flipped = ALL_OPTIONS}}},
    {"lz4-frame-wrong-content-sum", "coil.compress.stream",
     "The content's checksum is wrong in its last byte.", .edits = {{STREAM_END(-1), PLUS(1)}},
     FRAME(.flipped = COIL_GEN_FRAME_CONTENT_SUM), AT_FRAME},
    {"lz4-frame-wrong-block-sum", "coil.compress.stream", "The last block's checksum is wrong.",
     .edits = {{STREAM_END(-END_MARK_BYTES - 1), PLUS(1)}},
     FRAME(.flipped = COIL_GEN_FRAME_BLOCK_SUMS, .block_bytes = 256), AT_FRAME},
    {"lz4-frame-wrong-stored-sum", "coil.compress.stream",
     "An uncompressed block's checksum is wrong.",
     .edits = {{STREAM_END(-END_MARK_BYTES - 1), PLUS(1)}},
     FRAME(.flipped = COIL_GEN_FRAME_BLOCK_SUMS, .stores_blocks = true), AT_FRAME},
    {"lz4-frame-content-sum-missing", "coil.compress.stream",
     "The file ends with the end mark, though a checksum should follow.",
     .edits = {{HEADER(OBJECT_FILE_SIZE), PLUS(-4)}}, FRAME(.flipped = COIL_GEN_FRAME_CONTENT_SUM),
     .cut = FILE_END(-4), AT_FRAME},
    {"lz4-frame-wrong-content-size", "coil.compress.stream",
     "The descriptor's content size is one too large.",
     FRAME(.flipped = COIL_GEN_FRAME_CONTENT_SIZE, .size_excess = 1), AT_FRAME},
    {"lz4-frame-version-0", "coil.compress.stream", "The descriptor has version 0.",
     FRAME(.flipped = COIL_GEN_FRAME_VERSION_1), AT_FRAME},
    {"lz4-frame-version-3", "coil.compress.stream", "The descriptor has version 3.",
     FRAME(.flipped = 0x80), AT_FRAME},
    {"lz4-frame-reserved-flag", "coil.compress.stream",
     "Reserved bit 1 of the descriptor's first byte is set.", FRAME(.flipped = 0x02), AT_FRAME},
    {"lz4-frame-reserved-low-bit", "coil.compress.stream",
     "Reserved bit 0 of the descriptor's second byte is set.", FRAME(.flipped = 0x0100), AT_FRAME},
    {"lz4-frame-reserved-high-bit", "coil.compress.stream",
     "Reserved bit 7 of the descriptor's second byte is set.", FRAME(.flipped = 0x8000), AT_FRAME},
    {"lz4-frame-block-size-code-3", "coil.compress.stream",
     "The highest block size code that is not defined.", FRAME(.flipped = 0x7000), AT_FRAME},
    {"lz4-frame-block-too-large", "coil.compress.stream",
     "A block gives a byte more than the descriptor allows.", FRAME(.block_bytes = (64 << 10) + 1),
     .program = more_than_a_block, AT_FRAME},
    {"lz4-frame-links-independent-blocks", "coil.compress.stream",
     "Matches reach into earlier blocks, which the descriptor calls independent.",
     FRAME(.block_bytes = 128, .links_blocks = true), AT_FRAME},
    {"lz4-frame-size-one-too-large", "coil.compress.size",
     "uncompressed_size is one more than the frame gives.",
     .edits = {{PART(DEBUG, COIL_WRAPPER_SIZE, 4), PLUS(1)}}, FRAME(0)},
    {0},
};
