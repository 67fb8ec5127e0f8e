/* Each harness defines this function, which libFuzzer, AFL++'s driver and fuzz/replay.c all
 * call. It returns 0, or aborts. */
#ifndef FUZZ_HARNESSES_HARNESS_H
#define FUZZ_HARNESSES_HARNESS_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
