/* What makes a finding the same one after the program is rebuilt. */
#ifndef CLI_IDENTITY_H
#define CLI_IDENTITY_H

#include "cli/support/base.h"

/* Offsets, indexes and values all shift, and a release may reword a message. What is left is the
 * rule, the kind of field, and the names that the message quotes. Baselines store this, so it
 * must not change. */
struct identity {
    char field[160]; /* The finding's where, with N for each number. */
    char names[768]; /* The quoted parts of its message, with a space between them. */
};

void identity_of(struct identity *identity, const char *where, const char *message);

#endif
