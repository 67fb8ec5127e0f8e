/* Folds results into numbers, so that runs can be compared without keeping them. */
#ifndef FUZZ_ORACLE_DIGEST_H
#define FUZZ_ORACLE_DIGEST_H

#include <dbgcheck/dbgcheck.h>
#include <string.h>

enum {
    DIGEST_NAME_END = 24
};

static inline uint64_t digest_number(uint64_t digest, uint64_t number)
{
    digest = (digest ^ number) * UINT64_C(0x100000001B3);
    return (digest ^ (digest >> 32)) + 1;
}

static inline uint64_t digest_bytes(uint64_t digest, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        digest = digest_number(digest, ((const uint8_t *)data)[i]);
    return digest_number(digest, size);
}

static inline uint64_t digest_string(uint64_t digest, const char *string)
{
    return digest_bytes(digest, string, strlen(string));
}

/* Only the two ends of a name are read, or many rows under one long name would cost the product of
 * the two. This gives the index that follows index. */
static inline size_t digest_next_index(size_t index, size_t size)
{
    bool skips = index + 1 == DIGEST_NAME_END && size > 2 * DIGEST_NAME_END;
    return skips ? size - DIGEST_NAME_END : index + 1;
}

static inline uint64_t digest_name(uint64_t digest, struct dbgcheck_text name)
{
    for (size_t i = 0; i < name.size; i = digest_next_index(i, name.size))
        digest = digest_number(digest, name.data[i]);
    return digest_number(digest, name.data ? name.size + 1 : 0);
}

#endif
