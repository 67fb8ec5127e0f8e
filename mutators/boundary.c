#include "mutators/mutator.h"

uint64_t boundary_value(struct random *random, size_t width, uint64_t current, uint64_t limit)
{
    uint64_t largest = UINT64_MAX >> (64 - 8 * width);
    uint64_t power = UINT64_C(1) << random_below(random, 8 * width);
    uint64_t below_limit = random_below(random, limit);
    const uint64_t edges[] = {
        0, 1, largest, largest / 2, power, current, current + power, limit, limit, below_limit,
    };
    uint64_t edge = RANDOM_PICK(random, edges);
    static const uint64_t nudges[] = {0, 0, 1, UINT64_MAX};
    return (edge + RANDOM_PICK(random, nudges)) & largest;
}
