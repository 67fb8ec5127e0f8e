/* Decides what became of a case. */
#ifndef CLI_CONFORM_JUDGE_H
#define CLI_CONFORM_JUDGE_H

#include "cli/conform/exhibit.h"
#include "cli/suite/child.h"

/* Sets the case's outcome, passed, seconds and detail from a child that has stopped. */
void judge_case(const struct conform_run *run, const struct exhibit *exhibit,
                const struct child *child);

#endif
