/* The rules that hold the tables against each other, the object's symbols and the sources. */
#ifndef COIL_DEEP_H
#define COIL_DEEP_H

#include "coil/read/search.h"

/* Each begins and ends with findings in the plain section. */
void coil_check_coverage(const struct coil *coil);
void coil_compare_symbols(const struct coil *coil);
void coil_compare_sources(const struct coil *coil);

#endif
