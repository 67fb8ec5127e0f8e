/* Finds what a mistyped word was meant to be. */
#ifndef CLI_SUGGESTION_H
#define CLI_SUGGESTION_H

#include "cli/support/base.h"

/* Start with just typed set. */
struct suggestion {
    const char *typed;
    const char *best; /* NULL while no candidate is close. */
    size_t distance;
};

void suggestion_consider(struct suggestion *suggestion, const char *candidate);

/* "; did you mean 'PREFIXBEST'?", or otherwise if nothing was close. free() it. */
char *suggestion_hint(const struct suggestion *suggestion, const char *prefix,
                      const char *otherwise);

/* The whole message for a word that names no rule. free() it. */
char *unknown_rule_message(const char *typed);

#endif
