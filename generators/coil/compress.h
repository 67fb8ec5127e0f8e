/* Small compressors of our own. What zlib and liblz4 write varies between their versions, and a
 * seed must give the same bytes on every machine. Each appends to out. */
#ifndef GENERATORS_COIL_COMPRESS_H
#define GENERATORS_COIL_COMPRESS_H

#include "generators/core/buffer.h"

enum {
    COIL_GEN_RUN_BYTES = 258, /* The longest match of deflate. */
    COIL_GEN_MIN_MATCH = 4,
    COIL_GEN_HASH_BITS = 13,
};

/* Deflate, in a zlib wrapper or bare. plain is followed by that many runs of zeros, at two bits
 * each; for those it must end in a zero. */
void coil_gen_deflate(struct buffer *out, const struct buffer *plain, bool wrapped,
                      uint32_t zero_runs);

/* Returns the offset in out of the last match's distance. */
size_t coil_gen_lz4_block(struct buffer *out, const struct buffer *plain, bool keep_margins);

/* How a block ends, if plain ends in more zeros than its sequences take. */
struct coil_gen_lz4_tail {
    uint8_t match;
    uint8_t literals;
    uint8_t lead; /* If not 0, only so many literals part the match from a short one. */
};

void coil_gen_lz4_block_with(struct buffer *out, const struct buffer *plain,
                             struct coil_gen_lz4_tail tail);

/* The bits of an LZ4 frame's descriptor, with its first byte as the low one. */
enum {
    COIL_GEN_FRAME_CONTENT_SUM = 0x04,
    COIL_GEN_FRAME_CONTENT_SIZE = 0x08,
    COIL_GEN_FRAME_BLOCK_SUMS = 0x10,
    COIL_GEN_FRAME_INDEPENDENT = 0x20,
    COIL_GEN_FRAME_VERSION_1 = 0x40,
    COIL_GEN_FRAME_64_KB = 0x4000,
};

/* All zeros is independent blocks of 64 KB. The checksums are right whatever else is not. */
struct coil_gen_frame {
    uint32_t flipped; /* Bits of the descriptor. */
    uint32_t block_bytes;
    uint32_t size_excess; /* Added to the content size. */
    bool links_blocks;    /* Matches reach into earlier blocks. */
    bool stores_blocks;
};

void coil_gen_lz4_frame(struct buffer *out, const struct buffer *plain,
                        struct coil_gen_frame frame);

/* The checksum of LZ4 frames: XXH32 with seed 0. */
uint32_t coil_gen_xxh32(const uint8_t *data, size_t size);

/* The greedy search for repeats that both use. Zero it, and set the first five fields. */
struct coil_gen_matcher {
    const uint8_t *data;
    size_t size;
    size_t max_distance;
    size_t max_length;
    size_t margin; /* No match reaches into the last bytes. */
    size_t pos;
    uint32_t seen[1 << COIL_GEN_HASH_BITS];
};

struct coil_gen_sequence {
    const uint8_t *literals;
    size_t literal_count;
    size_t distance;
    size_t length; /* 0 in the last sequence. */
};

struct coil_gen_sequence coil_gen_next_sequence(struct coil_gen_matcher *matcher);

#endif
