#include "phobos/fast/arrays.h"

#ifdef VECTOR_SIZE

VECTOR_KERNEL struct phobos_cleared
VECTOR_NAME(phobos_skim_arrays)(const struct phobos_arrays *arrays)
{
    return clear_arrays(arrays);
}

#endif
