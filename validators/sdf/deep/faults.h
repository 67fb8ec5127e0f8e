/* Where SDF and the ELF file disagree. Faults are collected, and then reported by cause. */
#ifndef SDF_FAULTS_H
#define SDF_FAULTS_H

#include "sdf/deep/truth.h"
#include "sdf/read/rows.h"

/* What a fault's pattern says about the emitter. */
enum sdf_cause {
    SDF_CAUSE_UNKNOWN,
    SDF_CAUSE_INCLUSIVE_END,
    SDF_CAUSE_RANGE_BASE,
    SDF_CAUSE_END_ROW,
    SDF_CAUSE_END_UNKNOWN,
    SDF_CAUSE_DISCARDED,
    SDF_CAUSE_SKIPS_ZERO,
    SDF_CAUSE_NEVER_UNSETS,
    SDF_CAUSE_ONE_LINK,
    SDF_CAUSE_COMPRESSED,
    SDF_CAUSE_ENDS_EARLY,
    SDF_CAUSE_OTHER_BUILD,
    SDF_CAUSE_COUNT,
};

/* One rule that one row breaks. */
struct sdf_fault {
    enum sdf_rule rule;
    enum sdf_cause cause;
    struct sdf_row row;
    uint64_t address; /* The first that is wrong. */
    uint64_t bytes;
    const struct sdf_fact *fact;          /* What the row disagrees with; may be NULL. */
    const struct sdf_dwarf_row *expected; /* Which of the fact's rows, if it has some. */
    uint64_t likeness;                    /* Without a cause, faults that share this are one. */
};

struct sdf_faults {
    struct session *session;
    struct sdf_fault *list;
    size_t count;
    size_t capacity;
    size_t row_start; /* The first fault of the last row that has any. */
};

/* Takes faults by ascending address. */
void sdf_faults_add(struct sdf_faults *faults, const struct sdf_fault *fault);

struct sdf_sources;

/* If the sources have been compared, findings show the line that SDF names. */
void sdf_faults_report(struct sdf_faults *faults, struct sdf_sources *sources);

/* ---- messages.c ---- */

/* What the faults that are reported as one have in common. */
struct sdf_summary {
    const struct sdf_fault *first;
    uint64_t rows;
    uint64_t bytes;
    uint64_t group;
};

void sdf_report_summary(struct session *session, const struct sdf_summary *summary,
                        struct sdf_sources *sources);

#endif
