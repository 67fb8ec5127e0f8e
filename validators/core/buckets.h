/* Narrows a search among ascending keys to a few, in one step. A binary search of a large table
 * would miss the cache at most of its steps. Keys that crowd together only share a bucket. */
#ifndef CORE_BUCKETS_H
#define CORE_BUCKETS_H

#include "core/memory.h"

struct buckets {
    uint32_t *below; /* For each bucket, and one more, how many keys come before it. */
    size_t count;
    uint64_t least; /* Bucket i starts at least + (i << shift). */
    unsigned shift;
};

/* The keys before low are at most the one sought, and those from high on are greater. */
struct bucket {
    uint32_t low;
    uint32_t high;
};

/* Takes at most 4 bytes for every spread keys; below is NULL without memory. Inline, so that
 * key_of() is too. */
static inline __attribute__((always_inline)) struct buckets
buckets_new(struct session *session, uint32_t keys, uint32_t spread,
            uint64_t (*key_of)(const void *context, uint32_t index), const void *context)
{
    struct buckets buckets = {.least = keys > 0 ? key_of(context, 0) : 0};
    uint64_t span = keys > 0 ? key_of(context, keys - 1) - buckets.least : 0;
    while (span >> buckets.shift > keys / spread + 1)
        buckets.shift++;
    buckets.count = (size_t)(span >> buckets.shift) + 1;
    uint32_t *below = buckets.below = memory_new(session, buckets.count + 1, sizeof *below);
    for (uint32_t i = 0; below && i < keys; i++) {
        uint64_t bucket = (key_of(context, i) - buckets.least) >> buckets.shift;
        below[bucket < buckets.count ? bucket + 1 : buckets.count] = i + 1;
    }
    for (size_t i = 1; below && i <= buckets.count; i++)
        below[i] = below[i] > below[i - 1] ? below[i] : below[i - 1];
    return buckets;
}

static inline struct bucket buckets_find(const struct buckets *buckets, uint64_t key)
{
    if (key < buckets->least)
        return (struct bucket){0, 0};
    uint64_t wanted = (key - buckets->least) >> buckets->shift;
    size_t bucket = wanted < buckets->count ? (size_t)wanted : buckets->count - 1;
    return (struct bucket){buckets->below[bucket], buckets->below[bucket + 1]};
}

/* How many keys are at most the one sought, given its bucket. No branch depends on a key, as none
 * could be predicted. */
static inline __attribute__((always_inline)) uint32_t
bucket_rank(struct bucket bucket, uint64_t key,
            uint64_t (*key_of)(const void *context, uint32_t index), const void *context)
{
    uint32_t rank = bucket.low;
    for (uint64_t left = (uint64_t)bucket.high - bucket.low + 1; left > 1; left -= left / 2) {
        uint32_t middle = rank + (uint32_t)(left / 2);
        rank = key_of(context, middle - 1) <= key ? middle : rank;
    }
    return rank;
}

#endif
