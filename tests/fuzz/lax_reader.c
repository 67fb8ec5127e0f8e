/* An Onramp reader that is wrong on purpose, to test what the differential harness excuses. It
 * rejects a file that starts with ';', accepts any other, and knows no location. */
#include <dbgcheck/reader.h>
#include <stdlib.h>

static void *lax_open(const uint8_t *data, size_t size, const char **problem)
{
    (void)problem;
    return size > 0 && data[0] == ';' ? NULL : malloc(1);
}

static void lax_look_up(void *file, uint64_t unit, uint64_t address,
                        struct dbgcheck_location *found)
{
    (void)file;
    (void)unit;
    (void)address;
    (void)found;
}

const struct dbgcheck_reader dbgcheck_reader_under_test = {
    .size = sizeof(struct dbgcheck_reader),
    .format = "onramp",
    .open = lax_open,
    .look_up = lax_look_up,
    .close = free,
    .flags = EXCUSE, /* Set by the build. */
};
