#define VECTOR_AVX2
#include "onramp/fast/skim.c" /* NOLINT(bugprone-suspicious-include) */
