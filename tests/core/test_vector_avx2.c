#define VECTOR_AVX2
#include "test_vector.c" /* NOLINT(bugprone-suspicious-include) */
