#include "fuzz/oracle/meter.h"

#include "fuzz/oracle/require.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

struct header {
    alignas(max_align_t) size_t size;
};

void *meter_reallocate(struct meter *meter, void *block, size_t size)
{
    struct header *header = block ? (struct header *)block - 1 : NULL;
    size_t old_size = header ? header->size : 0;
    if (size == 0) {
        meter->blocks -= header != NULL;
        meter->bytes -= old_size;
        free(header);
        return NULL;
    }
    REQUIRE(size <= meter->ceiling - (meter->bytes - old_size),
            "an allocation of %zu bytes, with %zu held, passes the bound of %zu", size,
            meter->bytes, meter->ceiling);
    if (++meter->requests == meter->failing_request)
        return NULL;

    header = realloc(header, sizeof *header + size);
    REQUIRE(header, "the system has no memory for %zu bytes", size);
    header->size = size;
    if (size > old_size)
        memset((uint8_t *)(header + 1) + old_size, meter->filler, size - old_size);
    meter->blocks += block == NULL;
    meter->bytes += size - old_size;
    if (meter->bytes > meter->peak)
        meter->peak = meter->bytes;
    return header + 1;
}
