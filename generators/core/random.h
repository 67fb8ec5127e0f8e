/* Seeded random numbers (SplitMix64), the same on every machine.
 *
 * C leaves the order of function arguments, operands and initialisers open, and compilers differ:
 * draw at most one number per statement, or a seed will not give the same file everywhere. */
#ifndef GENERATORS_RANDOM_H
#define GENERATORS_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

struct random {
    uint64_t state;
};

static inline uint64_t random_next(struct random *random)
{
    uint64_t value = random->state += UINT64_C(0x9E3779B97F4A7C15);
    value = (value ^ (value >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    value = (value ^ (value >> 27)) * UINT64_C(0x94D049BB133111EB);
    return value ^ (value >> 31);
}

/* From 0 to bound - 1; 0 if bound is 0. */
static inline uint64_t random_below(struct random *random, uint64_t bound)
{
    uint64_t value = random_next(random);
    if (bound <= UINT32_MAX)
        return (value >> 32) * bound >> 32;
    return value % bound;
}

/* From low to high, both included. */
static inline uint64_t random_between(struct random *random, uint64_t low, uint64_t high)
{
    return low + random_below(random, high - low + 1);
}

static inline bool random_percent(struct random *random, unsigned percent)
{
    return random_below(random, 100) < percent;
}

#define RANDOM_PICK(random, array) \
    ((array)[random_below(random, sizeof(array) / sizeof((array)[0]))])

#endif
