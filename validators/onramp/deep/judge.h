/* How a row is put to the rules for its source's language. */
#ifndef ONRAMP_JUDGE_H
#define ONRAMP_JUDGE_H

#include "onramp/deep/program.h"
#include "sources/compare.h"

/* A claim's kind is a set of these. Its unit is the index of its symbol, its index is the row's
 * line_at, and its other_line is that of the row which it follows in the same symbol, if any. */
enum onramp_trait {
    ONRAMP_STARTS_SYMBOL = 1,
    ONRAMP_ENDS_SYMBOL = 2,
    ONRAMP_MAY_BE_PADDED = 4,
    ONRAMP_RETURNS = 8,
    ONRAMP_CALLS = 16,
};

/* A claim's value. Both halves fit, since no row is empty or ends past 2^32. */
static inline uint64_t onramp_pack_range(const struct onramp_row *row)
{
    return row->first << 32 | (row->end - row->first - 1);
}

static inline uint64_t onramp_claim_first(const struct claim *claim)
{
    return claim->value >> 32;
}

static inline uint64_t onramp_claim_size(const struct claim *claim)
{
    return (claim->value & UINT32_MAX) + 1;
}

/* A source's notes. At most one outline is set, and none for a source that cannot be outlined. */
struct onramp_notes {
    struct span named_at;
    struct onramp_c_outline *c;
    struct onramp_listing *listing;
};

/* judge.c: all the rules, for one claim. */
bool onramp_finds_fault(const struct onramp_program *program, const struct claim *claim,
                        struct fault *fault);

/* c_rules.c and listing_rules.c: those of a language, for a line with code in an outlined source.
 */
bool onramp_breaks_c(const struct onramp_program *program, const struct claim *claim,
                     struct fault *fault);
bool onramp_breaks_listing(const struct onramp_program *program, const struct claim *claim,
                           struct fault *fault);

/* causes.c: the known bug that explains a source's faults, or NULL. */
const char *onramp_known_cause(const struct onramp_program *program,
                               const struct diagnosis *diagnosis);

#endif
