#define VECTOR_AVX2
#include "phobos/fast/skim.c" /* NOLINT(bugprone-suspicious-include) */
