/* Finds what the faults in one source have in common. */
#ifndef SOURCES_DIAGNOSIS_H
#define SOURCES_DIAGNOSIS_H

#include "sources/compare.h"

/* The line by which claims are sorted. */
static inline uint64_t claim_last_line(const struct claim *claim)
{
    return claim->line > claim->other_line ? claim->line : claim->other_line;
}

/* Fills in the rest of a diagnosis that has its source and claims. */
void diagnose(struct diagnosis *diagnosis, const struct judge *judge);

/* The likely cause of a pattern, in words. */
struct phrase diagnosis_cause(const struct diagnosis *diagnosis);

#endif
