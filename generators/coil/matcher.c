#include "generators/coil/compress.h"

static uint32_t hash_at(const uint8_t *bytes)
{
    uint32_t word = (uint32_t)bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                    (uint32_t)bytes[3] << 24;
    return word * UINT32_C(2654435761) >> (32 - COIL_GEN_HASH_BITS);
}

struct coil_gen_sequence coil_gen_next_sequence(struct coil_gen_matcher *matcher)
{
    const uint8_t *data = matcher->data;
    size_t start = matcher->pos;
    for (size_t at = start; at + COIL_GEN_MIN_MATCH + matcher->margin <= matcher->size; at++) {
        uint32_t *seen = &matcher->seen[hash_at(data + at)];
        size_t distance = at - *seen;
        *seen = (uint32_t)at;
        if (distance == 0 || distance > matcher->max_distance)
            continue;
        size_t room = matcher->size - matcher->margin - at;
        size_t length = 0;
        while (length < room && length < matcher->max_length &&
               data[at + length] == data[at + length - distance])
            length++;
        if (length >= COIL_GEN_MIN_MATCH) {
            matcher->pos = at + length;
            return (struct coil_gen_sequence){data + start, at - start, distance, length};
        }
    }
    matcher->pos = matcher->size;
    return (struct coil_gen_sequence){data + start, matcher->size - start, 0, 0};
}
