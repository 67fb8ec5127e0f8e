/* A raw LZ4 block. Its length is not stored, and liblz4 neither finds the end, nor says what is
 * wrong, nor refuses a match distance of 0. So the sequences are walked first, without output. */
#include "coil/read/decompress.h"

#include <limits.h>
#include <lz4.h>

enum {
    MIN_MATCH = 4,
    LONG_LENGTH = 15,                           /* More length bytes follow. */
    SHORT_LENGTH = LONG_LENGTH + UINT8_MAX - 1, /* The most that one more byte can say. */
    /* A token, a length byte, the literals, a distance and another length byte. */
    SHORT_SEQUENCE_BYTES = 2 + SHORT_LENGTH + 3,
};

struct walk {
    struct dbgcheck_text data;
    struct coil_expansion result;
    /* The last match and the literals after it. */
    uint64_t match_start;
    uint64_t match_length;
    size_t match_distance;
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
    walk->match_distance = (size_t)load_le(rest.data, 2);
    if (walk->match_distance == 0)
        return damaged(walk, "a match has distance 0");
    if (walk->match_distance > result->size)
        return damaged(walk, "a match starts before the output does");
    result->consumed += 2;
    if (!read_length(walk, token & LONG_LENGTH, &walk->match_length))
        return false;
    walk->match_length += MIN_MATCH;
    result->size += walk->match_length;
    return true;
}

/* liblz4 insists on the block format's margins after the last match, which COIL's readers need
 * not; so it stops before that match, and the rest is copied here. */
static void decode(struct walk *walk, uint8_t *output)
{
    int size = (int)walk->match_start;
    if (LZ4_decompress_safe_partial((const char *)walk->data.data, (char *)output,
                                    (int)walk->result.consumed, size, size) != size) {
        damaged(walk, "liblz4 refuses it");
        return;
    }
    uint8_t *out = output + walk->match_start;
    for (uint64_t i = 0; i < walk->match_length; i++, out++)
        *out = *(out - walk->match_distance);
    memcpy(out, walk->data.data + walk->result.consumed - walk->literals, (size_t)walk->literals);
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
    if (result->damage || result->size != expected)
        return *result;
    /* liblz4 counts in an int. */
    if (expected > session->options.max_decompressed || expected > INT_MAX ||
        result->consumed > INT_MAX)
        session_fail(session, DBGCHECK_DECOMPRESSED_LIMIT);
    else if ((result->output = memory_resize(session, NULL, expected, 1)))
        decode(&walk, result->output);
    return *result;
}
