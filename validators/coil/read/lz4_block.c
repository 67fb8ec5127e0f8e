/* A raw LZ4 block. Its length is not stored, and liblz4 neither finds the end, nor says what is
 * wrong, nor refuses a match distance of 0. So the sequences are walked first, without output. */
#include "coil/read/decompress.h"

#include <limits.h>
#include <lz4.h>

enum {
    MIN_MATCH = 4,
    /* The block format keeps matches away from the end, so that decoders can copy in long steps. */
    LAST_LITERALS = 5,
    LAST_MATCH_MARGIN = 12,
    LONG_LENGTH = 15,                           /* More length bytes follow. */
    SHORT_LENGTH = LONG_LENGTH + UINT8_MAX - 1, /* The most that one more byte can say. */
    /* A token, a length byte, the literals, a distance and another length byte. */
    SHORT_SEQUENCE_BYTES = 2 + SHORT_LENGTH + 3,
};

struct walk {
    struct dbgcheck_text data;
    struct coil_expansion result;
    /* Where the last match starts, or 0 if there is none, and the literals after it. */
    uint64_t match_start;
    uint64_t literals;
};

/* Passes over sequences that are short, sound and far from either end, as nearly all are. It
 * leaves the last of them, which may hold the block's last match. */
static void skip_short_sequences(struct walk *walk, uint64_t expected)
{
    const uint8_t *data = walk->data.data;
    size_t pos = walk->result.consumed;
    uint64_t size = walk->result.size;
    size_t last_pos = pos;
    uint64_t last_size = size;
    while (pos + SHORT_SEQUENCE_BYTES < walk->data.size && size + SHORT_LENGTH < expected) {
        size_t literals = data[pos] >> 4;
        size_t match = data[pos] & LONG_LENGTH;
        size_t next = pos + 1;
        if (literals == LONG_LENGTH)
            literals += data[next++];
        next += literals + 2;
        uint64_t distance = load_le(data + next - 2, 2);
        if (match == LONG_LENGTH)
            match += data[next++];
        if (literals > SHORT_LENGTH || match > SHORT_LENGTH || distance - 1 >= size + literals)
            break;
        last_pos = pos;
        last_size = size;
        pos = next;
        size += literals + match + MIN_MATCH;
    }
    walk->result.consumed = last_pos;
    walk->result.size = last_size;
}

static bool damaged(struct walk *walk, const char *damage)
{
    walk->result.damage = damage;
    return false;
}

static bool has_bytes(struct walk *walk, uint64_t count)
{
    return count <= walk->data.size - walk->result.consumed || damaged(walk, "it is cut off");
}

static bool read_length(struct walk *walk, unsigned start, uint64_t *length)
{
    *length = start;
    for (bool more = start == LONG_LENGTH; more;) {
        if (!has_bytes(walk, 1))
            return false;
        uint8_t byte = walk->data.data[walk->result.consumed++];
        *length += byte;
        more = byte == UINT8_MAX;
    }
    return true;
}

/* Returns false at the end of the block, or at a fault. */
static bool walk_sequence(struct walk *walk, uint64_t expected)
{
    struct coil_expansion *result = &walk->result;
    if (!has_bytes(walk, 1))
        return false;
    uint8_t token = walk->data.data[result->consumed++];
    if (!read_length(walk, token >> 4, &walk->literals) || !has_bytes(walk, walk->literals))
        return false;
    result->consumed += (size_t)walk->literals;
    result->size += walk->literals;
    struct dbgcheck_text rest =
        text_of(walk->data.data + result->consumed, walk->data.size - result->consumed);
    if (result->size == expected || coil_is_padding(rest) || !has_bytes(walk, 2))
        return false;
    walk->match_start = result->size;
    uint64_t distance = load_le(rest.data, 2);
    if (distance == 0)
        return damaged(walk, "a match has distance 0");
    if (distance > result->size)
        return damaged(walk, "a match starts before the output does");
    result->consumed += 2;
    uint64_t length;
    if (!read_length(walk, token & LONG_LENGTH, &length))
        return false;
    result->size += length + MIN_MATCH;
    return true;
}

/* Some versions of liblz4 let some of these through, and the verdict must not depend on that. */
static bool keeps_margins(struct walk *walk)
{
    if (walk->match_start == 0)
        return true;
    if (walk->literals < LAST_LITERALS)
        return damaged(walk, "fewer than 5 literals follow the last match, which liblz4 needs");
    if (walk->result.size - walk->match_start < LAST_MATCH_MARGIN)
        return damaged(walk, "the last match starts less than 12 bytes before the end, and "
                             "liblz4 needs that margin");
    return true;
}

static void decode(struct walk *walk, uint8_t *output)
{
    int size = (int)walk->result.size;
    if (LZ4_decompress_safe((const char *)walk->data.data, (char *)output,
                            (int)walk->result.consumed, size) != size)
        damaged(walk, "liblz4 refuses it");
}

struct coil_expansion coil_expand_lz4_block(struct session *session, struct dbgcheck_text data,
                                            uint32_t expected)
{
    struct walk walk = {.data = data};
    struct coil_expansion *result = &walk.result;
    do {
        if (session_allows_fast_paths(session))
            skip_short_sequences(&walk, expected);
    } while (walk_sequence(&walk, expected));
    if (result->damage || result->size != expected || !keeps_margins(&walk))
        return *result;
    /* liblz4 counts in an int. */
    if (expected > session->options.max_decompressed || expected > INT_MAX ||
        result->consumed > INT_MAX)
        session_fail(session, DBGCHECK_DECOMPRESSED_LIMIT);
    else if ((result->output = memory_resize(session, NULL, expected, 1)))
        decode(&walk, result->output);
    return *result;
}
