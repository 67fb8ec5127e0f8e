/* The kernels once more, with wider vectors. */
#define VECTOR_AVX2
#include "sdf/fast/seek_kernel.c" /* NOLINT(bugprone-suspicious-include) */
#include "sdf/fast/skim_kernel.c" /* NOLINT(bugprone-suspicious-include) */
