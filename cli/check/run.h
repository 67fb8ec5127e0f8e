/* One run of the check command: examines every target, and prints text as files finish. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/check/examination.h"
#include "cli/reports/report.h"
#include "cli/support/progress.h"

struct check_run {
    /* Set by the caller. */
    struct standard standard;
    struct targets targets;
    uint64_t jobs;
    bool prints_text;
    struct outcome outcome; /* The run adds the verdicts, what it skipped and the stale entries. */

    struct examination *examinations; /* One for each target. */
    struct progress progress;
    bool search_found_file;
};

void check_run_examine(struct check_run *run);
void check_run_free(struct check_run *run);

#endif
