/* The rules that hold the tables against the object's symbols and against the sources. */
#ifndef COIL_DEEP_H
#define COIL_DEEP_H

#include "coil/read/search.h"

/* Both begin and end with findings in the plain section. */
void coil_compare_symbols(const struct coil *coil);
void coil_compare_sources(const struct coil *coil);

#endif
