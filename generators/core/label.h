/* How a conformance case is filed. All of it follows from the findings that its maker expects. */
#ifndef GENERATORS_LABEL_H
#define GENERATORS_LABEL_H

#include "generators/core/specimen.h"

#include <dbgcheck/dbgcheck.h>

struct label {
    bool valid; /* No expected finding is an error. */
    /* The gravest expected finding's rule, the first among equals; NULL if there is none. */
    const struct dbgcheck_rule *rule;
    char group[32];            /* "state" for sdf.state.replay; "clean" without a rule. */
    enum dbgcheck_basis basis; /* For a specimen that generate() made. */
};

struct label specimen_label(const struct specimen *specimen);

/* The line, from 1, that holds an offset of a text file. */
uint64_t specimen_line_at(const struct specimen *specimen, uint64_t offset);

#endif
