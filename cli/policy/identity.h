/* What makes a finding the same one after the program is rebuilt. */
#ifndef CLI_IDENTITY_H
#define CLI_IDENTITY_H

#include "cli/support/base.h"

/* The parts are escaped text, so none holds the tab between them. */
#define IDENTITY_FORMAT "%s\t%s\t%s"

/* Offsets, indexes and values all shift, and a release may reword a message. What is left is the
 * rule, the field with N for each number, and the names that the message quotes. Baselines store
 * these three, so they must not change. */
struct identity {
    char key[1024];
};

void identity_of(struct identity *identity, const struct dbgcheck_finding *finding);

#endif
