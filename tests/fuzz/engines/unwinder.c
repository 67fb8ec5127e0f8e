/* A harness that fails if ASan is set to walk the unwind tables on every allocation. */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static bool has_option(const char *variable, const char *option)
{
    const char *options = getenv(variable);
    return options && strstr(options, option);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    (void)data;
    (void)size;
    if (has_option("LSAN_OPTIONS", "fast_unwind_on_malloc=0") &&
        !has_option("ASAN_OPTIONS", "malloc_context_size=0"))
        abort();
    return 0;
}
