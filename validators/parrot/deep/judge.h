/* Judges one claim about a source at a time. */
#ifndef PARROT_JUDGE_H
#define PARROT_JUDGE_H

#include "parrot/deep/bugs.h"
#include "sources/compare.h"

enum parrot_claim_kind {
    /* A row is its enum parrot_call_op, if it has one. */
    PARROT_CLAIM_ROW = PARROT_CALL_OP_COUNT,
    PARROT_CLAIM_DROP,         /* Its value is the line of the row before. */
    PARROT_CLAIM_DROP_TO_ZERO, /* Its line is that of the row before. */
    PARROT_CLAIM_UNCOVERED,
};

/* A claim's index is where its row is in the file, and its unit the enum parrot_bug that would
 * explain a fault. */
bool parrot_finds_fault(void *context, const struct claim *claim, struct fault *fault);
const char *parrot_known_cause(void *context, const struct diagnosis *diagnosis);

#endif
