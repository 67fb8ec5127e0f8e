/* Known findings that may pass, while new ones fail. */
#ifndef CLI_BASELINE_H
#define CLI_BASELINE_H

#include "cli/support/json.h"

struct baseline {
    /* By path, then by identity: the entry as the file has it. Threads may read it at once. */
    json_t *files;
    json_t *seen;   /* Likewise: the "count" and "extent" that a check to the file's end met. */
    bool recording; /* Every finding is taken as known, and added. */
    char *here;     /* The current folder. */
    char *base;     /* The folder from which its paths count. */
};

/* These two start a baseline that holds nothing. Call baseline_free() after each. */
void baseline_start(struct baseline *baseline);
void baseline_start_recording(struct baseline *baseline);
void baseline_free(struct baseline *baseline);

bool baseline_names(const struct baseline *baseline, const char *path);

/* An array of the files that it names below folder and that are not there, as paths from folder. */
json_t *baseline_files_gone_from(const struct baseline *baseline, const char *folder);

/* An array of the entries that are no longer needed in full, each with "found" added. Those for
 * rules that did not run at this depth are not judged. */
json_t *baseline_stale_entries(const struct baseline *baseline, enum dbgcheck_depth depth);

/* The baseline as one file's check uses it. It belongs to that check's thread. */
struct baseline_use {
    const struct baseline *baseline;
    char *path;
    const json_t *entries;
    json_t *seen;
};

void baseline_use_begin(struct baseline_use *use, const struct baseline *baseline,
                        const char *path);

enum excuse {
    EXCUSE_NONE,
    EXCUSE_GIVEN,
    EXCUSE_UNBOUNDED, /* Given, but the entry has no extent to hold it to. */
    EXCUSE_OUTGROWN,  /* It is known, but its extent is now far greater. */
};

/* Counts a finding, and tells whether the baseline has room for one more like it. */
enum excuse baseline_use_excuse(struct baseline_use *use, const struct dbgcheck_finding *finding);

/* Hands the counts to the baseline; one thread at a time. Unless the file was checked to its end,
 * none of its entries is called stale. */
void baseline_use_end(struct baseline_use *use, struct baseline *baseline, bool complete);

#endif
