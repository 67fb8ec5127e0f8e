/* Known findings that may pass, while new ones fail. */
#ifndef CLI_BASELINE_H
#define CLI_BASELINE_H

#include "cli/support/json.h"

struct baseline {
    /* By path, then by identity: the entry as the file has it. Threads may read it at once. */
    json_t *files;
    json_t *seen;     /* Likewise: how many findings a check to the file's end met. */
    bool recording;   /* Every finding is taken as known, and added. */
    char *here;       /* The current folder, from which paths count. */
    char *own_folder; /* The baseline's, from which they may count too. */
};

/* Call baseline_free() after each of these. The first two complain and return false on a fault. */
bool baseline_load(struct baseline *baseline, const char *path);
bool baseline_parse(struct baseline *baseline, const char *path, struct dbgcheck_text text);
void baseline_start_recording(struct baseline *baseline);
void baseline_free(struct baseline *baseline);

/* The baseline as one file's check uses it. It belongs to that check's thread. */
struct baseline_use {
    const struct baseline *baseline;
    char *path;
    const json_t *entries;
    json_t *seen;
};

void baseline_use_begin(struct baseline_use *use, const struct baseline *baseline,
                        const char *path);

/* Counts a finding, and tells whether the baseline has room for one more like it. */
bool baseline_use_covers(struct baseline_use *use, const struct dbgcheck_finding *finding);

/* Hands the counts to the baseline; one thread at a time. Unless the file was checked to its end,
 * none of its entries is called stale. */
void baseline_use_end(struct baseline_use *use, struct baseline *baseline, bool complete);

/* An array of the entries that are no longer needed in full, each with "found" added. */
json_t *baseline_stale_entries(const struct baseline *baseline);

/* Prints what was recorded, in an order that does not depend on offsets. */
void baseline_write(const struct baseline *baseline, FILE *out);

#endif
