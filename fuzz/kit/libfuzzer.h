/* libFuzzer's hooks for a custom mutator, for which it ships no C header. */
#ifndef FUZZ_KIT_LIBFUZZER_H
#define FUZZ_KIT_LIBFUZZER_H

#include <dbgcheck/dbgcheck.h>

DBGCHECK_API size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size,
                                            unsigned seed);
DBGCHECK_API size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size,
                                              const uint8_t *donor, size_t donor_size, uint8_t *out,
                                              size_t max_size, unsigned seed);

/* The engine's own byte mutation. */
DBGCHECK_API size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

#endif
