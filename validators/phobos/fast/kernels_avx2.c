/* The kernels once more, with wider vectors. */
#define VECTOR_AVX2
#include "phobos/fast/skim.c"  /* NOLINT(bugprone-suspicious-include) */
#include "phobos/fast/trees.c" /* NOLINT(bugprone-suspicious-include) */
