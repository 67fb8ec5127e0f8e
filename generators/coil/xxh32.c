#include "generators/coil/compress.h"

static const uint32_t primes[] = {0x9E3779B1, 0x85EBCA77, 0xC2B2AE3D, 0x27D4EB2F, 0x165667B1};

static uint32_t rotate(uint32_t value, unsigned bits)
{
    return value << bits | value >> (32 - bits);
}

static uint32_t word_at(const uint8_t *bytes)
{
    uint32_t word = 0;
    for (unsigned i = 0; i < 4; i++)
        word |= (uint32_t)bytes[i] << 8 * i;
    return word;
}

uint32_t coil_gen_xxh32(const uint8_t *data, size_t size)
{
    uint32_t lanes[] = {primes[0] + primes[1], primes[1], 0, 0 - primes[0]};
    size_t at = 0;
    for (; at < size - size % sizeof lanes; at += 4) {
        uint32_t *lane = &lanes[at / 4 % 4];
        *lane = rotate(*lane + word_at(data + at) * primes[1], 13) * primes[0];
    }
    uint32_t sum = primes[4];
    if (at > 0)
        sum =
            rotate(lanes[0], 1) + rotate(lanes[1], 7) + rotate(lanes[2], 12) + rotate(lanes[3], 18);
    sum += (uint32_t)size;
    for (; size - at >= 4; at += 4)
        sum = rotate(sum + word_at(data + at) * primes[2], 17) * primes[3];
    for (; at < size; at++)
        sum = rotate(sum + data[at] * primes[4], 11) * primes[0];
    sum = (sum ^ sum >> 15) * primes[1];
    sum = (sum ^ sum >> 13) * primes[2];
    return sum ^ sum >> 16;
}
