/* An allocator that counts, and that can be told to fail. */
#ifndef FUZZ_ORACLE_METER_H
#define FUZZ_ORACLE_METER_H

#include <stddef.h>
#include <stdint.h>

struct meter {
    size_t failing_request; /* Counts from 1; 0 for none. */
    size_t ceiling;         /* Holding more than this breaks a promise. */
    uint8_t filler;         /* Of new memory: two runs differ if either reads it unwritten. */

    size_t requests;
    size_t blocks;
    size_t bytes;
    size_t peak;
};

/* As realloc(), and with size 0 as free(). */
void *meter_reallocate(struct meter *meter, void *block, size_t size);

#endif
