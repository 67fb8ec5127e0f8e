/* The description of the debug section, which that of the container leads to. */
#ifndef COIL_DESCRIBE_H
#define COIL_DESCRIBE_H

#include "coil/coil.h"
#include "core/tree.h"

void coil_describe_debug(const struct coil *coil, struct tree *tree);

#endif
