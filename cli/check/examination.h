/* Takes one target to its verdict. Several may run at once. */
#ifndef CLI_EXAMINATION_H
#define CLI_EXAMINATION_H

#include "cli/check/targets.h"
#include "cli/check/verdict.h"
#include "cli/policy/baseline.h"
#include "cli/subject.h"

/* What all files are held to. */
struct standard {
    struct subject_settings subject;
    struct policy policy;
    struct finding_limits limits;
    struct baseline *baseline; /* May be NULL. */
    /* If not NULL, it is given each verdict while the file is still open. It may fail the input. */
    void (*on_verdict)(void *context, struct subject *subject, const struct verdict *verdict);
    void *context;
};

struct examination {
    const struct standard *standard;
    const struct target *target;
    const char *skipped; /* Why it is not a file to check, or NULL. */
    struct verdict verdict;
    bool owes_comparison;             /* The run is in trouble if nothing in it was compared. */
    struct baseline_use baseline_use; /* If its baseline is set, the caller ends it. */
};

void examine(struct examination *examination, const struct standard *standard,
             const struct target *target);

#endif
